/*
 * Opening an address in the user's browser.
 *
 * The process that compiles pages may start no program (base/sandbox.h). So before it reads any, it
 * forks an opener, which does nothing but take addresses from a pipe, check them, and hand each to
 * the browser as one argument. No shell is involved.
 */
#ifndef QUIRE_READER_OPENER_H
#define QUIRE_READER_OPENER_H

#include "base/slice.h"

#include <sys/types.h>

struct opener {
    pid_t process; /* Not positive if it could not be started. */
    int requests[2], answers[2];
    char browser[256];   /* The first word of $BROWSER, or else xdg-open. */
    bool needs_terminal; /* The browser may draw on the terminal, and is waited for. */
};

void opener_start(struct opener *opener);
void opener_stop(struct opener *opener);

/* Whether the address is of the web, FTP or mail, and not absurdly long. */
bool opener_allows(struct slice address);

/* Returns whether the browser was started and, if it was waited for, ended well. */
bool opener_open(const struct opener *opener, struct slice address);

#endif
