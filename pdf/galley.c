/* Paper as a device of the layout engine: each line is drawn as it comes, and kept. */
#include "pdf/galley.h"

#include "base/integer.h"
#include "pdf/formula.h"

enum {
    ASCENT = 9 * POINT,
    RULE_LINE_HEIGHT = 4 * POINT,
    FARTHEST_DROP = 10 * LINE_HEIGHT,
    LINK_COLOR = COLOR_SET | 0x0A3D91,
    LINE_WORK = 64,
    FEW_LINES = 128,
};

static coordinate measure(struct device *device, struct slice text, unsigned font)
{
    return font_measure(&((struct galley *)device)->book->fonts, text, font, font_size(font));
}

/* Authors line up unfilled text (`.nf`) with spaces, which only works in a monospaced font. */
static unsigned leaf_font(const struct node *leaf)
{
    if (leaf->kind == NODE_HEADING)
        return leaf->parent->variant == 1 ? FONT_HEADING | FONT_LARGE : FONT_HEADING;
    return leaf->kind == NODE_PREFORMATTED && !leaf->settings->aligns_unfilled ? FONT_MONOSPACE : 0;
}

/* An equation far wider than the page is declined. It is then spelt out, as text that can wrap. */
static coordinate measure_equation(struct device *device, const struct node *equation)
{
    struct galley *galley = (struct galley *)device;
    const coordinate width = math_set(&galley->book->fonts, galley->context, equation).extent.width;
    return width <= device->page_width * 3 / 2 ? width : -1;
}

/* Widens the line's extent to include this stretch. */
static void cover(struct drawn_line *drawn, coordinate left, coordinate right)
{
    drawn->left = coordinate_min(drawn->left, left);
    drawn->right = coordinate_max(drawn->right, right);
}

static void make_room(struct drawn_line *drawn, coordinate ascent, coordinate descent)
{
    drawn->ascent = coordinate_max(drawn->ascent, ascent);
    drawn->descent = coordinate_max(drawn->descent, descent);
}

static const struct node *link_around(const struct node *node)
{
    for (node = node->parent; node && node_is_span(node); node = node->parent)
        if (node->kind == NODE_LINK || node->kind == NODE_REFERENCE)
            return node;
    return NULL;
}

/*
 * Makes a piece clickable if it is within a link. Returns whether to colour it: a reference such as
 * ls(1) stays black, as it is not yet known whether that manual will be in the book.
 */
static bool add_link_area(struct galley *galley, struct drawn_line *drawn,
                          const struct piece *piece, struct point at)
{
    const struct node *link = link_around(piece->node);
    if (!link)
        return false;
    const bool goes_on = link == galley->link && drawn->area_count;
    if (link != galley->link) {
        const size_t work = link->link->target.length + link->link->section.length;
        galley->target = context_spend(galley->context, work, link->position)
                             ? target_of(galley->book, &galley->sections, link, galley->ink.arena)
                             : NULL;
        galley->link = link;
    }
    if (!galley->target)
        return false;
    if (!goes_on) {
        ARENA_PUSH(galley->ink.arena, &galley->areas)->low =
            (struct point){at.x, at.y - (LINE_HEIGHT - ASCENT)};
        drawn->area_count++;
    }
    struct link_area *area = &galley->areas.items[galley->areas.count - 1];
    area->high = (struct point){at.x + piece->width, at.y + ASCENT};
    area->target = galley->target;
    return link->kind == NODE_LINK;
}

static void draw_equation(struct galley *galley, struct drawn_line *drawn, const struct node *node,
                          struct point at)
{
    const struct formula formula = math_set(&galley->book->fonts, galley->context, node);
    formula_draw(&galley->pen, &formula, at);
    make_room(drawn, at.y + formula.extent.ascent + POINT, formula.extent.descent - at.y + POINT);
}

/* Fills a motion with its character, as for `\l'2i'`. Underscores become one unbroken line. */
static void draw_filling(struct galley *galley, const struct piece *piece, struct point at,
                         const struct lettering *lettering)
{
    const struct slice text = piece_text(piece);
    const coordinate end = at.x + piece->width;
    if (slice_is(text, "_") || slice_is(text, "─")) {
        at.y += slice_is(text, "_") ? -POINT : 3 * POINT;
        pen_line(&galley->pen, at, (struct point){end, at.y}, RULE_THICKNESS, lettering->color);
        return;
    }
    const coordinate step = measure(&galley->device, text, piece->font);
    for (at.x += step > 0 ? piece->width % step : piece->width;
         at.x < end && context_spend(galley->context, text.length, lettering->position);
         at.x += step)
        pen_text(&galley->pen, at, text, lettering);
}

