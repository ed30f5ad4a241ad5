/* Drawing: the `\D` escape, and the figures that are put together from it. Private to roff/. */
#ifndef QUIRE_ROFF_FIGURE_H
#define QUIRE_ROFF_FIGURE_H

#include "base/figure.h"
#include "roff/output.h"

/* A figure in the making. While there is one, roff's tokens come here. */
struct drawing {
    struct roff *roff;
    struct figure *figure;
    struct figure_point pen;
    double baseline;            /* Of the input line. */
    bool has_moved;             /* On this input line. */
    struct figure_label *label; /* The one that text is being added to, or NULL. */
    int label_width;
    enum alignment alignment; /* Of the next label. */
    token_sink *outer_sink;
    void *outer_consumer;
};

/* figure.c */

/* Makes `.PS` and `.PE` mark out a picture. */
void roff_load_pictures(struct roff *roff);

/*
 * Whether a page holds what pic(1) writes. Such a page often keeps that under `.ie t`, with a
 * makeshift of characters for terminals, so on paper the condition `t` is true for it.
 */
bool roff_has_picture(struct slice page);

/* The open figure, which is begun if need be; NULL where no figure can be made. */
struct drawing *roff_drawing(struct roff *roff);

/* Sends the open figure on, if there is one. */
void roff_end_figure(struct roff *roff);

/* Call when `\w` has just been read. */
void roff_note_label_width(struct roff *roff);

/* draw.c */

escape_handler roff_escape_draw;

#endif
