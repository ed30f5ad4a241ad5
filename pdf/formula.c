/* Building boxes of marks, and drawing them. */
#include "pdf/formula.h"

#include "base/utf8.h"

bool formula_is_among(struct slice text, struct slice set)
{
    const uint32_t character = text.length ? utf8_next(&text) : 0;
    while (!text.length && set.length)
        if (utf8_next(&set) == character)
            return true;
    return false;
}

static bool has_any(struct slice text, const char *set)
{
    for (; *set; set++)
        if (slice_has(text, *set))
            return true;
    return false;
}

/* Adds an empty mark, and enlarges the box to hold `extent` at that point. */
static struct mark *add_mark(struct setter setter, struct formula *box, struct point at,
                             struct extent extent)
{
    struct mark *mark = ARENA_NEW(&setter.context->arena, struct mark);
    context_spend(setter.context, MARK_WORK, setter.position);
    mark->at = at;
    *(box->last ? &box->last->next : &box->marks) = mark;
    box->last = mark;
    box->extent = (struct extent){coordinate_max(box->extent.width, at.x + extent.width),
                                  coordinate_max(box->extent.ascent, at.y + extent.ascent),
                                  coordinate_max(box->extent.descent, extent.descent - at.y)};
    return mark;
}

void formula_place(struct setter setter, struct formula *box, struct formula inner, coordinate x,
                   coordinate y)
{
    add_mark(setter, box, (struct point){x, y}, inner.extent)->inner = inner.marks;
}

void formula_center(struct setter setter, struct formula *box, struct formula inner,
                    coordinate width, coordinate y)
{
    formula_place(setter, box, inner, (width - inner.extent.width) / 2, y);
}

void formula_stroke(struct setter setter, struct formula *box, const struct point *points,
                    size_t count)
{
    const size_t size = count * sizeof(*points);
    struct extent extent = {0};
    for (size_t i = 0; i < count; i++)
        extent = (struct extent){coordinate_max(extent.width, points[i].x),
                                 coordinate_max(extent.ascent, points[i].y + part(setter, LINE)),
                                 coordinate_max(extent.descent, -points[i].y)};
    struct mark *mark = add_mark(setter, box, (struct point){0}, extent);
    mark->points = memcpy(arena_allocate(&setter.context->arena, size), points, size);
    mark->point_count = count;
    mark->lettering.size = setter.size;
}

void formula_rule(struct setter setter, struct formula *box, coordinate left, coordinate right,
                  coordinate y)
{
    formula_stroke(setter, box, (const struct point[]){{left, y}, {right, y}}, 2);
}

/* The font tables have no heights, so those are estimated from the letters: "x", "X" or "g". */
struct formula formula_of_text(struct setter setter, struct slice text, unsigned font)
{
    const bool is_short = formula_is_among(text, SLICE("acegmnopqrsuvwxyzαγεηικμνοπρστυχω"));
    const bool descends =
        has_any(text, "fgjpqyQ(),/[]{}|") || formula_is_among(text, SLICE("βγζημξρϕχψ"));
    const struct extent extent = {run_measure(setter.fonts, text, font, setter.size) +
                                      (font & FONT_ITALIC ? part(setter, 5) : 0),
                                  part(setter, is_short ? 47 : 70),
                                  part(setter, descends ? 21 : 2)};
    struct formula box = {0};
    struct mark *mark = add_mark(setter, &box, (struct point){0}, extent);
    mark->text = text;
    mark->lettering =
        (struct lettering){.font = font, .size = setter.size, .position = setter.position};
    return box;
}

static void draw_marks(struct pen *pen, const struct mark *mark, struct point origin)
{
    for (; mark; mark = mark->next) {
        const struct point at = {origin.x + mark->at.x, origin.y + mark->at.y};
        struct point points[MOST_POINTS];
        for (size_t i = 0; i < mark->point_count; i++)
            points[i] = (struct point){at.x + mark->points[i].x, at.y + mark->points[i].y};
        if (mark->point_count)
            pen_stroke(pen, points, mark->point_count, mark->lettering.size * LINE / 100, 0);
        pen_text(pen, at, mark->text, &mark->lettering);
        draw_marks(pen, mark->inner, at);
    }
}

void formula_draw(struct pen *pen, const struct formula *formula, struct point at)
{
    draw_marks(pen, formula->marks, at);
}
