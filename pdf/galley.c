/* Paper as a device of the layout engine: each line is drawn as it comes, and kept. */
#include "pdf/galley.h"

#include "pdf/formula.h"
#include "pdf/prose.h"

enum {
    RULE_LINE_HEIGHT = 4 * POINT,
    LINE_WORK = 64,
    FEW_LINES = 128,
};

static coordinate measure(struct device *device, struct slice text, unsigned font)
{
    return run_measure(&((struct galley *)device)->book->fonts, text, font, font_size(font));
}

static size_t fit(struct device *device, struct slice text, unsigned font, coordinate room)
{
    return run_fit(&((struct galley *)device)->book->fonts, text, font, font_size(font), room);
}

static coordinate measure_figure(struct device *device, const struct node *figure)
{
    (void)device;
    return figure_width(figure->figure);
}

/* An equation far wider than the page is declined. It is then spelt out, as text that can wrap. */
static coordinate measure_equation(struct device *device, const struct node *equation)
{
    struct galley *galley = (struct galley *)device;
    const coordinate width = math_set(&galley->book->fonts, galley->context, equation).extent.width;
    return width <= device->page_width * 3 / 2 ? width : -1;
}

/*
 * Drops the lines that are on pages. The last stays, as the next is spaced by comparing with it; so
 * does all of a table that it is in, whose head may be wanted again.
 */
static void forget_placed(struct galley *galley)
{
    struct drawn_line *lines = galley->lines.items;
    const size_t last = galley->placed ? galley->placed - 1 : 0;
    const size_t count = last - lines[last].lines_above;
    const size_t bytes = lines[count].ink_start;
    galley->lines.count -= count;
    galley->placed -= count;
    galley->fitted -= count;
    memmove(lines, lines + count, galley->lines.count * sizeof(*lines));
    for (size_t i = 0; i < galley->lines.count; i++)
        lines[i].ink_start -= bytes;
    galley->pen.line_start = galley->ink.length -= bytes;
    memmove(galley->ink.data, galley->ink.data + bytes, galley->ink.length);
}

/* A line that starts a new block completes the block before, which can then be fitted. */
static void add_line(struct galley *galley, const struct drawn_line *drawn)
{
    const size_t index = galley->lines.count;
    context_spend(galley->context, LINE_WORK + galley->book->fonts.work, drawn->block->position);
    galley->book->fonts.work = 0;
    *ARENA_PUSH(galley->ink.arena, &galley->lines) = *drawn;
    if (!index || fit_together(&galley->lines.items[index - 1], drawn))
        return;
    fit_block(galley, index);
    if (index < galley->make_pages_at)
        return;
    galley->make_pages(galley);
    forget_placed(galley);
    galley->make_pages_at = 2 * galley->lines.count + FEW_LINES;
}

/* The lines of a list of columns come leaf by leaf, but are kept together by row, as a table's. */
static const struct node *block_or_row(const struct node *block)
{
    for (const struct node *node = block; node; node = node->parent)
        if (node->kind == NODE_ROW)
            block = node;
    return block;
}

/* A row of `_` in each column is a rule too, and needs no more room than one across the table. */
static bool is_only_rule(const struct line *line)
{
    bool has_horizontal = false;
    for (size_t i = 0; !line->piece_count && i < line->rule_count; i++)
        has_horizontal = has_horizontal || line->rules[i].left != line->rules[i].right;
    return line->is_rule || has_horizontal;
}

static void emit(struct device *device, const struct line *line)
{
    struct galley *galley = (struct galley *)device;
    const bool is_rule = is_only_rule(line);
    struct drawn_line drawn = {.block = block_or_row(line->block),
                               .ink_start = galley->ink.length,
                               .first_part = galley->parts.count,
                               .first_area = galley->areas.count,
                               .first_stroke = galley->strokes.count,
                               .space = galley->space,
                               .need = galley->need,
                               .ascent = is_rule ? RULE_LINE_HEIGHT / 2 : ASCENT,
                               .descent = is_rule ? RULE_LINE_HEIGHT / 2 : LINE_HEIGHT - ASCENT,
                               .left = INT64_MAX,
                               .is_rule = is_rule};
    draw_line(galley, line, &drawn);
    if (!drawn.ink_length && !drawn.stroke_count) {
        galley->space += LINE_HEIGHT;
        return;
    }
    /* A folded line of nothing but tabs has its arrow, and no text to give it a left end. */
    drawn.left = coordinate_min(drawn.left, drawn.right);
    galley->space = galley->need = 0;
    add_line(galley, &drawn);
}

static void skip(struct device *device, coordinate distance)
{
    ((struct galley *)device)->space += distance;
}

static void need(struct device *device, coordinate distance)
{
    struct galley *galley = (struct galley *)device;
    galley->need = coordinate_max(galley->need, distance);
}

void galley_set(struct galley *galley, struct book *book, struct document *document,
                const struct format_options *options, const struct language_tag *language,
                void (*make_pages)(struct galley *galley))
{
    struct context *context = &document->context;
    const coordinate width = book->paper.text_width;
    *galley = (struct galley){
        .device = {.en = EN,
                   .line_height = LINE_HEIGHT,
                   .space_width = run_measure(&book->fonts, SLICE(" "), FONT_ROMAN, BODY_SIZE),
                   .page_width = width,
                   .fold_width = width * 6 / 5,
                   .has_double_rules = true,
                   .measure = measure,
                   .fit = fit,
                   .text_font = prose_text_font,
                   .emit = emit,
                   .skip = skip,
                   .need = need,
                   .measure_figure = measure_figure,
                   .leaf_font = prose_leaf_font,
                   .measure_equation = measure_equation},
        .book = book,
        .make_pages = make_pages,
        .context = context,
        .ink = {.arena = &context->arena},
        .pen = {.ink = &galley->ink, .fonts = &book->fonts, .context = context},
        .tagger = {.structure = book->binding->is_tagged ? &book->structure : NULL,
                   .elements = {.arena = &context->arena}},
        .sections = {.arena = &context->arena},
    };
    const struct layout_options layout = {width, options->justify, options->whole,
                                          options->hyphenate ? options->dictionaries : NULL, false};
    structure_add_manual(&galley->tagger, document->root, language->text);
    direction_start(&galley->direction, &context->arena, &book->fonts, width, document->root,
                    language->is_right_to_left);
    layout_tree(context, &galley->device, &layout, document->root);
    fit_block(galley, galley->lines.count);
}
