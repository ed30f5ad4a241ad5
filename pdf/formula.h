/*
 * Equations are set from the inside out. Each part becomes a box, a `struct formula`, whose origin
 * is the left end of its baseline. For `a over b`, the boxes of a and b are placed in a new box,
 * above and below a stroke. Nothing is drawn until the outermost box is complete.
 */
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
enum {
    AXIS = 26,      /* The height of a minus sign, on which fractions and brackets are centred. */
    THIN = 17,      /* The space after a comma or a function's name. */
    MEDIUM = 22,    /* Around an operator, such as +. */
    THICK = 28,     /* Around a relation, such as =. */
    CLEARANCE = 14, /* Between things that stand one above the other. */
    LINE = 5,       /* The thickness of a stroke. */
};
enum { SMALLEST_SIZE = 5 * POINT, MARK_WORK = 64, MOST_POINTS = 5 };

/* How a part is to be set. It is passed by value, so a superscript can change its own copy. */
struct setter {
    struct fonts *fonts;
    struct context *context;
    struct position position;
    coordinate size;
    bool is_display, is_script;
};

/* One thing in a box: text, a stroke, or a smaller box. */
struct mark {
    struct mark *next;
    struct point at;
    struct slice text;
    struct lettering lettering;
    const struct point *points;
    size_t point_count;
    const struct mark *inner;
};

/* So many hundredths of the type size. */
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
