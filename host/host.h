/*
 * Answers roff's questions about the page so far, from a layout that follows the tree and
 * sets it as a terminal would.
 * Nothing here runs unless a page asks.
 */
#ifndef QUIRE_HOST_HOST_H
#define QUIRE_HOST_HOST_H

#include "flow/flow.h"
#include "layout/follow.h"

struct host {
    struct flow *flow;
    struct device device; /* It only measures. */
    struct layout_options options;
    struct open_diversion *diversion;
    struct host_pages *pages; /* NULL for a manual. */
};

/* These are the members of struct roff_host; `data` points to a struct host. */

/* measure.c */
int host_text_width(void *data, struct slice text);
struct roff_place host_place(void *data);
bool host_in_no_space_mode(void *data);

/* divert.c */
void host_begin_diversion(void *data, bool is_box);
struct roff_extent host_end_diversion(void *data, bool is_box, token_sink *sink, void *consumer);

/* pages.c */
void host_finish_lines(void *data, token_sink *sink, void *consumer);
void host_put_line(void *data, const struct roff_line *line);
void host_end_pages(void *data, int64_t rows);

/*
 * Gives the document a new tree, for its pages. With `reflows`, that has paragraphs in their place.
 */
void host_start_pages(struct host *host, bool reflows);

/* Private to host/. */

/* That of the flow's current target, made if need be. */
struct follower *host_follower(struct host *host);
struct growing_end host_growing_end(const struct flow *flow);

/* Columns, and lines, in basic units. */
int host_units(coordinate columns);
int host_depth_units(coordinate lines);

#endif
