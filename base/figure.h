/*
 * A drawing, as roff makes it and the formats show it. Lines, arcs, ellipses and splines have all
 * become paths of straight and cubic Bézier segments, which is what SVG and PDF draw.
 */
#ifndef QUIRE_BASE_FIGURE_H
#define QUIRE_BASE_FIGURE_H

#include "base/typeset.h"

/* In basic units, right and down from where the figure starts on its baseline. */
struct figure_point {
    double x, y;
};

struct figure_segment {
    struct figure_point controls[2]; /* Curves only. */
    struct figure_point end;
    bool is_curve;
};

struct figure_shape {
    struct figure_point start;
    struct {
        struct figure_segment *items;
        size_t count, capacity;
    } segments;
    bool is_closed;
    bool is_filled;   /* Then it has no outline. */
    uint32_t color;   /* Of the outline or the filling. */
    double thickness; /* Of the outline. Always above 0. */
};

/* A stretch of a label in one style. The members are those of a text node. */
struct figure_run {
    struct slice text;
    unsigned font;
    int size;
    uint32_t color;
};

struct figure_label {
    struct figure_point place; /* On its baseline. */
    enum alignment alignment;  /* Whether its left end, its middle or its right end is there. */
    struct {
        struct figure_run *items;
        size_t count, capacity;
    } runs;
};

struct figure {
    struct {
        struct figure_shape *items;
        size_t count, capacity;
    } shapes; /* In the order of drawing. Labels go on top. */
    struct {
        struct figure_label *items;
        size_t count, capacity;
    } labels;
    /* Corners of a box around it all, with an estimate for the labels. It is never empty. */
    struct figure_point least, most;
    /*
     * A picture from pic stands on a line of its own, which must be as tall as the box. Any other
     * figure is drawn at its place in the line, and the text goes on `advance` further right.
     */
    bool is_picture;
    int advance;
};

#endif
