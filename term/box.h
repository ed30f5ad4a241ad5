/* A table's rules as box-drawing characters, for any device that is a grid of character cells. */
#ifndef QUIRE_TERM_BOX_H
#define QUIRE_TERM_BOX_H

#include "layout/layout.h"

/* For each column of one line, the directions in which rules leave its cell. Start it zeroed. */
struct junctions {
    uint8_t *items;
    size_t count, capacity;
};

/* Replaces the junctions with those of the line's rules. */
void box_plot(struct arena *arena, struct junctions *junctions, const struct line *line);

/* The character to show in a column, such as "┬" or "+"; empty if no rule passes there. */
struct slice box_character(const struct junctions *junctions, coordinate column, bool is_ascii);

#endif
