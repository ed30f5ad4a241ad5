/*
 * Text that runs from right to left. The layout engine breaks lines with the text in the order in
 * which it is read, and knows nothing of direction. Each line is then rearranged, just before it is
 * drawn. Private to pdf/.
 */
#ifndef QUIRE_PDF_BIDI_H
#define QUIRE_PDF_BIDI_H

#include "pdf/pen.h"

struct piece_list {
    struct arena *arena;
    struct piece *items;
    size_t count, capacity;
};

struct letter_counts {
    size_t right_to_left, other;
};

/* bidi.c */

/* Counts the letters of the text, by their direction. */
void bidi_count_letters(struct slice text, struct letter_counts *counts);

/*
 * Appends the pieces to `out`, in the order of reading, but each with the `x` where it is to show.
 * They are divided so that pen_text can draw each. Together they take up the same stretch of the
 * line as before. Without FriBidi, they stay where they were.
 */
void bidi_order(struct fonts *fonts, const struct piece *pieces, size_t count,
                bool is_right_to_left, struct piece_list *out);

/* Sorts pieces from left to right, which is the order in which viewers expect to find them. */
void bidi_sort(struct piece *pieces, size_t count);

/* As pen_text, for a title that may have text of either direction. */
coordinate bidi_text(struct pen *pen, struct point at, struct slice text,
                     const struct lettering *lettering);

/* direction.c */

struct direction {
    bool is_needed;   /* Some text of the manual runs from right to left. */
    bool is_mirrored; /* Most does, so indents are measured from the right margin. */
    struct fonts *fonts;
    coordinate width;         /* Between the margins. */
    const struct node *block; /* The last whose direction was worked out. */
    bool is_leftward;         /* That one runs from right to left. */
    struct piece_list pieces;
    struct {
        struct rule_segment *items;
        size_t count, capacity;
    } rules;
};

/* The scratch memory comes from `arena`. `in_language` says that the language is, say, Arabic. */
void direction_start(struct direction *direction, struct arena *arena, struct fonts *fonts,
                     coordinate width, const struct node *root, bool in_language);

/* Returns the line as it is to be shown. Its pieces are `direction->pieces`. */
struct line direction_arrange(struct direction *direction, const struct line *line);

#endif
