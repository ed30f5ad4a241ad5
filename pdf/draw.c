/* Drawing one line: its text, links, equations and rules. */
#include "base/integer.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "pdf/formula.h"
#include "pdf/galley.h"

enum { FARTHEST_DROP = 10 * LINE_HEIGHT, LINK_COLOR = COLOR_SET | 0x0A3D91 };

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
                          const struct piece *piece, struct point at, struct element *element)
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
    const struct link_area area = {{at.x, at.y - (LINE_HEIGHT - ASCENT)},
                                   {at.x + piece->width, at.y + ASCENT},
                                   galley->target,
                                   element};
    if (goes_on) {
        galley->areas.items[galley->areas.count - 1].high = area.high;
    } else {
        *ARENA_PUSH(galley->ink.arena, &galley->areas) = area;
        drawn->area_count++;
    }
    return link->kind == NODE_LINK;
}

static void draw_equation(struct galley *galley, struct drawn_line *drawn, const struct node *node,
                          struct point at)
{
    const struct formula formula = math_set(&galley->book->fonts, galley->context, node);
    formula_draw(&galley->pen, &formula, at);
    drawn_make_room(drawn, at.y + formula.extent.ascent + POINT,
                    formula.extent.descent - at.y + POINT);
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
    const coordinate step = run_measure(galley->pen.fonts, text, piece->font, lettering->size);
    for (at.x += step > 0 ? piece->width % step : piece->width;
         at.x < end && context_spend(galley->context, text.length, lettering->position);
         at.x += step)
        pen_text(&galley->pen, at, text, lettering);
}

static void draw_piece(struct galley *galley, struct drawn_line *drawn, const struct piece *piece,
                       coordinate shift, struct element *element)
{
    const struct node *node = piece->node;
    const struct point at = {piece->x + shift,
                             integer_clamp(-(int64_t)piece->drop, -FARTHEST_DROP, FARTHEST_DROP)};
    struct lettering lettering = {.font = piece->font,
                                  .size = font_size(piece->font),
                                  .color = node->kind >= NODE_TEXT ? node->color : 0,
                                  .position = node->position};
    drawn_cover(drawn, at.x, at.x + piece->width);
    drawn->has_text = true;
    drawn->ends_in_hyphen =
        slice_last(piece_text(piece)) == '-' || slice_ends_with(piece_text(piece), "‐");
    drawn_make_room(drawn, lettering.size * 3 / 4, lettering.size / 4);
    if (at.y)
        drawn_make_room(drawn, at.y + ASCENT - LINE_HEIGHT / 3, -at.y);
    if (add_link_area(galley, drawn, piece, at, element) && !lettering.color)
        lettering.color = LINK_COLOR;
    if (piece->kind == PIECE_TEXT)
        pen_text(&galley->pen, at, piece_text(piece), &lettering);
    else if (node->kind == NODE_EQUATION)
        draw_equation(galley, drawn, node, at);
    else if (node->kind == NODE_FIGURE)
        figure_draw(galley, drawn, node, at);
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

/* The only motions that belong to a span are the room for an equation or a figure. */
static bool leaves_mark(const struct piece *piece)
{
    return piece->length || (piece->kind == PIECE_MOTION && node_is_span(piece->node));
}

static void end_part(struct galley *galley, struct drawn_line *drawn, struct element *element)
{
    pen_lift(&galley->pen);
    const size_t length = galley->ink.length - drawn->ink_start - drawn->ink_length;
    if (!length)
        return;
    *ARENA_PUSH(galley->ink.arena, &galley->parts) = (struct line_part){element, length};
    drawn->part_count++;
    drawn->ink_length += length;
}

/* Whether a word ends with this piece. `next` is the next that leaves a mark, or NULL. */
static bool ends_word(const struct line *line, const struct piece *piece, const struct piece *next)
{
    if (next)
        return next->x != piece->x + piece->width || slice_last(piece_text(piece)) == ' ' ||
               slice_starts_with(piece_text(next), " ");
    struct slice text = piece_text(piece);
    const uint32_t last = text.length ? utf8_previous(&text) : 0;
    enum { HYPHEN = 0x2010 };
    return !line->is_folded && last != '-' && last != HYPHEN && unicode_width(last) < 2;
}

static size_t skip_blanks(const struct line *line, size_t index)
{
    while (index < line->piece_count && !leaves_mark(&line->pieces[index]))
        index++;
    return index;
}

/* Draws the pieces from `first` on that belong to one element, and returns the one after them. */
static size_t draw_part(struct galley *galley, const struct line *line, size_t first,
                        struct drawn_line *drawn)
{
    const struct piece *pieces = line->pieces;
    struct element *element = structure_find(&galley->tagger, pieces[first].node);
    size_t last = first;
    size_t next = skip_blanks(line, first + 1);
    for (; next < line->piece_count; next = skip_blanks(line, next + 1)) {
        if (pieces[next].node != pieces[last].node &&
            structure_find(&galley->tagger, pieces[next].node) != element)
            break;
        last = next;
    }
    const bool needs_space =
        ends_word(line, &pieces[last], next < line->piece_count ? &pieces[next] : NULL);
    if (galley->direction.is_needed)
        bidi_sort(galley->direction.pieces.items + first, last + 1 - first);
    galley->pen.word_space = first == last ? 0 : find_word_space(&galley->device, line);
    for (size_t i = first; i <= last; i++)
        if (leaves_mark(&pieces[i]))
            draw_piece(galley, drawn, &pieces[i], line->shift, element);
    if (needs_space && element)
        pen_end_word(&galley->pen);
    end_part(galley, drawn, element);
    return next;
}

void draw_line(struct galley *galley, const struct line *line, struct drawn_line *drawn)
{
    struct line arranged;
    if (galley->direction.is_needed) {
        arranged = direction_arrange(&galley->direction, line);
        line = &arranged;
    }
    for (size_t i = skip_blanks(line, 0); i < line->piece_count;)
        i = draw_part(galley, line, i, drawn);
    if (line->is_folded)
        draw_fold(&galley->pen, drawn);
    end_part(galley, drawn, NULL);
    rules_keep(galley, line, drawn);
}
