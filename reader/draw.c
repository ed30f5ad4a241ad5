/*
 * Drawing the rows in view.
 *
 * A run has one font, but a link or a match may start or end anywhere in it. So it is drawn in
 * stretches, each up to the next such edge.
 */
#include "reader/session.h"

struct painter {
    struct screen *screen;
    const struct view *view;
    const struct finding *finding;
    const struct page_link *selected;
};

static enum tone tone_of_node(const struct node *node, unsigned font)
{
    enum tone tone = font & FONT_ITALIC ? TONE_ARGUMENT : TONE_PLAIN;
    for (; node && !node_is_container(node); node = node->parent) {
        if (node->kind == NODE_HEADING)
            return TONE_HEADING;
        if (node_has_role(node, ROLE_FLAG) && !(font & FONT_ITALIC))
            tone = TONE_OPTION;
        else if (node_has_role(node, ROLE_EMPHASIS))
            tone = TONE_PLAIN;
    }
    return tone;
}

static struct style style_of_run(const struct run *run)
{
    return (struct style){.tone = run->node ? tone_of_node(run->node, run->font) : TONE_FAINT,
                          .is_bold = run->font & FONT_BOLD,
                          .is_italic = run->font & FONT_ITALIC};
}

/* Whether `offset` is in the range. Brings `*end` back to where the answer changes. */
static bool is_within(struct range range, size_t offset, size_t *end)
{
    const bool is_inside = range.start <= offset;
    const size_t edge = is_inside ? range.end : range.start;
    if (edge < *end)
        *end = edge;
    return is_inside;
}

/* Adds any link and match at `offset` to the style. Brings `*end` back to where that changes. */
static struct style mark(const struct painter *painter, struct style style, size_t offset,
                         size_t *end)
{
    const struct page_links *links = &painter->view->page->links;
    const struct matches *matches = &painter->finding->matches;
    const size_t link = RANGE_SEARCH(links, offset);
    const size_t match = RANGE_SEARCH(matches, offset);
    if (link < links->count && is_within(links->items[link].range, offset, end)) {
        style.tone = links->items[link].destination == TO_OPTION ? TONE_OPTION : TONE_LINK;
        style.is_underlined = true;
        style.is_reversed = &links->items[link] == painter->selected;
    }
    if (match < matches->count && is_within(matches->items[match], offset, end))
        style.tone = match == painter->finding->current ? TONE_CURRENT_MATCH : TONE_MATCH;
    return style;
}

static int draw_run(const struct painter *painter, int row, const struct run *run)
{
    const struct style style = style_of_run(run);
    int column = run->column - painter->view->left;
    if (run->offset == NOWHERE)
        return screen_write(painter->screen, row, column, run->text, style);
    const size_t run_end = run->offset + run->text.length;
    for (size_t start = run->offset, end; start < run_end; start = end) {
        end = run_end;
        const struct style marked = mark(painter, style, start, &end);
        const struct slice text = {run->text.data + (start - run->offset), end - start};
        column = screen_write(painter->screen, row, column, text, marked);
    }
    return column;
}

/* The space between two runs is part of any link or match that goes on across it. */
static void draw_gap(const struct painter *painter, int row, int column, const struct run *next)
{
    enum { WIDEST_WORD_SPACE = 4 };
    const struct run *previous = next - 1;
    const int width = next->column - painter->view->left - column;
    if (previous->offset == NOWHERE || width <= 0 || width > WIDEST_WORD_SPACE ||
        next->offset != previous->offset + previous->text.length + 1)
        return;
    size_t end = NOWHERE;
    screen_write(painter->screen, row, column, (struct slice){"    ", (size_t)width},
                 mark(painter, (struct style){0}, next->offset - 1, &end));
}

static void draw_row(const struct painter *painter, int row, const struct sheet_row *shown)
{
    const struct view *view = painter->view;
    const struct run *runs = &view->page->sheet.runs.items[shown->first_run];
    int column = 0;
    for (size_t i = 0; i < shown->run_count; i++) {
        if (i)
            draw_gap(painter, row, column, &runs[i]);
        column = draw_run(painter, row, &runs[i]);
    }
    const bool is_ascii = screen_is_ascii(painter->screen);
    if (shown->width > view->left + view->columns)
        screen_write(painter->screen, row, view->columns - 1, SLICE(">"),
                     (struct style){.tone = TONE_FAINT, .is_reversed = true});
    else if (shown->is_folded && shown->width < view->columns)
        screen_write(painter->screen, row, view->columns - 1, is_ascii ? SLICE("+") : SLICE("↩"),
                     (struct style){.tone = TONE_FAINT});
}

void draw_page(struct reader *reader)
{
    const struct view *view = &reader->view;
    const struct sheet *sheet = &view->page->sheet;
    const struct painter painter = {reader->screen, view, &reader->finding,
                                    view_selected_link(view)};
    screen_erase(reader->screen);
    for (int row = 0; row < view->rows && view->top + (size_t)row < sheet->rows.count; row++)
        if (sheet->rows.items[view->top + (size_t)row].run_count)
            draw_row(&painter, row, &sheet->rows.items[view->top + (size_t)row]);
}
