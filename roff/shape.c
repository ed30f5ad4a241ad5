/* Turning the figures of `\D` into paths. It needs no trigonometry, and so no maths library. */
#include "roff/shape.h"

static struct figure_point scaled(struct figure_point point, double factor)
{
    return (struct figure_point){point.x * factor, point.y * factor};
}

static double dot(struct figure_point left, struct figure_point right)
{
    return left.x * right.x + left.y * right.y;
}

/* A quarter turn counterclockwise, on a page whose y runs down. */
static struct figure_point turned(struct figure_point point)
{
    return (struct figure_point){point.y, -point.x};
}

static void add_line(struct arena *arena, struct figure_shape *shape, struct figure_point end)
{
    *ARENA_PUSH(arena, &shape->segments) = (struct figure_segment){.end = end};
}

static void add_curve(struct arena *arena, struct figure_shape *shape, struct figure_point first,
                      struct figure_point second, struct figure_point end)
{
    *ARENA_PUSH(arena, &shape->segments) = (struct figure_segment){{first, second}, end, true};
}

void shape_add_lines(struct arena *arena, struct figure_shape *shape,
                     const struct figure_point *steps, size_t count)
{
    struct figure_point at = shape->start;
    for (size_t i = 0; i < count; i++) {
        at = point_add(at, steps[i]);
        add_line(arena, shape, at);
    }
}

/* The line through the points, with each corner rounded from the middle of one step to the next. */
void shape_add_spline(struct arena *arena, struct figure_shape *shape,
                      const struct figure_point *steps, size_t count)
{
    add_line(arena, shape, point_add(shape->start, scaled(steps[0], 0.5)));
    struct figure_point corner = point_add(shape->start, steps[0]);
    for (size_t i = 1; i < count; i++) {
        add_curve(arena, shape, point_add(corner, scaled(steps[i - 1], -1.0 / 6)),
                  point_add(corner, scaled(steps[i], 1.0 / 6)),
                  point_add(corner, scaled(steps[i], 0.5)));
        corner = point_add(corner, steps[i]);
    }
    add_line(arena, shape, corner);
}

/* How far along its tangents the control points of a quarter circle lie, in radii. */
static const double quarter_reach = 0.5522847498;

/* `from` and `to` lead from the centre to the ends of a quarter of an ellipse. */
static void add_quarter(struct arena *arena, struct figure_shape *shape, struct figure_point center,
                        struct figure_point from, struct figure_point to)
{
    const struct figure_point end = point_add(center, to);
    add_curve(arena, shape, point_add(point_add(center, from), scaled(to, quarter_reach)),
              point_add(end, scaled(from, quarter_reach)), end);
}

void shape_add_ellipse(struct arena *arena, struct figure_shape *shape,
                       struct figure_point diameters)
{
    const struct figure_point radii = scaled(diameters, 0.5);
    const struct figure_point center = {shape->start.x + radii.x, shape->start.y};
    const struct figure_point axes[] = {{-radii.x, 0}, {0, radii.y}, {radii.x, 0}, {0, -radii.y}};
    for (size_t i = 0; i < COUNT_OF(axes); i++)
        add_quarter(arena, shape, center, axes[i], axes[(i + 1) % COUNT_OF(axes)]);
    shape->is_closed = true;
}

/* Heron's method, for a value between 1 and 2. */
static double square_root(double value)
{
    double root = 1.2;
    for (int i = 0; i < 4; i++)
        root = (root + value / root) / 2;
    return root;
}

/*
 * For an angle of at most a quarter turn. The control points lie 4/3 tan(angle/4) radii along the
 * tangents, and the formulas for half an angle give that from its sine and cosine.
 */
static void add_short_arc(struct arena *arena, struct figure_shape *shape,
                          struct figure_point center, struct figure_point from,
                          struct figure_point to)
{
    const double cosine = dot(from, to) / dot(from, from);
    const double sine = dot(turned(from), to) / dot(from, from);
    const double half_tangent = sine / (1 + cosine);
    const double reach = 4 * half_tangent / (3 + 3 * square_root(1 + half_tangent * half_tangent));
    const struct figure_point end = point_add(center, to);
    add_curve(arena, shape, point_add(point_add(center, from), scaled(turned(from), reach)),
              point_add(end, scaled(turned(to), -reach)), end);
}

void shape_add_arc(struct arena *arena, struct figure_shape *shape,
                   const struct figure_point steps[2])
{
    const struct figure_point chord = point_add(steps[0], steps[1]);
    if (!(dot(chord, chord) > 0)) {
        add_line(arena, shape, shape->start);
        return;
    }
    /* The centre that a page gives is rounded. It is moved until both ends are as far from it. */
    const struct figure_point to_center =
        point_add(steps[0], scaled(chord, 0.5 - dot(steps[0], chord) / dot(chord, chord)));
    const struct figure_point center = point_add(shape->start, to_center);
    struct figure_point from = scaled(to_center, -1);
    const struct figure_point to = point_add(from, chord);
    for (int quarters = 0; quarters < 3 && (dot(from, to) < 0 || dot(turned(from), to) < 0);
         quarters++) {
        add_quarter(arena, shape, center, from, turned(from));
        from = turned(from);
    }
    add_short_arc(arena, shape, center, from, to);
}

void figure_enclose(struct figure *figure, struct figure_point point, double margin)
{
    const bool is_first = !(figure->most.x > figure->least.x);
    if (is_first || point.x - margin < figure->least.x)
        figure->least.x = point.x - margin;
    if (is_first || point.y - margin < figure->least.y)
        figure->least.y = point.y - margin;
    if (is_first || point.x + margin > figure->most.x)
        figure->most.x = point.x + margin;
    if (is_first || point.y + margin > figure->most.y)
        figure->most.y = point.y + margin;
}

/* A curve never leaves the box around its ends and its control points. */
void figure_enclose_shape(struct figure *figure, const struct figure_shape *shape)
{
    figure_enclose(figure, shape->start, shape->thickness);
    for (size_t i = 0; i < shape->segments.count; i++) {
        const struct figure_segment *segment = &shape->segments.items[i];
        figure_enclose(figure, segment->end, shape->thickness);
        for (size_t j = 0; segment->is_curve && j < COUNT_OF(segment->controls); j++)
            figure_enclose(figure, segment->controls[j], shape->thickness);
    }
}
