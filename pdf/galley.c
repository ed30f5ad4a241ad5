/* Paper as a device of the layout engine: each line is drawn as it comes, and kept. */
#include "pdf/galley.h"

#include "base/integer.h"
#include "pdf/formula.h"

enum {
    ASCENT = 9 * POINT,
    RULE_LINE_HEIGHT = 4 * POINT,
    FARTHEST_DROP = 10 * LINE_HEIGHT,
    LINK_COLOR = COLOR_SET | 0x0A3D91,
    SLUG_WORK = 64,
    FEW_SLUGS = 128,
};

static coordinate measure(struct device *device, struct slice text, unsigned font)
{
    return font_measure(&((struct galley *)device)->book->fonts, text, font, font_size(font));
}

/* Unfilled text was lined up by its author in columns, so it is set in them. */
static unsigned leaf_font(const struct node *leaf)
{
    if (leaf->kind == NODE_HEADING)
        return leaf->parent->variant == 1 ? FONT_HEADING | FONT_LARGE : FONT_HEADING;
    return leaf->kind == NODE_PREFORMATTED && !leaf->settings->aligns_unfilled ? FONT_MONOSPACE : 0;
}

/* One that cannot be shrunk to fit is better spelt out, which can be broken into lines. */
static coordinate measure_equation(struct device *device, const struct node *equation)
{
    struct galley *galley = (struct galley *)device;
    const coordinate width = math_set(&galley->book->fonts, galley->context, equation).extent.width;
    return width <= device->page_width * 3 / 2 ? width : -1;
}

static void cover(struct slug *slug, coordinate left, coordinate right)
{
    slug->left = coordinate_min(slug->left, left);
    slug->right = coordinate_max(slug->right, right);
}

static void make_room(struct slug *slug, coordinate ascent, coordinate descent)
{
    slug->ascent = coordinate_max(slug->ascent, ascent);
    slug->descent = coordinate_max(slug->descent, descent);
}

static const struct node *link_around(const struct node *node)
{
    for (node = node->parent; node && node_is_span(node); node = node->parent)
        if (node->kind == NODE_LINK || node->kind == NODE_REFERENCE)
            return node;
    return NULL;
}

/* Returns whether the text is sure to be live, as a reference to another manual is not. */
static bool add_hotspot(struct galley *galley, struct slug *slug, const struct piece *piece,
                        struct point at)
{
    const struct node *link = link_around(piece->node);
    if (!link)
        return false;
    const bool goes_on = link == galley->link && slug->hotspot_count;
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
        ARENA_PUSH(galley->ink.arena, &galley->hotspots)->low =
            (struct point){at.x, at.y - (LINE_HEIGHT - ASCENT)};
        slug->hotspot_count++;
    }
    struct hotspot *hotspot = &galley->hotspots.items[galley->hotspots.count - 1];
    hotspot->high = (struct point){at.x + piece->width, at.y + ASCENT};
    hotspot->target = galley->target;
    return link->kind == NODE_LINK;
}

static void draw_equation(struct galley *galley, struct slug *slug, const struct node *node,
                          struct point at)
{
    const struct formula formula = math_set(&galley->book->fonts, galley->context, node);
    formula_draw(&galley->pen, &formula, at);
    make_room(slug, at.y + formula.extent.ascent + POINT, formula.extent.descent - at.y + POINT);
}

/* Lines that a page draws with characters are drawn as lines, which have no gaps. */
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

static void draw_piece(struct galley *galley, struct slug *slug, const struct piece *piece,
                       coordinate shift)
{
    const struct node *node = piece->node;
    const struct point at = {piece->x + shift,
                             integer_clamp(-(int64_t)piece->drop, -FARTHEST_DROP, FARTHEST_DROP)};
    struct lettering lettering = {.font = piece->font,
                                  .size = font_size(piece->font),
                                  .color = node->kind >= NODE_TEXT ? node->color : 0,
                                  .position = node->position};
    cover(slug, at.x, at.x + piece->width);
    slug->has_text = true;
    if (at.y)
        make_room(slug, at.y + ASCENT - LINE_HEIGHT / 3, -at.y);
    if (add_hotspot(galley, slug, piece, at) && !lettering.color)
        lettering.color = LINK_COLOR;
    if (piece->kind == PIECE_TEXT)
        pen_text(&galley->pen, at, piece_text(piece), &lettering);
    else if (node->kind == NODE_EQUATION)
        draw_equation(galley, slug, node, at);
    else
        draw_filling(galley, piece, at, &lettering);
}

