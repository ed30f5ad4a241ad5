/*
 * Lines that cannot be written from left to right and from top to bottom, for any device that is a
 * grid of character cells.
 */
#ifndef QUIRE_TERM_CANVAS_H
#define QUIRE_TERM_CANVAS_H

#include "term/box.h"

/* How text is to look. */
struct look {
    unsigned font;
    bool is_ascii;           /* The text is known to be ASCII. */
    const struct node *node; /* Gives the colour and the link. NULL for rules and titles. */
};

static inline struct look look_of_piece(const struct piece *piece)
{
    return (struct look){piece->font, piece->flags & NODE_ASCII, piece->node};
}

/* One character, with the accents that combine with it, and its place. */
struct canvas_glyph {
    coordinate row, column;
    size_t order; /* In which it was painted. */
    struct slice text;
    struct look look;
    unsigned directions; /* If it is a stroke of a drawn line. */
};

/* Set the first three members, and zero the rest. */
struct canvas {
    struct context *context; /* Pays for the glyphs. */
    struct device *device;   /* Measures them. */
    bool is_ascii;           /* Rules are drawn with "+", "-" and "|". */

    struct {
        struct canvas_glyph *items;
        size_t count, capacity;
    } glyphs;
    coordinate row;    /* Where the next line goes. The caller adds any blank space to it. */
    coordinate height; /* Down to the lowest line so far. */
};

/* Whether a line's pieces overlap or go back, or one repeats a character, as a row of dots does. */
bool canvas_is_needed(const struct line *line);

/* Places the line and its rules on the current row, and moves down by one. */
void canvas_paint(struct canvas *canvas, const struct line *line,
                  const struct junctions *junctions);

/* Puts the glyphs in the order of reading. */
void canvas_sort(struct canvas *canvas);

/* After sorting: whether another glyph was painted in the same place later. */
bool canvas_is_covered(const struct canvas *canvas, size_t index);

/* Forgets the glyphs, and goes back to row 0. */
void canvas_clear(struct canvas *canvas);

#endif
