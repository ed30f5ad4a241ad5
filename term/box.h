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

/* The directions of a stroke that `\D` has drawn, such as "│" or "╶"; 0 for any other character. */
unsigned box_directions(struct slice character);

/* The character for some directions, such as those of several strokes in one cell. */
struct slice box_junction(size_t junction, bool is_ascii);

/* A box-drawing character in ASCII, such as "+" for "┬"; NULL for any other text. */
const char *box_spelling(struct slice character);

#endif