/* A hooked arrow after the text. It is drawn, so that it is not copied with the code. */
static void draw_fold(struct pen *pen, struct slug *slug)
{
    enum { GREY = COLOR_SET | 0x707070, ARM = POINT * 3 / 2 };
    const struct point tip = {slug->right + 2 * POINT, ARM};
    const coordinate right = tip.x + EN;
    pen_stroke(pen, (const struct point[]){{right, 4 * ARM}, {right, ARM}, tip}, 3, POINT / 2,
               GREY);
    pen_stroke(pen, (const struct point[]){{tip.x + ARM, 2 * ARM}, tip, {tip.x + ARM, 0}}, 3,
               POINT / 2, GREY);
}

/* The last space of a line is stretched as most of them are, where a tag's would not be. */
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

/* The last slug that was placed stays, as what comes after it depends on it. */
static void forget_placed(struct galley *galley)
{
    struct slug *slugs = galley->slugs.items;
    const size_t count = galley->placed ? galley->placed - 1 : 0;
    const size_t bytes = slugs[count].ink_start;
    galley->slugs.count -= count;
    galley->placed -= count;
    galley->fitted -= count;
    memmove(slugs, slugs + count, galley->slugs.count * sizeof(*slugs));
    for (size_t i = 0; i < galley->slugs.count; i++)
        slugs[i].ink_start -= bytes;
    galley->pen.line_start = galley->ink.length -= bytes;
    memmove(galley->ink.data, galley->ink.data + bytes, galley->ink.length);
}

static void add_slug(struct galley *galley, const struct slug *slug)
{
    const size_t index = galley->slugs.count;
    context_spend(galley->context, SLUG_WORK, slug->block->position);
    *ARENA_PUSH(galley->ink.arena, &galley->slugs) = *slug;
    if (!index || fit_together(&galley->slugs.items[index - 1], slug))
        return;
    fit_block(galley, index);
    if (index < galley->drain_at)
        return;
    galley->drain(galley);
    forget_placed(galley);
    galley->drain_at = 2 * galley->slugs.count + FEW_SLUGS;
}

static void emit(struct device *device, const struct line *line)
{
    struct galley *galley = (struct galley *)device;
    struct slug slug = {.block = line->block,
                        .ink_start = galley->ink.length,
                        .first_hotspot = galley->hotspots.count,
                        .space = galley->space,
                        .ascent = line->is_rule ? RULE_LINE_HEIGHT / 2 : ASCENT,
                        .descent = line->is_rule ? RULE_LINE_HEIGHT / 2 : LINE_HEIGHT - ASCENT,
                        .left = INT64_MAX,
                        .is_rule = line->is_rule};
    galley->pen.word_space = find_word_space(device, line);
    for (size_t i = 0; i < line->piece_count; i++)
        if (leaves_mark(&line->pieces[i]))
            draw_piece(galley, &slug, &line->pieces[i], line->shift);
    if (line->is_folded)
        draw_fold(&galley->pen, &slug);
    for (size_t i = 0; i < line->rule_count; i++)
        cover(&slug, line->rules[i].left, line->rules[i].right);
    rules_draw(&galley->pen, line, &slug);
    pen_lift(&galley->pen);
    slug.ink_length = galley->ink.length - slug.ink_start;
    galley->space = slug.ink_length ? 0 : galley->space + LINE_HEIGHT;
    if (slug.ink_length)
        add_slug(galley, &slug);
}

static void skip(struct device *device, coordinate distance)
{
    ((struct galley *)device)->space += distance;
}

void galley_set(struct galley *galley, struct book *book, struct document *document,
                const struct format_options *options, void (*drain)(struct galley *galley))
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
        .drain = drain,
        .context = context,
        .ink = {.arena = &context->arena},
        .pen = {.ink = &galley->ink, .fonts = &book->fonts, .context = context},
        .sections = {.arena = &context->arena},
    };
    const struct layout_options layout = {width, options->justify, options->breaks_ideographs,
                                          options->hyphenate ? options->dictionaries : NULL};
    layout_tree(context, &galley->device, &layout, document->root);
    fit_block(galley, galley->slugs.count);
}
