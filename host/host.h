/*
 * Answers roff's questions about the page so far, by setting it on trial as a terminal would.
 * Nothing here runs unless a page asks.
 */
#ifndef QUIRE_HOST_HOST_H
#define QUIRE_HOST_HOST_H

#include "flow/flow.h"
#include "layout/layout.h"

struct host {
    struct flow *flow;
    struct device device; /* It only measures. */
    struct layout_options options;
    struct open_diversion *diversion;
};

/* These are the members of struct roff_host; `data` points to a struct host. */

/* measure.c */
int host_text_width(void *data, struct slice text);
struct roff_place host_place(void *data);
const void *host_mark(void *data);
int host_depth(void *data, const void *opaque);
bool host_in_no_space_mode(void *data);

/* divert.c */
void host_begin_diversion(void *data, bool is_box);
struct roff_extent host_end_diversion(void *data, bool is_box, token_sink *sink, void *consumer);

/* Private to host/: a trial of all that the current target holds, or only of its last leaf. */
struct layout_trial host_trial(const struct host *host, bool is_whole);
int host_units(coordinate columns);

#endif
