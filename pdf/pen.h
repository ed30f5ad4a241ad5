/*
 * A pen turns text and strokes into PDF's drawing operators, which are called its "ink". The
 * PostScript prologue defines the same operators, so both formats have the same ink.
 */
#ifndef QUIRE_PDF_PEN_H
#define QUIRE_PDF_PEN_H

#include "pdf/run.h"

/* As in PDF, y grows upward. */
struct point {
    coordinate x, y;
};

/* How text is to look. */
struct lettering {
    unsigned font;
    coordinate size;
    coordinate tallness; /* In hundredths, for brackets that grow. 0 is as 100. */
    uint32_t color;
    struct position position; /* For messages. */
};

struct pen {
    struct buffer *ink;
    struct fonts *fonts;
    struct context *context; /* Gets the warnings about missing glyphs; may be NULL. */
    coordinate word_space;   /* How much wider most spaces are. It only makes the ink shorter. */

    /* What the operators so far have set, so that only changes need be written. */
    struct pen_state {
        bool is_in_text, is_in_string, is_heavy, is_slanted, is_monospaced, is_round;
        uint8_t face;
        coordinate size, tallness, word_space;
        coordinate space; /* How far a space character moves. */
        uint32_t color;
        struct point at;
    } state;
    size_t line_start; /* Where the ink's last line began: PostScript limits their length. */
};

/* Writes hundredths as a decimal number, and a space. */
void pen_append_number(struct buffer *ink, coordinate hundredths);

/* Returns the x at which the text ends. */
coordinate pen_text(struct pen *pen, struct point at, struct slice text,
                    const struct lettering *lettering);

/* Adds a space after the text so far, or a screen reader would join it to the next line's. */
void pen_end_word(struct pen *pen);

void pen_stroke(struct pen *pen, const struct point *points, size_t count, coordinate thickness,
                uint32_t color);

/* For the shapes of figures, whose strokes have round ends and corners. */
void pen_begin_path(struct pen *pen, struct point start, coordinate thickness, uint32_t color);
void pen_line_to(struct pen *pen, struct point end);
void pen_curve_to(struct pen *pen, struct point first, struct point second, struct point end);
void pen_end_path(struct pen *pen, bool is_closed, bool is_filled);

/* Ends a drawing. It must be shown between q and Q, as the next one starts afresh. */
void pen_lift(struct pen *pen);

static inline void pen_line(struct pen *pen, struct point from, struct point to,
                            coordinate thickness, uint32_t color)
{
    pen_stroke(pen, (const struct point[]){from, to}, 2, thickness, color);
}

#endif
