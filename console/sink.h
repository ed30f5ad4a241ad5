/* Where a command's output goes: standard output, or a pager. */
#ifndef QUIRE_CONSOLE_SINK_H
#define QUIRE_CONSOLE_SINK_H

#include "console/pager.h"
#include "tree/format.h"

#include <stdio.h>

/* Text that is gathered in memory. */
struct sink_stream {
    FILE *file;
    char *data;
    size_t length;
};

struct sink {
    int error; /* The errno of the write that failed. */
    bool is_paged;
    bool has_pager_failed;
    struct pager_request pager; /* Its command, fallback and prompt may be set after opening. */
    struct sink_stream text;
    struct sink_stream tags, bare_tags; /* The second has flags without their dashes. */
    const char *first_tag;
    size_t lines, lines_before_page;
    struct output output;
};

/* With `paged`, the output is kept for the user's pager. Returns false after saying why not. */
bool sink_open(struct sink *sink, bool paged);

/* For a pager, gathers tags from the pages that are compiled and rendered with these options. */
void sink_listen(struct sink *sink, struct format_options *options);

/* Call just before rendering each page. The first gives the pager its title. */
void sink_start_page(struct sink *sink, struct slice name, struct slice section);

/* Runs any pager. Returns false after reporting a failure; a closed pipe is none. */
bool sink_close(struct sink *sink);

#endif
