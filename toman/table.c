/* Tables as tbl. A cell holds only text and breaks, as mandoc reads no macros there. */
#include "tree/table.h"
#include "base/buffer.h"
#include "toman/writer.h"

enum { STANDARD_GAP = 3, LONGEST_ENTRY = 30 };

struct shape {
    struct arena *arena;
    const struct table *table;
    size_t column_count; /* The most that any row has. */
    bool fills_line;     /* The last column must take all the width that is left. */
};

static bool is_block(const struct shape *shape, const struct node *cell)
{
    if (!cell->child || cell->cell->is_block)
        return cell->child;
    return cell->cell->reaches_margin &&
           (cell->child->next || node_text(shape->arena, cell).length > LONGEST_ENTRY);
}

static void append_vertical(struct buffer *layout, const struct node *row, size_t column)
{
    static const char rules[][4] = {"", "| ", "|| "};
    if (row->variant == ROW_CELLS && row->row->verticals)
        buffer_append(layout, slice_of(rules[row->row->verticals[column]]));
}

static void append_column(const struct shape *shape, struct buffer *layout, size_t index)
{
    const struct table *table = shape->table;
    const bool is_last = index + 1 == shape->column_count;
    if (shape->fills_line && is_last) {
        buffer_append_byte(layout, 'x');
        return;
    }
    const struct column *column = &table->columns[index];
    if (column->width > 0)
        buffer_append(layout, arena_format(shape->arena, "w(%dn)", units_to_ens(column->width)));
    buffer_append(layout, slice_of(column->expands ? "x" : column->equal ? "e" : ""));
    if (!is_last && units_to_ens(column->gap) != STANDARD_GAP)
        buffer_append(layout, arena_format(shape->arena, "%d", units_to_ens(column->gap)));
}

static void append_key(const struct shape *shape, struct buffer *layout, const struct node *node)
{
    static const char placements[][2] = {"", "t", "d"};
    const struct cell *cell = node->cell;
    const bool is_numeric_block = cell->alignment == CELL_NUMERIC && is_block(shape, node);
    buffer_append_byte(layout, "lcrna"[is_numeric_block ? CELL_LEFT : cell->alignment]);
    buffer_append(layout, slice_of(cell->row_span > 1 ? placements[cell->placement] : ""));
    buffer_append(layout, slice_of(cell->has_no_width ? "z" : ""));
    append_column(shape, layout, cell->column);
}

static struct slice layout_of(const struct shape *shape, const struct node *row)
{
    struct buffer layout = {.arena = shape->arena};
    for (const struct node *node = row->child; node; node = node->next) {
        const struct cell *cell = node->cell;
        const size_t span =
            cell->reaches_margin ? shape->column_count - cell->column : cell->column_span;
        append_vertical(&layout, row, cell->column);
        append_key(shape, &layout, node);
        for (size_t i = 1; i < span; i++)
            buffer_append(&layout, SLICE(" s"));
        buffer_append_byte(&layout, ' ');
    }
    append_vertical(&layout, row, shape->column_count);
    return slice_trim(buffer_slice(&layout));
}

static bool has_cells(const struct node *row)
{
    return row->variant != ROW_RULE && row->child;
}

/*
 * Writes a line such as "l c r" for each row. tbl uses the last line for all further rows, so equal
 * lines at the end are written once.
 */
static void write_layout(struct toman *toman, const struct shape *shape, const struct node *table)
{
    struct slice previous = {0};
    size_t repeats = 0;
    for (const struct node *row = table->child; row; row = row->next) {
        if (!has_cells(row))
            continue;
        context_spend(toman->context, shape->column_count, row->position);
        const struct slice layout = layout_of(shape, row);
        for (; repeats && !slice_equal(layout, previous); repeats--) {
            output_write(toman->output, previous);
            toman_end_line(toman);
        }
        previous = layout;
        repeats++;
    }
    output_write(toman->output, previous);
    output_byte(toman->output, '.');
    toman_end_line(toman);
}

static void write_options(struct toman *toman, const struct table *table)
{
    static const char frames[][12] = {"", "box ", "doublebox "};
    const char *frame =
        table->rules_everywhere && table->frame == RULE_SINGLE ? "" : frames[table->frame];
    const struct slice options = slice_trim(arena_format(
        &toman->context->arena, "%s%s%s%s", frame, table->rules_everywhere ? "allbox " : "",
        table->centered ? "center " : "", table->expands ? "expand " : ""));
    if (options.length)
        output_format(toman->output, "%.*s;", SLICE_PRINTF(options));
    toman_end_line(toman);
}

static void write_cell(struct toman *toman, const struct shape *shape, const struct node *node)
{
    const struct cell *cell = node->cell;
    toman->last = '\0';
    if (cell->is_covered) {
        output_string(toman->output, "\\^");
    } else if (cell->rule) {
        output_format(toman->output, "%s%c", cell->rule_is_short ? "\\" : "",
                      cell->rule == RULE_DOUBLE ? '=' : '_');
    } else if (is_block(shape, node)) {
        output_string(toman->output, "T{");
        toman_end_line(toman);
        toman->setting = SETTING_BLOCK;
        toman_write_text(toman, node);
        toman_end_line(toman);
        output_string(toman->output, "T}");
    } else {
        toman->setting = SETTING_ENTRY;
        toman_write_text(toman, node);
        toman->spaces = 0;
        toman_set_font(toman, FONT_ROMAN);
        if (!toman->last && !node->next && !cell->column)
            output_string(toman->output, "\\&");
    }
}

static void write_row(struct toman *toman, const struct shape *shape, const struct node *row)
{
    if (integer_steps(row->space, UNITS_PER_LINE) > 0)
        toman_space(toman, integer_steps(row->space, UNITS_PER_LINE));
    if (row->variant == ROW_RULE)
        toman_request(toman, row->row->rule == RULE_DOUBLE ? "=" : "_");
    for (const struct node *cell = row->child; cell; cell = cell->next) {
        write_cell(toman, shape, cell);
        output_string(toman->output, cell->next ? "\t" : "");
    }
    toman_end_line(toman);
}

static struct shape shape_of(struct arena *arena, const struct node *table)
{
    struct shape shape = {arena, table->table, 0, false};
    for (const struct node *row = table->child; row; row = row->next) {
        for (const struct node *node = row->child; node; node = node->next) {
            const struct cell *cell = node->cell;
            if (cell->column + cell->column_span > shape.column_count)
                shape.column_count = cell->column + cell->column_span;
            shape.fills_line |= cell->reaches_margin && row->variant == ROW_CELLS;
        }
    }
    return shape;
}

void toman_write_table(struct toman *toman, const struct node *table)
{
    const struct shape shape = shape_of(&toman->context->arena, table);
    if (!shape.column_count)
        return;
    toman_request(toman, ".TS");
    write_options(toman, table->table);
    write_layout(toman, &shape, table);
    for (const struct node *row = table->child; row; row = row->next)
        write_row(toman, &shape, row);
    toman_request(toman, ".TE");
}
