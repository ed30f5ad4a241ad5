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
    } entries, row; /* Those that are not empty: of the whole table, and of the row at hand. */
    struct grid_column {
        size_t width;
        enum cell_alignment alignment;
    } * columns;
    size_t column_count; /* Up to the last that holds anything. */
    const struct node *first_row;
};

/* Takes the prose as the cell of a column in the row that is being gathered. */
static void add_cell(struct grid *grid, size_t column)
{
    struct markdown *markdown = grid->markdown;
    markdown_render_prose(markdown, PLACE_CELL);
    if (markdown->markup.length)
        *ARENA_PUSH(markdown->arena, &grid->row) =
            (struct entry){.markup = arena_copy(markdown->arena, buffer_slice(&markdown->markup)),
                           .column = column};
    markdown->markup.length = 0;
}

static void add_entry(struct grid *grid, struct slice markup, size_t column, bool starts_row)
{
    const struct entry entry = {markup, column, unicode_text_width(markup), starts_row};
    *ARENA_PUSH(grid->markdown->arena, &grid->entries) = entry;
    if (entry.width > grid->columns[column].width)
        grid->columns[column].width = entry.width;
    if (column >= grid->column_count)
        grid->column_count = column + 1;
}

/* Only raw HTML could break a line in a cell, so each further line gets a row of its own. */
static void end_row(struct grid *grid)
{
    while (grid->row.count) {
        size_t unfinished = 0;
        for (size_t i = 0; i < grid->row.count; i++) {
            struct entry cell = grid->row.items[i];
            add_entry(grid, slice_split(&cell.markup, '\n'), cell.column, !i);
            if (cell.markup.length)
                grid->row.items[unfinished++] = cell;
        }
        grid->row.count = unfinished;
    }
}

static void add_row(struct grid *grid, const struct node *row)
{
    for (const struct node *node = row->child; node; node = node->next) {
        const struct cell *cell = node->cell;
        markdown_collect(grid->markdown, node, PLACE_CELL);
        if (grid->markdown->prose.text.length && cell->column_span == 1 &&
            row->variant == ROW_CELLS)
            grid->columns[cell->column].alignment = cell->alignment;
        add_cell(grid, cell->column);
    }
    if (!grid->first_row && grid->row.count)
        grid->first_row = row;
    end_row(grid);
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
static void write_grid(struct grid *grid, const struct node *table, bool has_header)
{
    size_t next = 0;
    settle_widths(grid);
    if (has_header)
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
    for (const struct node *row = table->child; row; row = row->next)
        add_row(&grid, row);
    if (grid.first_row)
        write_grid(&grid, table, is_header(grid.first_row));
}

void markdown_add_tabbed(struct markdown *markdown, const struct node *paragraph,
                         const struct tabbed *tabbed)
{
    static const enum cell_alignment alignments[] = {CELL_LEFT, CELL_CENTER, CELL_RIGHT, CELL_LEFT};
    struct grid grid = {.markdown = markdown,
                        .columns =
                            ARENA_ARRAY(markdown->arena, struct grid_column, tabbed->column_count)};
    markdown_flush(markdown);
    markdown_collect_range(markdown, paragraph->child, tabbed->before, PLACE_PARAGRAPH);
    markdown_flush(markdown);
    for (size_t i = 0; i < tabbed->cells.count; i++) {
        const struct tabbed_cell *cell = &tabbed->cells.items[i];
        markdown_collect_range(markdown, cell->first, cell->end, PLACE_CELL);
        add_cell(&grid, cell->column);
        grid.columns[cell->column].alignment = alignments[cell->stop.alignment];
        if (cell->column + cell->column_span == tabbed->column_count)
            end_row(&grid);
    }
    if (grid.entries.count)
        write_grid(&grid, paragraph, false);
    markdown_collect_range(markdown, tabbed->after, NULL, PLACE_PARAGRAPH);
}
