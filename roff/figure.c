/*
 * Gathering what a page draws into figures. Within a line, a figure is a run of `\D` escapes and
 * the motions between them. pic(1) draws a whole picture between `.PS` and `.PE`, with a line for
 * each part, which moves there and then comes back up:
 *
 *     \h'0.750i'\v'0.250i'\D'l 0.400i 0.000i'
 *     .sp -1
 *     \h'1.500i-(\w'cup'u/2u)'\v'0.250i'cup
 *     .sp -1
 *
 * A terminal would round each of those motions to whole cells. Here a pen follows them exactly.
 */
#include "roff/figure.h"

#include "roff/shape.h"

static void end_label(struct drawing *drawing)
{
    struct figure_label *label = drawing->label;
    if (!label)
        return;
    /* Proportional type is narrower than the terminal's cells in which the width was measured. */
    const double width = drawing->label_width * 0.8;
    static const double shares[] = {[ALIGN_LEFT] = 0, [ALIGN_CENTER] = 0.5, [ALIGN_RIGHT] = 1};
    label->place.x += drawing->label_width * shares[label->alignment];
    const double left = label->place.x - width * shares[label->alignment];
    figure_enclose(drawing->figure, (struct figure_point){left, label->place.y - UNITS_PER_EN}, 4);
    figure_enclose(drawing->figure, (struct figure_point){left + width, label->place.y}, 8);
    drawing->label = NULL;
    drawing->label_width = 0;
    drawing->alignment = ALIGN_LEFT;
}

static void add_to_label(struct drawing *drawing, const struct token *token, struct slice text)
{
    struct roff *roff = drawing->roff;
    if (!roff_spend(roff, sizeof(struct figure_label)))
        return;
    if (!drawing->label) {
        drawing->label = ARENA_PUSH(roff->arena, &drawing->figure->labels);
        *drawing->label =
            (struct figure_label){.place = drawing->pen, .alignment = drawing->alignment};
    }
    *ARENA_PUSH(roff->arena, &drawing->label->runs) =
        (struct figure_run){text, token->font, token->size, token->color};
    const int width = roff_text_width(roff, text);
    drawing->label_width = integer_clamp((int64_t)drawing->label_width + width, 0, UNITS_MOST);
    drawing->pen.x += width;
}

static void move_pen(struct drawing *drawing, const struct token *token)
{
    end_label(drawing);
    drawing->has_moved = true;
    if (token->variant == MOTION_VERTICAL)
        drawing->pen.y += token->amount;
    else if (token->variant == MOTION_RELATIVE)
        drawing->pen.x += token->amount;
    else if (token->variant == MOTION_ABSOLUTE)
        drawing->pen.x = token->amount;
}

static void start_line(struct drawing *drawing, int distance)
{
    end_label(drawing);
    drawing->baseline += distance;
    drawing->pen = (struct figure_point){0, drawing->baseline};
    drawing->has_moved = false;
}

/*
 * Returns false for a token that ends the picture. pic moves the pen before every label, so text at
 * the very start of a line means that the picture was never run through pic, or has lost its `.PE`.
 */
static bool take_in_picture(struct drawing *drawing, const struct token *token)
{
    if (token->kind == TOKEN_TEXT && !drawing->has_moved)
        return false;
    if (token->kind == TOKEN_TEXT)
        add_to_label(drawing, token, token->text);
    else if (token->kind == TOKEN_SPACE || token->kind == TOKEN_TAB)
        add_to_label(drawing, token, SLICE(" "));
    else if (token->kind == TOKEN_MOTION)
        move_pen(drawing, token);
    else if (token->kind == TOKEN_LINE_END && token->variant != LINE_END_CONTINUED)
        start_line(drawing, UNITS_PER_LINE);
    else if (token->kind == TOKEN_VERTICAL)
        start_line(drawing, token->amount);
    else if (token->kind == TOKEN_FORMAT)
        drawing->outer_sink(drawing->outer_consumer, token);
    return true;
}

