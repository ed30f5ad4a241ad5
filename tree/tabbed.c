/* Cutting lines at their tabs, and sorting the pieces into columns. */
#include "tree/tabbed.h"

#include "base/unicode.h"
#include "tree/walk.h"

#include <stdlib.h>

struct finder {
    struct arena *arena;
    struct tabbed *tabbed;
    const struct settings *settings;
    size_t row_count;  /* Of rows that have a tab after some text. */
    size_t kept_count; /* Of the cells up to the end of the last line with any tab. */
};

static bool ends_line(const struct node *node)
{
    return !node || (node->kind == NODE_BREAK && node->variant != BREAK_DEFERRED);
}

static int width_of(const struct node *root)
{
    int64_t width = 0;
    for (const struct node *node = root; node; node = node_following(node, root)) {
        width += node->gap ? UNITS_PER_EN : 0;
        if (node->kind == NODE_TEXT)
            width += (int64_t)unicode_text_width(node->text) * UNITS_PER_EN;
        else if (node->kind == NODE_SPACE ||
                 (node->kind == NODE_MOTION && node->variant == MOTION_RELATIVE))
            width += node->amount;
    }
    return integer_clamp(width, -UNITS_MOST, UNITS_MOST);
}

/*
 * Adds the cells of the line that starts at `node`, and returns the break that ends it, or NULL.
 * Tab stops count from the start of a line of input, so only tabs in the first one line up.
 */
static const struct node *add_line(struct finder *finder, const struct node *node)
{
    const size_t first_cell = finder->tabbed->cells.count;
    struct tabbed_cell cell = {.first = node};
    bool is_first_input_line = true;
    bool has_text = false;
    bool has_inner_tab = false;
    for (int position = 0; !ends_line(node); node = node->next) {
        struct tab_stop stop;
        if (node->kind == NODE_SETTINGS)
            finder->settings = node->settings;
        if (node->flags & NODE_STARTS_LINE && position)
            is_first_input_line = false;
        if (node->kind != NODE_TAB || !is_first_input_line ||
            !tab_stops_next(&finder->settings->tabs, position, &stop) ||
            stop.position >= UNITS_MOST) {
            const int width = width_of(node);
            has_text = has_text || width > 0;
            if (cell.stop.alignment == ALIGN_LEFT)
                position = integer_clamp(position + width, cell.stop.position, UNITS_MOST);
            continue;
        }
        cell.end = node;
        if (cell.first != node || !position)
            *ARENA_PUSH(finder->arena, &finder->tabbed->cells) = cell;
        cell = (struct tabbed_cell){.first = node->next, .stop = stop};
        position = stop.position;
        has_inner_tab = has_inner_tab || (has_text && !ends_line(node->next));
    }
    cell.end = node;
    *ARENA_PUSH(finder->arena, &finder->tabbed->cells) = cell;
    finder->row_count += has_inner_tab;
    if (finder->row_count && finder->tabbed->cells.count - first_cell > 1)
        finder->kept_count = finder->tabbed->cells.count;
    return node;
}

/* Lines without tabs are rows only if they stand between lines with them. */
static void add_paragraph(struct finder *finder, const struct node *paragraph)
{
    struct tabbed *tabbed = finder->tabbed;
    finder->settings = paragraph->settings;
    for (const struct node *line = paragraph->child; line;) {
        const struct node *end = add_line(finder, line);
        line = end ? end->next : NULL;
        if (!finder->row_count) {
            tabbed->cells.count = 0;
            tabbed->before = end;
        } else if (finder->kept_count == tabbed->cells.count) {
            tabbed->after = line;
            tabbed->last = paragraph;
        }
    }
}

static bool has_tab(const struct node *paragraph)
{
    for (const struct node *node = paragraph->child; node; node = node->next)
        if (node->kind == NODE_TAB)
            return true;
    return false;
}

static bool has_column_at(const struct tabbed *tabbed, size_t count, int position)
{
    enum { CELLS_LOOKED_AT = 64 };
    for (size_t i = count; i-- && count - i < CELLS_LOOKED_AT;)
        if (tabbed->cells.items[i].stop.position == position)
            return true;
    return false;
}

/*
 * A paragraph carries the rows on if its first line has a tab that leads to one of their columns.
 */
static bool continues_rows(const struct finder *finder, const struct node *paragraph)
{
    const struct node *last = finder->tabbed->last;
    if (!paragraph || paragraph->kind != NODE_PARAGRAPH || finder->tabbed->after ||
        paragraph->indent != last->indent || paragraph->first_indent != last->first_indent ||
        paragraph->flags & NODE_RUNS_ON || !has_tab(paragraph))
        return false;
    struct tabbed trial = {0};
    struct finder line = {finder->arena, &trial, paragraph->settings, 0, 0};
    add_line(&line, paragraph->child);
    return line.row_count &&
           has_column_at(finder->tabbed, finder->kept_count, trial.cells.items[1].stop.position);
}

static int compare_positions(const void *left, const void *right)
{
    return (*(const int *)left > *(const int *)right) - (*(const int *)left < *(const int *)right);
}

static void number_columns(struct arena *arena, struct tabbed *tabbed)
{
    struct tabbed_cell *const cells = tabbed->cells.items;
    int *const starts = ARENA_ARRAY(arena, int, tabbed->cells.count);
    for (size_t i = 0; i < tabbed->cells.count; i++)
        starts[i] = cells[i].stop.position;
    qsort(starts, tabbed->cells.count, sizeof(*starts), compare_positions);
    for (size_t i = 0; i < tabbed->cells.count; i++)
        if (!i || starts[i] != starts[tabbed->column_count - 1])
            starts[tabbed->column_count++] = starts[i];
    for (size_t i = 0; i < tabbed->cells.count; i++) {
        const int *start = bsearch(&cells[i].stop.position, starts, tabbed->column_count,
                                   sizeof(*starts), compare_positions);
        cells[i].column = (size_t)(start - starts);
    }
    for (size_t i = 0; i < tabbed->cells.count; i++) {
        const bool ends_row = i + 1 == tabbed->cells.count || !cells[i + 1].column;
        cells[i].column_span =
            (ends_row ? tabbed->column_count : cells[i + 1].column) - cells[i].column;
    }
}

bool tabbed_find(struct arena *arena, const struct node *paragraph, struct tabbed *tabbed)
{
    if (paragraph->kind != NODE_PARAGRAPH || !has_tab(paragraph))
        return false;
    *tabbed = (struct tabbed){.before = paragraph->child};
    struct finder finder = {.arena = arena, .tabbed = tabbed};
    add_paragraph(&finder, paragraph);
    while (finder.row_count && continues_rows(&finder, tabbed->last->next))
        add_paragraph(&finder, tabbed->last->next);
    tabbed->cells.count = finder.kept_count;
    if (finder.row_count > 1)
        number_columns(arena, tabbed);
    return finder.row_count > 1;
}

int tabbed_distance(const struct settings *settings, int position, const struct node *tab)
{
    struct tab_stop stop;
    if (!settings || !tab_stops_next(&settings->tabs, position, &stop))
        return UNITS_PER_EN;
    int64_t width = 0;
    for (const struct node *node = tab->next; stop.alignment != ALIGN_LEFT && !ends_line(node) &&
                                              node->kind != NODE_TAB && node->kind != NODE_FIELD;
         node = node->next)
        width += width_of(node);
    return integer_clamp(stop.position - position -
                             (stop.alignment == ALIGN_CENTER ? width / 2 : width),
                         UNITS_PER_EN, UNITS_MOST);
}
