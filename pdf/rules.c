/*
 * The rules of tables. Each line brings its own short segments. Those of a whole page are joined
 * before they are drawn, as a screen would show a seam or a bump wherever two of them meet.
 *
 * A double rule is a wide black line with a narrower white one on top. With all the black drawn
 * before any white, corners and crossings come out right by themselves.
 */
#include "pdf/galley.h"

#include <stdlib.h>

enum {
    DOUBLE_GAP = POINT,
    /* With less black, a screen may round one of the two lines away. */
    DOUBLE_THICKNESS = DOUBLE_GAP + 2 * (POINT * 7 / 10),
    ROUNDING = POINT / 10, /* Scaling may leave this much between segments that touch. */
    WHITE = COLOR_SET | 0xFFFFFF,
};

static bool has_double_corner(const struct line *line)
{
    bool has_horizontal = false;
    bool has_vertical = false;
    for (size_t i = 0; i < line->rule_count; i++) {
        const struct rule_segment *rule = &line->rules[i];
        has_horizontal =
            has_horizontal || (rule->weight == RULE_DOUBLE && rule->left != rule->right);
        has_vertical = has_vertical || (rule->weight == RULE_DOUBLE && rule->left == rule->right);
    }
    return has_horizontal && has_vertical;
}

static struct stroke stroke_of(const struct rule_segment *rule, const struct drawn_line *drawn)
{
    const coordinate middle = (drawn->ascent - drawn->descent) / 2;
    if (rule->left != rule->right)
        return (struct stroke){.across = middle, .start = rule->left, .end = rule->right};
    return (struct stroke){.across = rule->left,
                           .start = rule->down ? -drawn->descent : middle,
                           .end = rule->up ? drawn->ascent : middle,
                           .is_vertical = true};
}

void rules_keep(struct galley *galley, const struct line *line, struct drawn_line *drawn)
{
    const bool has_corner = has_double_corner(line);
    for (size_t i = 0; i < line->rule_count; i++) {
        const struct rule_segment *rule = &line->rules[i];
        if (rule->weight != RULE_SINGLE && rule->weight != RULE_DOUBLE)
            continue;
        struct stroke *stroke = ARENA_PUSH(galley->ink.arena, &galley->strokes);
        *stroke = stroke_of(rule, drawn);
        stroke->is_double = rule->weight == RULE_DOUBLE;
        stroke->meets_its_like = !stroke->is_double || has_corner;
        drawn->stroke_count++;
        drawn_cover(drawn, rule->left, rule->right);
    }
}

struct stroke rules_place(struct stroke stroke, const struct drawn_line *drawn, struct point origin)
{
    const coordinate along = stroke.is_vertical ? origin.y : origin.x;
    stroke.across = (stroke.is_vertical ? origin.x : origin.y) + drawn_scale(drawn, stroke.across);
    stroke.start = along + drawn_scale(drawn, stroke.start);
    stroke.end = along + drawn_scale(drawn, stroke.end);
    return stroke;
}

/* 0 for two strokes that are parts of one straight line. */
static int compare_tracks(const struct stroke *left, const struct stroke *right)
{
    if (left->is_vertical != right->is_vertical)
        return left->is_vertical - right->is_vertical;
    if (left->is_double != right->is_double)
        return left->is_double - right->is_double;
    return (left->across > right->across) - (left->across < right->across);
}

static int compare_strokes(const void *first, const void *second)
{
    const struct stroke *left = first;
    const struct stroke *right = second;
    const int order = compare_tracks(left, right);
    return order ? order : (left->start > right->start) - (left->start < right->start);
}

/* There is one stroke at least. */
static void join(struct strokes *strokes)
{
    struct stroke *last = strokes->items;
    qsort(strokes->items, strokes->count, sizeof(*last), compare_strokes);
    for (const struct stroke *next = last + 1; next < strokes->items + strokes->count; next++) {
        if (compare_tracks(last, next) || next->start > last->end + ROUNDING) {
            *++last = *next;
        } else {
            last->end = coordinate_max(last->end, next->end);
            last->meets_its_like = last->meets_its_like || next->meets_its_like;
        }
    }
    strokes->count = (size_t)(last + 1 - strokes->items);
}

/*
 * A stroke overshoots by half its thickness, to square a corner. But a double rule that ends at a
 * single one stops at it, and its white stops short of it.
 */
static void draw_layer(struct pen *pen, const struct strokes *strokes, bool is_double,
                       coordinate thickness, uint32_t color)
{
    for (const struct stroke *stroke = strokes->items; stroke < strokes->items + strokes->count;
         stroke++) {
        if (stroke->is_double != is_double)
            continue;
        const coordinate short_end = color ? -RULE_THICKNESS / 2 : 0;
        const coordinate over = stroke->meets_its_like ? thickness / 2 : short_end;
        const coordinate start = stroke->start - over;
        const coordinate end = stroke->end + over;
        if (stroke->is_vertical)
            pen_line(pen, (struct point){stroke->across, start},
                     (struct point){stroke->across, end}, thickness, color);
        else
            pen_line(pen, (struct point){start, stroke->across},
                     (struct point){end, stroke->across}, thickness, color);
    }
}

void rules_draw(struct sheet *sheet, struct strokes *strokes)
{
    if (!strokes->count)
        return;
    join(strokes);
    sheet_begin_drawing(sheet, NULL);
    draw_layer(&sheet->pen, strokes, false, RULE_THICKNESS, 0);
    draw_layer(&sheet->pen, strokes, true, DOUBLE_THICKNESS, 0);
    draw_layer(&sheet->pen, strokes, true, DOUBLE_GAP, WHITE);
    sheet_end_drawing(sheet);
    strokes->count = 0;
}
