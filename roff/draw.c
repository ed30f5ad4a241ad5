/* The commands of the `\D` escape, such as `\D'l 1i 0'` for a line and `\D'c 1i'` for a circle. */
#include "roff/figure.h"
#include "roff/shape.h"

struct steps {
    struct figure_point *items;
    size_t count, capacity;
};

/* The arguments are distances across and down, in turn. A last one that is missing is 0. */
static struct steps read_steps(struct roff *roff)
{
    struct steps steps = {0};
    for (int across; roff_read_number(roff, 'm', &across) &&
                     roff_spend(roff, 2 * sizeof(struct figure_segment));) {
        int down = 0;
        roff_read_number(roff, 'v', &down);
        *ARENA_PUSH(roff->arena, &steps) =
            (struct figure_point){integer_clamp(across, -UNITS_MOST, UNITS_MOST),
                                  integer_clamp(down, -UNITS_MOST, UNITS_MOST)};
    }
    return steps;
}

/* After a circle or an ellipse, the pen is at its rightmost point. */
static bool is_round(char command)
{
    return ascii_is_one_of(command, "cCeE");
}

static void move(struct roff *roff, enum motion_type type, int distance)
{
    roff_emit_motion(roff, type, distance, SLICE(""));
}

/* Fills one cell without leaving it. */
static void mark_cell(struct roff *roff, struct slice stroke)
{
    roff_emit_motion(roff, MOTION_RELATIVE, UNITS_PER_EN, stroke);
    move(roff, MOTION_RELATIVE, -UNITS_PER_EN);
}

/*
 * A line runs from the middle of one cell to the middle of another, so its ends are half strokes.
 * The terminal joins strokes that share a cell, which makes the corners of what tbl(1) draws.
 */
static void rule_across(struct roff *roff, int length)
{
    const bool has_halves = roff->options.is_terminal;
    move(roff, MOTION_RELATIVE, integer_min(length, 0));
    roff_emit_motion(roff, MOTION_RELATIVE, UNITS_PER_EN, has_halves ? SLICE("╶") : SLICE("─"));
    roff_emit_motion(roff, MOTION_RELATIVE, abs(length) - UNITS_PER_EN, SLICE("─"));
    mark_cell(roff, has_halves ? SLICE("╴") : SLICE(""));
    move(roff, MOTION_RELATIVE, integer_min(length, 0));
}

static void rule_down(struct roff *roff, int length)
{
    const int rows = abs(length) / UNITS_PER_LINE;
    move(roff, MOTION_VERTICAL, integer_min(length, 0));
    for (int row = 0; row <= rows && roff_spend(roff, sizeof(struct token)); row++) {
        const bool is_whole = !roff->options.is_terminal || (row && row < rows);
        const struct slice end = row ? SLICE("╵") : SLICE("╷");
        mark_cell(roff, is_whole ? SLICE("│") : end);
        move(roff, MOTION_VERTICAL, row < rows ? UNITS_PER_LINE : integer_min(length, 0));
    }
}

/* A terminal can show only lines that run straight across or down. The rest just move. */
static void draw_in_cells(struct roff *roff, char command, const struct steps *steps)
{
    int across = 0;
    int down = 0;
    for (size_t i = 0; i < steps->count; i++) {
        across = roff_horizontal(across + roff_horizontal((int)steps->items[i].x));
        if (!is_round(command))
            down = roff_vertical(down + roff_vertical((int)steps->items[i].y));
    }
    if (command == 'l' && across && !down) {
        rule_across(roff, across);
    } else if (command == 'l' && down && !across) {
        rule_down(roff, down);
    } else {
        move(roff, MOTION_RELATIVE, across);
        move(roff, MOTION_VERTICAL, down);
    }
}

/*
 * By default a line is a 25th of the type size thick. `\D't 0'` asks for the thinnest that shows.
 */
static double line_thickness(const struct roff *roff)
{
    const double point = UNITS_PER_INCH / 72.0;
    if (!roff->has_thickness)
        return (NORMAL_SIZE + roff->environment->style.size.current) * point / 25;
    return roff->thickness ? roff->thickness : point / 5;
}

static void add_shape(struct drawing *drawing, char command, const struct steps *steps)
{
    struct roff *roff = drawing->roff;
    const struct text_style *style = &roff->environment->style;
    const bool is_filled = ascii_is_upper(command);
    const struct figure_point first = steps->items[0];
    struct figure_shape *shape = ARENA_PUSH(roff->arena, &drawing->figure->shapes);
    *shape = (struct figure_shape){.start = drawing->pen,
                                   .is_closed = ascii_lower(command) == 'p',
                                   .is_filled = is_filled,
                                   .color = is_filled ? style->fill_color : style->color,
                                   .thickness = line_thickness(roff)};
    if (is_round(command))
        shape_add_ellipse(roff->arena, shape,
                          ascii_lower(command) == 'c' ? (struct figure_point){first.x, first.x}
                                                      : first);
    else if (command == 'a' && steps->count == 2)
        shape_add_arc(roff->arena, shape, steps->items);
    else if (command == '~')
        shape_add_spline(roff->arena, shape, steps->items, steps->count);
    else
        shape_add_lines(roff->arena, shape, steps->items, steps->count);
    figure_enclose_shape(drawing->figure, shape);
    if (is_round(command))
        drawing->pen.x += first.x;
    else
        drawing->pen = shape->segments.items[shape->segments.count - 1].end;
}

static void draw(struct roff *roff, char command)
{
    const struct steps steps = read_steps(roff);
    struct drawing *drawing = steps.count ? roff_drawing(roff) : NULL;
    if (!drawing)
        draw_in_cells(roff, command, &steps);
    else if (roff_spend(roff, 8 * sizeof(struct figure_segment)) && !roff->is_suppressed)
        add_shape(drawing, command, &steps);
}

/* A negative thickness is the default. By an old accident, the pen also moves right by as much. */
static void set_thickness(struct roff *roff)
{
    int thickness;
    if (!roff_read_number(roff, 'm', &thickness))
        return;
    roff->has_thickness = thickness >= 0;
    roff->thickness = integer_clamp(thickness, 0, UNITS_PER_INCH);
    if (roff_drawing(roff))
        move(roff, MOTION_RELATIVE, thickness);
}

void roff_escape_draw(struct roff *roff, char letter)
{
    struct slice text;
    (void)letter;
    if (!roff_read_delimited(roff, &text) || !text.length)
        return;
    const char command = text.data[0];
    const struct frame *barrier = roff_push_barrier(roff, FRAME_BARRIER, slice_drop(text, 1));
    if (!barrier)
        return;
    if (ascii_is_one_of(command, "lcCeEa~pP"))
        draw(roff, command);
    else if (command == 't')
        set_thickness(roff);
    else if (command == 'F' || command == 'f')
        roff_read_fill_color(roff, command);
    roff_pop_barrier(roff, barrier);
}
