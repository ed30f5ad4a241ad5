/* The rules of tables. A double rule is a wide black line with a white one on it, so it joins. */
#include "pdf/galley.h"

enum {
    DOUBLE_GAP = POINT,
    /* With less black, a screen may round one of the two lines away. */
    DOUBLE_THICKNESS = DOUBLE_GAP + 2 * (POINT * 7 / 10),
    OVERLAP = POINT / 5,
    WHITE = COLOR_SET | 0xFFFFFF,
};

/* Each segment overshoots by half its thickness where it may meet another, to square the corner. */
static void draw_segment(struct pen *pen, const struct rule_segment *rule, const struct slug *slug,
                         coordinate thickness, uint32_t color)
{
    const coordinate middle = (slug->ascent - slug->descent) / 2;
    const coordinate over = thickness / 2;
    /* Without some overlap from line to line, a screen shows seams. White must cover black's. */
    const coordinate seam = color ? 2 * OVERLAP : OVERLAP;
    if (rule->left != rule->right)
        pen_line(pen, (struct point){rule->left - over, middle},
                 (struct point){rule->right + over, middle}, thickness, color);
    else
        pen_line(pen, (struct point){rule->left, rule->up ? slug->ascent + seam : middle + over},
                 (struct point){rule->left, rule->down ? -slug->descent - seam : middle - over},
                 thickness, color);
}

static void draw_layer(struct pen *pen, const struct line *line, const struct slug *slug,
                       enum rule weight, coordinate thickness, uint32_t color)
{
    for (size_t i = 0; i < line->rule_count; i++)
        if (line->rules[i].weight == weight)
            draw_segment(pen, &line->rules[i], slug, thickness, color);
}

void rules_draw(struct pen *pen, const struct line *line, const struct slug *slug)
{
    draw_layer(pen, line, slug, RULE_SINGLE, RULE_THICKNESS, 0);
    draw_layer(pen, line, slug, RULE_DOUBLE, DOUBLE_THICKNESS, 0);
    draw_layer(pen, line, slug, RULE_DOUBLE, DOUBLE_GAP, WHITE);
}

void rules_draw_cut(struct pen *pen, const struct slug *slug, coordinate y)
{
    if (slug_table(slug)->table->frame)
        pen_line(pen, (struct point){slug->left, y}, (struct point){slug->right, y}, RULE_THICKNESS,
                 0);
}
