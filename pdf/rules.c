/*
 * The rules of tables. A double rule is a wide black line with a narrower white one on top. With
 * all the black drawn before any white, corners and crossings come out right by themselves.
 */
#include "pdf/galley.h"

enum {
    DOUBLE_GAP = POINT,
    /* With less black, a screen may round one of the two lines away. */
    DOUBLE_THICKNESS = DOUBLE_GAP + 2 * (POINT * 7 / 10),
    OVERLAP = POINT / 5,
    WHITE = COLOR_SET | 0xFFFFFF,
};

/* Each segment overshoots by half its thickness where it may meet another, to square the corner. */
static void draw_segment(struct pen *pen, const struct rule_segment *rule,
                         const struct drawn_line *drawn, coordinate thickness, uint32_t color)
{
    const coordinate middle = (drawn->ascent - drawn->descent) / 2;
    const coordinate over = thickness / 2;
    /* A vertical rule overlaps the next line's, or a screen shows a seam. White overlaps more. */
    const coordinate seam = color ? 2 * OVERLAP : OVERLAP;
    if (rule->left != rule->right)
        pen_line(pen, (struct point){rule->left - over, middle},
                 (struct point){rule->right + over, middle}, thickness, color);
    else
        pen_line(pen, (struct point){rule->left, rule->up ? drawn->ascent + seam : middle + over},
                 (struct point){rule->left, rule->down ? -drawn->descent - seam : middle - over},
                 thickness, color);
}

static void draw_layer(struct pen *pen, const struct line *line, const struct drawn_line *drawn,
                       enum rule weight, coordinate thickness, uint32_t color)
{
    for (size_t i = 0; i < line->rule_count; i++)
        if (line->rules[i].weight == weight)
            draw_segment(pen, &line->rules[i], drawn, thickness, color);
}

void rules_draw(struct pen *pen, const struct line *line, const struct drawn_line *drawn)
{
    draw_layer(pen, line, drawn, RULE_SINGLE, RULE_THICKNESS, 0);
    draw_layer(pen, line, drawn, RULE_DOUBLE, DOUBLE_THICKNESS, 0);
    draw_layer(pen, line, drawn, RULE_DOUBLE, DOUBLE_GAP, WHITE);
}
