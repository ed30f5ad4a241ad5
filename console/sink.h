/* Where a command's output goes: standard output, or a pager. */
#ifndef QUIRE_CONSOLE_SINK_H
#define QUIRE_CONSOLE_SINK_H

#include "console/pager.h"
#include "console/recode.h"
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
    struct pager pager;
    char title[PAGER_TITLE_SIZE];
    const iconv_t *converter; /* May be NULL. */
    struct sink_stream text;
    struct sink_stream tags, bare_tags; /* The second has flags without their dashes. */
    const char *first_tag;
    struct position first_term; /* Where in the source the pager opens, without a `first_tag`... */
    size_t first_line;          /* ...and the line on which that came out. */
    size_t lines, lines_before_page;
    struct output output;
};

/*
 * With a `pager`, the output is kept for that; with NULL, it goes to standard output. Open the sink
 * before reading any page. Returns false after saying what is wrong.
 */
bool sink_open(struct sink *sink, const struct pager_choice *pager);

/* The same, for output that is to be converted from UTF-8. `converter` may be NULL. */
bool sink_open_recoded(struct sink *sink, const struct pager_choice *pager,
                       const iconv_t *converter);

/* For a pager, gathers tags from the pages that are compiled and rendered with these options. */
void sink_listen(struct sink *sink, struct format_options *options);

/* Call just before rendering each page. The pager's title is made of the names. */
void sink_start_page(struct sink *sink, struct slice name, struct slice section);

/* Runs any pager. Returns false after reporting a failure; a closed pipe is none. */
bool sink_close(struct sink *sink);

#endif
