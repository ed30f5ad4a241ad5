/* Showing finished text in the user's pager. */
#ifndef QUIRE_CONSOLE_PAGER_H
#define QUIRE_CONSOLE_PAGER_H

#include "base/slice.h"

enum { PAGER_TITLE_SIZE = 128 };

struct pager_request {
    const char *command; /* For the shell. If NULL: MANPAGER, PAGER, the next member, or less. */
    const char *fallback;
    const char *prompt; /* For less, with $MAN_PN for the title. If NULL: MANLESS, or our own. */
    char title[PAGER_TITLE_SIZE]; /* "ls(1)". Only characters that are safe in a prompt. */
    struct slice text;
    struct slice tags; /* For less: lines of a term, a space and a line number. */
    size_t first_line; /* For less: where to open; 0 for the top. */
};

/* Waits for the pager. Returns false after saying how it failed; to quit early is no failure. */
bool pager_show(const struct pager_request *request);

/* less.c */

struct less_files {
    char text[256], tags[256];
};

/* Whether the command runs less and nothing else, so that arguments can be added to it. */
bool less_is_command(const char *command);

/* Returns false, and leaves none behind, if the files cannot be written. */
bool less_write_files(const struct pager_request *request, struct less_files *files);

/* Sets LESS and MAN_PN. Any pager gets them, as it may be a script that ends in less. */
void less_set_environment(const struct pager_request *request);

#endif
