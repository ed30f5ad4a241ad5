/* The terminal device's state, private to term/. */
#ifndef QUIRE_TERM_TERMINAL_H
#define QUIRE_TERM_TERMINAL_H

#include "term/term.h"

/* How text is to look. The node gives its colour and its link, and may be NULL. */
struct look {
    unsigned font;
    bool is_ascii;
    const struct node *node;
};

/* One character, for lines that cannot be written from left to right. */
struct canvas_glyph {
    coordinate row, column;
    size_t order;
    struct slice text;
    struct look look;
};

struct terminal {
    struct device device;
    struct document *document;
    const struct format_options *options;
    struct output *output;
    bool is_ascii;

    coordinate column;
    size_t lines_written;
    const struct node *tagged_heading;

    /* The rules that cross each column of the line in hand. */
    struct {
        uint8_t *items;
        size_t count, capacity;
    } junctions;

    struct {
        struct canvas_glyph *items;
        size_t count, capacity;
    } canvas;
    coordinate canvas_row, canvas_bottom;

    /* What escape sequences have switched on. */
    unsigned sgr_font;
    uint32_t sgr_color;
    const struct node *sgr_link;
};

/* write.c */

/* Writes text, spaces and all, at the current column. The caller moves that on. */
void term_write(struct terminal *terminal, struct slice text, struct look look);
void term_write_spaces(struct terminal *terminal, coordinate count, unsigned font);
void term_end_line(struct terminal *terminal);

/*
 * Writes and ends a line that has no rules, if it is of the usual kind: text that runs from left
 * to right, and needs neither escape sequences nor transliteration. Returns whether it did.
 */
bool term_write_usual_line(struct terminal *terminal, const struct line *line);

/* sgr.c */

void term_select_look(struct terminal *terminal, struct look look);

/* box.c */

void term_plot_rules(struct terminal *terminal, const struct line *line);

/* The character for the rules in a column; empty if there are none. */
struct slice term_junction(const struct terminal *terminal, coordinate column);

/* canvas.c */

void term_paint(struct terminal *terminal, const struct line *line);

/* Writes out, and forgets, every row down to the lowest that has been reached. */
void term_flush_canvas(struct terminal *terminal);

/* term.c */

struct look term_look_of(const struct piece *piece);

#endif