static bool take_in_line(struct drawing *drawing, const struct token *token)
{
    const bool is_step = token->kind == TOKEN_MOTION && !token->text.length &&
                         (token->variant == MOTION_RELATIVE || token->variant == MOTION_VERTICAL);
    if (is_step)
        move_pen(drawing, token);
    return is_step;
}

static void take(void *consumer, const struct token *token)
{
    struct drawing *drawing = consumer;
    if ((drawing->figure->is_picture ? take_in_picture : take_in_line)(drawing, token))
        return;
    roff_end_figure(drawing->roff);
    drawing->outer_sink(drawing->outer_consumer, token);
}

struct drawing *roff_drawing(struct roff *roff)
{
    /* What is only measured, or is kept in a diversion, is set as on a terminal. */
    if (roff->options.is_terminal || roff->capture || roff->diversion->outer)
        return NULL;
    if (!roff->drawing && roff_spend(roff, sizeof(struct drawing))) {
        roff->drawing = ARENA_NEW(roff->arena, struct drawing);
        *roff->drawing = (struct drawing){.roff = roff,
                                          .figure = ARENA_NEW(roff->arena, struct figure),
                                          .outer_sink = roff->sink,
                                          .outer_consumer = roff->consumer};
        roff->sink = take;
        roff->consumer = roff->drawing;
    }
    return roff->drawing;
}

static int distance_of(double value)
{
    return value > UNITS_MOST ? UNITS_MOST : value < -UNITS_MOST ? -UNITS_MOST : (int)value;
}

void roff_end_figure(struct roff *roff)
{
    struct drawing *drawing = roff->drawing;
    if (!drawing || roff->capture)
        return;
    struct figure *figure = drawing->figure;
    end_label(drawing);
    roff->drawing = NULL;
    roff->sink = drawing->outer_sink;
    roff->consumer = drawing->outer_consumer;
    figure->advance = figure->is_picture ? 0 : distance_of(drawing->pen.x);
    if (figure->shapes.count || figure->labels.count)
        roff_emit(roff, &(struct token){.kind = TOKEN_FIGURE, .figure = figure});
    else if (figure->advance)
        roff_emit_motion(roff, MOTION_RELATIVE, figure->advance, SLICE(""));
    if (figure->is_picture)
        roff_break(roff);
    else if (distance_of(drawing->pen.y))
        roff_emit_motion(roff, MOTION_VERTICAL, distance_of(drawing->pen.y), SLICE(""));
}

/*
 * pic centres a label by moving back by `\w'label'u/2u`, and sets it flush right with `\w'label'u`.
 * That is its width on a terminal. A format has type of its own, so is told the alignment instead.
 */
void roff_note_label_width(struct roff *roff)
{
    const struct slice rest = slice_between(roff->frame->cursor, roff->frame->end);
    if (roff->drawing && !roff->drawing->label)
        roff->drawing->alignment = slice_starts_with(rest, "u/2") ? ALIGN_CENTER : ALIGN_RIGHT;
}

static const struct picture_macro {
    char name[4];
    bool starts;
} picture_macros[] = {{"PE", false}, {"PS", true}};

static const void *find_macro(struct slice name)
{
    return SLICE_SEARCH(name, picture_macros);
}

/* pic writes the height and width after `.PS`. `.PE` need do nothing: any macro ends a figure. */
static void run_macro(void *roff, const void *macro, const struct roff_call *call)
{
    if (!((const struct picture_macro *)macro)->starts || call->count != 2)
        return;
    roff_break(roff);
    const struct drawing *drawing = roff_drawing(roff);
    if (drawing)
        drawing->figure->is_picture = true;
}

void roff_load_pictures(struct roff *roff)
{
    static const struct roff_package package = {find_macro, run_macro, true, NULL};
    roff_load(roff, &package, roff);
}

bool roff_has_picture(struct slice page)
{
    return slice_contains(page, SLICE(".PS ")) && slice_contains(page, SLICE("\\D'"));
}
