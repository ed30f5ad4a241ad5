/* Figures: what `\D` and pic draw, at their true size. */
#include "base/figure.h"

#include "pdf/galley.h"

enum { SEGMENT_WORK = 64, THINNEST = POINT / 10, PICTURE_MARGIN = 4 * POINT };

/* A basic unit is 1/240 of an inch. */
static coordinate to_paper(double units)
{
    enum { PER_UNIT = 72 * POINT / UNITS_PER_INCH };
    if (units > -UNITS_MOST && units < UNITS_MOST)
        return (coordinate)(units * PER_UNIT + (units < 0 ? -0.5 : 0.5));
    return (coordinate)PER_UNIT * (units < 0 ? -UNITS_MOST : UNITS_MOST);
}

static struct point place(struct point origin, struct figure_point point)
{
    return (struct point){origin.x + to_paper(point.x), origin.y - to_paper(point.y)};
}

coordinate figure_width(const struct figure *figure)
{
    if (figure->is_picture)
        return to_paper(figure->most.x - figure->least.x);
    return coordinate_max(to_paper(figure->advance), 0);
}

static void draw_shape(struct pen *pen, const struct figure_shape *shape, struct point origin)
{
    pen_begin_path(pen, place(origin, shape->start),
                   coordinate_max(to_paper(shape->thickness), THINNEST), shape->color);
    for (size_t i = 0; i < shape->segments.count; i++) {
        const struct figure_segment *segment = &shape->segments.items[i];
        if (segment->is_curve)
            pen_curve_to(pen, place(origin, segment->controls[0]),
                         place(origin, segment->controls[1]), place(origin, segment->end));
        else
            pen_line_to(pen, place(origin, segment->end));
    }
    pen_end_path(pen, shape->is_closed, shape->is_filled);
}

static struct lettering lettering_of(const struct figure_run *run, struct position position)
{
    const unsigned font =
        font_of_node(&(struct node){.font = (uint8_t)run->font, .size = (int8_t)run->size});
    return (struct lettering){
        .font = font, .size = font_size(font), .color = run->color, .position = position};
}

static void draw_label(struct pen *pen, struct drawn_line *drawn, const struct figure_label *label,
                       struct point origin, struct position position)
{
    const struct figure_run *runs = label->runs.items;
    struct point at = place(origin, label->place);
    coordinate width = 0;
    for (size_t i = 0; i < label->runs.count; i++) {
        const struct lettering lettering = lettering_of(&runs[i], position);
        width += run_measure(pen->fonts, runs[i].text, lettering.font, lettering.size);
    }
    if (label->alignment != ALIGN_LEFT)
        at.x -= label->alignment == ALIGN_CENTER ? width / 2 : width;
    drawn_cover(drawn, at.x, at.x + width);
    for (size_t i = 0; i < label->runs.count; i++) {
        const struct lettering lettering = lettering_of(&runs[i], position);
        if (context_spend(pen->context, runs[i].text.length + SEGMENT_WORK, position))
            at.x = bidi_text(pen, at, runs[i].text, &lettering);
    }
    pen_end_word(pen);
}

/*
 * A picture hangs from the top of its line, and deepens it. Any other figure may be meant to reach
 * over the lines around it, as a frame does, so it only keeps clear of the ends of the page; unless
 * it is so tall that it might not fit between them.
 */
static void make_room(const struct paper *paper, struct drawn_line *drawn, bool is_picture,
                      coordinate above, coordinate below)
{
    if (is_picture || above + below > (paper->top - paper->bottom) * 2 / 3) {
        drawn_make_room(drawn, above, below + LINE_HEIGHT - ASCENT);
    } else {
        drawn->clearance = coordinate_max(drawn->clearance, above - ASCENT);
        drawn->need = coordinate_max(drawn->need, ASCENT + below);
    }
}

void figure_draw(struct galley *galley, struct drawn_line *drawn, const struct node *node,
                 struct point at)
{
    const struct figure *figure = node->figure;
    if (figure->is_picture)
        at = (struct point){at.x - to_paper(figure->least.x),
                            at.y + ASCENT - PICTURE_MARGIN + to_paper(figure->least.y)};
    const struct point top_left = place(at, figure->least);
    const struct point bottom_right = place(at, figure->most);
    drawn_cover(drawn, top_left.x, bottom_right.x);
    make_room(&galley->book->paper, drawn, figure->is_picture, top_left.y, -bottom_right.y);
    for (size_t i = 0; i < figure->shapes.count; i++) {
        const struct figure_shape *shape = &figure->shapes.items[i];
        if (context_spend(galley->context, (shape->segments.count + 1) * SEGMENT_WORK,
                          node->position))
            draw_shape(&galley->pen, shape, at);
    }
    /* pic lowers a label by 0.22m to centre it, but to roff an em is a terminal's narrow column. */
    if (figure->is_picture)
        at.y -= (BODY_SIZE - to_paper(UNITS_PER_EN)) * 22 / 100;
    for (size_t i = 0; i < figure->labels.count; i++)
        draw_label(&galley->pen, drawn, &figure->labels.items[i], at, node->position);
}