static void draw_piece(struct galley *galley, struct drawn_line *drawn, const struct piece *piece,
                       coordinate shift)
{
    const struct node *node = piece->node;
    const struct point at = {piece->x + shift,
                             integer_clamp(-(int64_t)piece->drop, -FARTHEST_DROP, FARTHEST_DROP)};
    struct lettering lettering = {.font = piece->font,
                                  .size = font_size(piece->font),
                                  .color = node->kind >= NODE_TEXT ? node->color : 0,
                                  .position = node->position};
    cover(drawn, at.x, at.x + piece->width);
    drawn->has_text = true;
    if (at.y)
        make_room(drawn, at.y + ASCENT - LINE_HEIGHT / 3, -at.y);
    if (add_link_area(galley, drawn, piece, at) && !lettering.color)
        lettering.color = LINK_COLOR;
    if (piece->kind == PIECE_TEXT)
        pen_text(&galley->pen, at, piece_text(piece), &lettering);
    else if (node->kind == NODE_EQUATION)
        draw_equation(galley, drawn, node, at);
    else
        draw_filling(galley, piece, at, &lettering);
}

/* Marks a code line that goes on in the next. The arrow is strokes, so it is not copied as text. */
static void draw_fold(struct pen *pen, struct drawn_line *drawn)
{
    enum { GREY = COLOR_SET | 0x707070, ARM = POINT * 3 / 2 };
    const struct point tip = {drawn->right + 2 * POINT, ARM};
    const coordinate right = tip.x + EN;
    pen_stroke(pen, (const struct point[]){{right, 4 * ARM}, {right, ARM}, tip}, 3, POINT / 2,
               GREY);
    pen_stroke(pen, (const struct point[]){{tip.x + ARM, 2 * ARM}, tip, {tip.x + ARM, 0}}, 3,
               POINT / 2, GREY);
}

/*
 * By how much justification has widened the line's spaces. The last space is the one to look at,
 * because the first may be within a tag, which is not stretched.
 */
static coordinate find_word_space(const struct device *device, const struct line *line)
{
    for (size_t i = line->piece_count; i--;) {
        const struct piece *piece = &line->pieces[i];
        if (piece->kind == PIECE_SPACE)
            return piece->font & FONT_MONOSPACE
                       ? 0
                       : coordinate_max(piece->width - device->space_width, 0);
    }
    return 0;
}

static bool leaves_mark(const struct piece *piece)
{
    return piece->length || (piece->kind == PIECE_MOTION && piece->node->kind == NODE_EQUATION);
}

/* Drops the lines that are on pages, but for the last: the next line is spaced by comparing. */
static void forget_placed(struct galley *galley)
{
    struct drawn_line *lines = galley->lines.items;
    const size_t count = galley->placed ? galley->placed - 1 : 0;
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
    context_spend(galley->context, LINE_WORK, drawn->block->position);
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

static void emit(struct device *device, const struct line *line)
{
    struct galley *galley = (struct galley *)device;
    struct drawn_line drawn = {.block = line->block,
                               .ink_start = galley->ink.length,
                               .first_area = galley->areas.count,
                               .space = galley->space,
                               .ascent = line->is_rule ? RULE_LINE_HEIGHT / 2 : ASCENT,
                               .descent =
                                   line->is_rule ? RULE_LINE_HEIGHT / 2 : LINE_HEIGHT - ASCENT,
                               .left = INT64_MAX,
                               .is_rule = line->is_rule};
    galley->pen.word_space = find_word_space(device, line);
    for (size_t i = 0; i < line->piece_count; i++)
        if (leaves_mark(&line->pieces[i]))
            draw_piece(galley, &drawn, &line->pieces[i], line->shift);
    if (line->is_folded)
        draw_fold(&galley->pen, &drawn);
    for (size_t i = 0; i < line->rule_count; i++)
        cover(&drawn, line->rules[i].left, line->rules[i].right);
    rules_draw(&galley->pen, line, &drawn);
    pen_lift(&galley->pen);
    drawn.ink_length = galley->ink.length - drawn.ink_start;
    galley->space = drawn.ink_length ? 0 : galley->space + LINE_HEIGHT;
    if (drawn.ink_length)
        add_line(galley, &drawn);
}

static void skip(struct device *device, coordinate distance)
{
    ((struct galley *)device)->space += distance;
}

void galley_set(struct galley *galley, struct book *book, struct document *document,
                const struct format_options *options, void (*make_pages)(struct galley *galley))
{
    struct context *context = &document->context;
    const coordinate width = book->paper.text_width;
    *galley = (struct galley){
        .device = {.en = EN,
                   .line_height = LINE_HEIGHT,
                   .space_width = font_measure(&book->fonts, SLICE(" "), FONT_ROMAN, BODY_SIZE),
                   .page_width = width,
                   .fold_width = width * 6 / 5,
                   .has_double_rules = true,
                   .measure = measure,
                   .emit = emit,
                   .skip = skip,
                   .leaf_font = leaf_font,
                   .measure_equation = measure_equation},
        .book = book,
        .make_pages = make_pages,
        .context = context,
        .ink = {.arena = &context->arena},
        .pen = {.ink = &galley->ink, .fonts = &book->fonts, .context = context},
        .sections = {.arena = &context->arena},
    };
    const struct layout_options layout = {width, options->justify, options->whole,
                                          options->hyphenate ? options->dictionaries : NULL};
    layout_tree(context, &galley->device, &layout, document->root);
    fit_block(galley, galley->lines.count);
}
