/* Showing finished text in the user's pager. */
#ifndef QUIRE_CONSOLE_PAGER_H
#define QUIRE_CONSOLE_PAGER_H

#include "base/slice.h"

#include <sys/types.h>

enum { PAGER_TITLE_SIZE = 128 };

/* What the command line and the configuration say. Each member may be NULL. */
struct pager_choice {
    const char *command; /* For the shell. If NULL: MANPAGER, PAGER, the next member, or less. */
    const char *fallback;
    const char *prompt; /* For less, with $MAN_PN for the title. If NULL: MANLESS, or our own. */
};

/* False if the user has chosen an empty command. */
bool pager_is_wanted(const struct pager_choice *choice);

/* Whether the pager is known to show the escape sequences of `-O sgr`, links included. */
bool pager_understands_sgr(const struct pager_choice *choice);

struct pager_text {
    char title[PAGER_TITLE_SIZE]; /* "ls(1)". Characters that a shell might mind become "_". */
    struct slice text;
    struct slice tags; /* For less: lines of a term, a space and a line number. */
    size_t first_line; /* For less: where to open; 0 for the top. */
};

/* A process that waits for the text, and then runs the pager. */
struct pager {
    const char *command;
    pid_t launcher;
    int pipe;
};

/*
 * Call this before reading any page: from then on, the caller needs to run no program.
 * Returns false after saying why it failed.
 */
bool pager_start(struct pager *pager, const struct pager_choice *choice);

/*
 * Waits for the pager; with no text, none is run. Returns false after saying how it failed. To quit
 * early is no failure.
 */
bool pager_show(const struct pager *pager, const struct pager_text *text);

#endif
