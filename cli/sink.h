/* Where a command's output goes: standard output, or a pager. */
#ifndef QUIRE_CLI_SINK_H
#define QUIRE_CLI_SINK_H

#include "base/output.h"

#include <sys/types.h>

struct sink {
    int file;
    int error; /* The errno of the write that failed. */
    pid_t pager;
    struct output output;
};

/* With `paged`, starts the user's pager. Returns false after saying why it could not. */
bool sink_open(struct sink *sink, bool paged);

/* Waits for any pager. Returns false after reporting a write that failed; a closed pipe is none. */
bool sink_close(struct sink *sink);

/* The columns of the terminal on standard output, or 0. */
int sink_terminal_width(void);

#endif
