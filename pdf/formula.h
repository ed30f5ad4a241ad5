/* An equation, or a part of one, as a box of marks about an origin on its baseline. */
#ifndef QUIRE_PDF_FORMULA_H
#define QUIRE_PDF_FORMULA_H

#include "pdf/pen.h"
#include "tree/math.h"

struct extent {
    coordinate width, ascent, descent;
};

struct formula {
    struct extent extent;
    struct mark *marks, *last;
};

/* In hundredths of the type size. */
enum { AXIS = 26, THIN = 17, MEDIUM = 22, THICK = 28, CLEARANCE = 14, LINE = 5 };
enum { SMALLEST_SIZE = 5 * POINT, MARK_WORK = 64, MOST_POINTS = 5 };

struct setter {
    struct fonts *fonts;
    struct context *context;
    struct position position;
    coordinate size;
    bool is_display, is_script;
};

/* Text, a stroke, or a box within a box. */
struct mark {
    struct mark *next;
    struct point at;
    struct slice text;
    struct lettering lettering;
    const struct point *points;
    size_t point_count;
    const struct mark *inner;
};

static inline coordinate part(struct setter setter, coordinate hundredths)
{
    return setter.size * hundredths / 100;
}

/* formula.c */

/* Whether the text is one character, and that is in the set. */
bool formula_is_among(struct slice text, struct slice set);
struct formula formula_of_text(struct setter setter, struct slice text, unsigned font);

/* These enlarge the box to hold what they add. */
void formula_place(struct setter setter, struct formula *box, struct formula inner, coordinate x,
                   coordinate y);
void formula_center(struct setter setter, struct formula *box, struct formula inner,
                    coordinate width, coordinate y);
void formula_stroke(struct setter setter, struct formula *box, const struct point *points,
                    size_t count);
void formula_rule(struct setter setter, struct formula *box, coordinate left, coordinate right,
                  coordinate y);

void formula_draw(struct pen *pen, const struct formula *formula, struct point at);

/* math.c */

struct formula math_set(struct fonts *fonts, struct context *context, const struct node *equation);
struct formula math_set_part(struct setter setter, const struct math *math);

/* matrix.c */

struct formula matrix_set(struct setter setter, const struct math *math);
struct formula matrix_set_fence(struct setter setter, const struct math *math);

#endif
