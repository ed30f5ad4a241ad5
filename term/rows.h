/*
 * The lines of a page that moves up, as `.mk` and `.rt` do to set a body beside its tag. Any row
 * may yet be added to, so all lines are held until the end, and then sorted by their rows.
 */
#ifndef QUIRE_TERM_ROWS_H
#define QUIRE_TERM_ROWS_H

#include "layout/layout.h"

struct held_line {
    coordinate row;
    size_t order;
    struct line line; /* All of it is on that row. */
};

/* Start it zeroed. */
struct rows {
    struct held_line *items;
    size_t count, capacity;
    coordinate row; /* Where the next line goes. The caller adds any blank space to it. */
};

/* Keeps a copy of the line, and moves down by one. */
void rows_add(struct arena *arena, struct rows *rows, const struct line *line);

/* From top to bottom. Lines on the same row keep the order in which they came. */
void rows_sort(struct rows *rows);

#endif
