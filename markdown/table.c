/* GitHub's tables, which have no spans and one line to a cell. */
#include "tree/table.h"
#include "base/unicode.h"
#include "markdown/writer.h"
#include "tree/walk.h"

/* Columns are padded to line up if that makes the table no wider than this. */
enum { WIDEST_PADDED = 100, NARROWEST_COLUMN = 3, CELL_OVERHEAD = 3 };

struct entry {
    struct slice markup;
    size_t column, width;
    bool starts_row;
};

struct grid {
    struct markdown *markdown;
    struct {
        struct entry *items;
        size_t count, capacity;
    } entries; /* Those that are not empty. */
    struct grid_column {
        size_t width;
        enum cell_alignment alignment;
    } * columns;
    size_t column_count; /* Up to the last that holds anything. */
    const struct node *first_row;
};

static void add_cell(struct grid *grid, const struct node *cell, bool *starts_row)
{
    struct markdown *markdown = grid->markdown;
    markdown_collect(markdown, cell, PLACE_CELL);
    markdown_render_prose(markdown, PLACE_CELL);
    if (!markdown->markup.length)
        return;
    const struct slice markup = arena_copy(markdown->arena, buffer_slice(&markdown->markup));
    const struct entry entry = {markup, cell->cell->column, unicode_text_width(markup),
                                *starts_row};
    struct grid_column *column = &grid->columns[entry.column];
    *ARENA_PUSH(markdown->arena, &grid->entries) = entry;
    markdown->markup.length = 0;
    *starts_row = false;
    column->width = entry.width > column->width ? entry.width : column->width;
    if (cell->cell->column_span == 1 && cell->parent->variant == ROW_CELLS)
        column->alignment = cell->cell->alignment;
    if (entry.column >= grid->column_count)
        grid->column_count = entry.column + 1;
    if (!grid->first_row)
        grid->first_row = cell->parent;
}

static void settle_widths(struct grid *grid)
{
    size_t total = 1;
    for (size_t i = 0; i < grid->column_count; i++)
        total += grid->columns[i].width + CELL_OVERHEAD;
    for (size_t i = 0; i < grid->column_count; i++)
        if (total > WIDEST_PADDED || grid->columns[i].width < NARROWEST_COLUMN)
            grid->columns[i].width = NARROWEST_COLUMN;
}

static bool is_set_off(const struct node *row)
{
    const struct node *next = row->next;
    if (!next)
        return false;
    return next->variant == ROW_RULE || next->space > 0 || (next->child && next->child->cell->rule);
}

static bool is_all_emphasis(const struct node *row)
{
    for (const struct node *node = row; node; node = node_following(node, row))
        if (node->kind == NODE_TEXT && !(node->font & FONT_BOLD_ITALIC) &&
            slice_trim(node->text).length)
            return false;
    return true;
}

static bool is_header(const struct node *row)
{
    return row->next && (is_set_off(row) || is_all_emphasis(row));
}

/* Writes the entries from `first` to the end of their row, and returns where that is. */
static size_t write_row(const struct grid *grid, size_t first)
{
    struct buffer *markup = &grid->markdown->markup;
    size_t next = first;
    for (size_t column = 0; column < grid->column_count; column++) {
        const struct entry *entry = next < grid->entries.count ? &grid->entries.items[next] : NULL;
        size_t width = 0;
        buffer_append(markup, SLICE("| "));
        if (entry && entry->column == column && (next == first || !entry->starts_row)) {
            buffer_append(markup, entry->markup);
            width = entry->width;
            next++;
        }
        const size_t room = grid->columns[column].width;
        markdown_repeat(markup, ' ', width < room ? room - width + 1 : 1);
    }
    buffer_append(markup, SLICE("|\n"));
    return next;
}

static void write_delimiters(const struct grid *grid)
{
    struct buffer *markup = &grid->markdown->markup;
    for (size_t i = 0; i < grid->column_count; i++) {
        const enum cell_alignment alignment = grid->columns[i].alignment;
        buffer_append(markup, alignment == CELL_CENTER ? SLICE("| :") : SLICE("| -"));
        markdown_repeat(markup, '-', grid->columns[i].width - 2);
        buffer_append(markup, alignment == CELL_LEFT || alignment == CELL_ALPHABETIC ? SLICE("- ")
                                                                                     : SLICE(": "));
    }
    buffer_append(markup, SLICE("|\n"));
}

/* Markdown insists on a header, so a table without one gets an empty row. */
static void write_grid(struct grid *grid, const struct node *table)
{
    size_t next = 0;
    settle_widths(grid);
    if (is_header(grid->first_row))
        next = write_row(grid, 0);
    else
        write_row(grid, grid->entries.count);
    write_delimiters(grid);
    while (next < grid->entries.count && markdown_spend(grid->markdown, grid->column_count, table))
        next = write_row(grid, next);
    markdown_write_block(grid->markdown);
}

/* A table of one column is only a frame around its text. */
static void add_frame(struct markdown *markdown, const struct node *table, int margin)
{
    for (const struct node *row = table->child; row; row = row->next) {
        if (row->variant == ROW_RULE || table->table->rules_everywhere)
            markdown_flush(markdown);
        markdown_add_blocks(markdown, row->child, margin);
    }
    markdown_flush(markdown);
}

void markdown_add_table(struct markdown *markdown, const struct node *table, int margin)
{
    markdown_flush(markdown);
    if (table->table->column_count == 1) {
        add_frame(markdown, table, margin);
        return;
    }
    struct grid grid = {
        .markdown = markdown,
        .columns = ARENA_ARRAY(markdown->arena, struct grid_column, table->table->column_count)};
    for (const struct node *row = table->child; row; row = row->next) {
        bool starts_row = true;
        for (const struct node *cell = row->child; cell; cell = cell->next)
            add_cell(&grid, cell, &starts_row);
    }
    if (grid.first_row)
        write_grid(&grid, table);
}
