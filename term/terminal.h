/* The terminal device's state, private to term/. */
#ifndef QUIRE_TERM_TERMINAL_H
#define QUIRE_TERM_TERMINAL_H

#include "term/canvas.h"
#include "term/rows.h"
#include "term/term.h"

struct terminal {
    struct device device; /* First, so that its functions can find the terminal from it. */
    struct document *document;
    const struct format_options *options;
    struct output *output;
    bool is_ascii;

    coordinate column; /* Where the next character will appear. */
    size_t lines_written;
    const struct node *tagged_heading; /* The last that `on_tag` has heard of. */

    struct junctions junctions; /* Of the line being written. */
    struct rows rows;
    struct canvas canvas;

    /* What the escape sequences written so far have left switched on. */
    unsigned sgr_font;
    uint32_t sgr_color;
    const struct node *sgr_link;
};

/* write.c */

/* Writes text, spaces and all, at the current column. The caller adds its width to `column`. */
void term_write(struct terminal *terminal, struct slice text, struct look look);

/* These two keep `column` up to date themselves. */
void term_write_spaces(struct terminal *terminal, coordinate count, unsigned font);
void term_end_line(struct terminal *terminal);

/*
 * Writes and ends a line that has no rules, if it is of the usual kind: text that runs from left
 * to right, and needs neither escape sequences nor transliteration. Returns whether it did.
 */
bool term_write_usual_line(struct terminal *terminal, const struct line *line);

/* sgr.c */

/* Writes the escape sequences, if any, that change the current look to this one. */
void term_select_look(struct terminal *terminal, struct look look);

#endif
