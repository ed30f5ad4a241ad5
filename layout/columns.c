/*
 * The widths of a table's columns, by the rules of tbl(1). A column is as wide as its widest entry.
 * An entry that spans columns then widens them all alike. Text blocks, between `T{` and `T}`, come
 * last, as they are filled to a width; and a column marked `x` takes what is left of the line.
 */
#include "layout/grid.h"

static const coordinate endless = INT64_MAX / 4 / FINE;

static void set_cell(struct grid *grid, struct grid_cell *cell, coordinate length)
{
    struct layout *layout = &grid->cell_layout;
    layout->options.line_length =
        length - layout_across(layout, grid->table->settings->length_change);
    layout->widest = layout->depth = 0;
    cell->first_line = grid->lines.count;
    layout_children(layout, cell->node, 0);
    layout_finish(layout);
    cell->line_count = grid->lines.count - cell->first_line;
    cell->width = layout->widest;
}

static coordinate find_point(const struct grid *grid, const struct grid_cell *cell)
{
    const struct line *line = cell->line_count ? &grid->lines.items[cell->first_line] : NULL;
    for (size_t i = 0; line && i < line->piece_count; i++)
        if (line->pieces[i].node->kind == NODE_FIELD &&
            line->pieces[i].node->variant == FIELD_ALIGNMENT)
            return line->pieces[i].x + line->shift;
    return -1;
}

static coordinate span_width(const struct grid *grid, const struct cell *cell)
{
    coordinate width = 0;
    for (size_t i = cell->column; i < cell->column + cell->column_span; i++)
        width += grid->columns[i].width + (i > cell->column ? grid->columns[i - 1].gap : 0);
    return width;
}

static bool span_expands(const struct grid *grid, const struct cell *cell)
{
    for (size_t i = cell->column; i < cell->column + cell->column_span; i++)
        if (grid->table->columns[i].expands)
            return true;
    return false;
}

/* Widens the cell's columns, all by the same amount, until together they are `width` wide. */
static void make_room(struct grid *grid, const struct cell *cell, coordinate width)
{
    const coordinate share =
        (width * FINE - span_width(grid, cell)) / (coordinate)cell->column_span;
    for (size_t i = 0; share > 0 && !cell->has_no_width && i < cell->column_span; i++)
        grid->columns[cell->column + i].width += share;
}

static void measure_entry(struct grid *grid, struct grid_cell *cell)
{
    if (cell->cell->is_block)
        return;
    struct grid_column *column = &grid->columns[cell->cell->column];
    set_cell(grid, cell, endless);
    cell->point = cell->cell->alignment == CELL_NUMERIC && cell->cell->column_span == 1
                      ? find_point(grid, cell)
                      : -1;
    if (cell->cell->column_span > 1 || cell->cell->has_no_width)
        return;
    if (cell->point >= 0) {
        column->whole = coordinate_max(column->whole, cell->point);
        column->fraction = coordinate_max(column->fraction, cell->width - cell->point);
    }
    if (cell->cell->alignment == CELL_ALPHABETIC)
        column->alphabetic = coordinate_max(column->alphabetic, cell->width);
    make_room(grid, cell->cell, coordinate_max(cell->width, column->whole + column->fraction));
    if (column->alphabetic)
        make_room(grid, cell->cell, column->alphabetic + 2 * grid->layout->device->en);
}

static void measure_spanning_entry(struct grid *grid, struct grid_cell *cell)
{
    if (!cell->cell->is_block && cell->cell->column_span > 1)
        make_room(grid, cell->cell, cell->width);
}

static bool span_has_widths(const struct grid *grid, const struct cell *cell)
{
    for (size_t i = cell->column; i < cell->column + cell->column_span; i++)
        if (!grid->table->columns[i].width && !grid->table->columns[i].expands)
            return false;
    return true;
}

/* With no width given, a text block in a table of three columns may take a quarter of the line. */
static void measure_block(struct grid *grid, struct grid_cell *cell)
{
    coordinate length = span_width(grid, cell->cell);
    if (!span_has_widths(grid, cell->cell))
        length = coordinate_max(length, grid->block_room * (coordinate)cell->cell->column_span /
                                            (coordinate)(grid->table->column_count + 1));
    cell->point = -1;
    set_cell(grid, cell, coordinate_max(coordinate_divide(length, FINE), 1));
    make_room(grid, cell->cell, cell->width);
}

static void measure_fixed_block(struct grid *grid, struct grid_cell *cell)
{
    if (cell->cell->is_block && !span_expands(grid, cell->cell))
        measure_block(grid, cell);
}

static void measure_expanding_block(struct grid *grid, struct grid_cell *cell)
{
    if (cell->cell->is_block && span_expands(grid, cell->cell))
        measure_block(grid, cell);
}

static void for_each_cell(struct grid *grid, void (*visit)(struct grid *, struct grid_cell *))
{
    for (struct grid_row *row = grid->rows; row < grid->rows + grid->row_count; row++)
        for (size_t i = 0; row->node->variant == ROW_CELLS && i < row->cell_count; i++)
            visit(grid, &row->cells[i]);
}

static void equalize(struct grid *grid)
{
    coordinate widest = 0;
    for (size_t i = 0; i < grid->table->column_count; i++)
        if (grid->table->columns[i].equal)
            widest = coordinate_max(widest, grid->columns[i].width);
    for (size_t i = 0; i < grid->table->column_count; i++)
        if (grid->table->columns[i].equal)
            grid->columns[i].width = widest;
}

static coordinate total_gap(const struct grid *grid)
{
    coordinate total = (grid->has_left_rule + grid->has_right_rule) * grid->edge_gap;
    for (size_t i = 0; i + 1 < grid->table->column_count; i++)
        total += grid->columns[i].gap;
    return total;
}

/* What is left of the line, which may be less than nothing. */
static coordinate spare_width(const struct grid *grid)
{
    coordinate spare = (grid->line_length - grid->indent) * FINE - total_gap(grid);
    for (size_t i = 0; i < grid->table->column_count; i++)
        spare -= grid->columns[i].width;
    return spare;
}

static bool expand_columns(struct grid *grid)
{
    coordinate room = spare_width(grid);
    coordinate count = 0;
    for (size_t i = 0; i < grid->table->column_count; i++) {
        count += grid->table->columns[i].expands;
        room += grid->table->columns[i].expands ? grid->columns[i].width : 0;
    }
    for (size_t i = 0; count && i < grid->table->column_count; i++)
        if (grid->table->columns[i].expands)
            grid->columns[i].width = coordinate_max(grid->columns[i].width, room / count);
    return count;
}

static void expand_gaps(struct grid *grid)
{
    const coordinate gaps = total_gap(grid);
    const coordinate spare = spare_width(grid);
    if (!gaps || spare <= 0)
        return;
    const double factor = (double)(gaps + spare) / (double)gaps;
    for (size_t i = 0; i < grid->table->column_count; i++)
        grid->columns[i].gap = (coordinate)((double)grid->columns[i].gap * factor);
    grid->edge_gap = (coordinate)((double)grid->edge_gap * factor);
}

static void measure_blocks(struct grid *grid)
{
    for_each_cell(grid, measure_fixed_block);
    equalize(grid);
    if (expand_columns(grid))
        for_each_cell(grid, measure_expanding_block);
}

/*
 * If the table runs off the line, the blocks are set again with a smaller share, until it fits.
 * One that cannot be made to fit keeps its usual widths: narrow columns would only read worse.
 */
static void fit_blocks(struct grid *grid)
{
    enum { ATTEMPTS = 8, STEPS = 12 };
    const size_t size = grid->table->column_count * sizeof(*grid->columns);
    const struct grid_column *entries_only =
        memcpy(arena_allocate(grid->layout->arena, size), grid->columns, size);
    const size_t entry_lines = grid->lines.count;
    const bool can_fit = spare_width(grid) >= 0;
    for (int attempt = 0; attempt <= ATTEMPTS; attempt++) {
        memcpy(grid->columns, entries_only, size);
        grid->lines.count = entry_lines;
        grid->block_room = grid->line_length * FINE * (STEPS - attempt % ATTEMPTS) / STEPS;
        measure_blocks(grid);
        if (!can_fit || spare_width(grid) > -FINE)
            return;
    }
}

static void place_columns(struct grid *grid)
{
    const size_t count = grid->table->column_count;
    const coordinate spare = coordinate_divide(spare_width(grid) / 2, FINE);
    const coordinate left =
        grid->indent + (grid->table->centered ? coordinate_max(spare, -grid->indent) : 0);
    coordinate x = grid->has_left_rule ? grid->edge_gap : 0;
    grid->columns[0].divider = left;
    for (size_t i = 0; i < count; i++) {
        struct grid_column *column = &grid->columns[i];
        const coordinate gap =
            i + 1 < count ? column->gap : 2 * (grid->has_right_rule ? grid->edge_gap : 0);
        column->start = left + coordinate_divide(x, FINE);
        column->end = left + coordinate_divide(x + column->width, FINE);
        column[1].divider = left + coordinate_divide(x + column->width + gap / 2, FINE);
        x += column->width + gap;
    }
}

void grid_measure(struct grid *grid)
{
    const struct table *table = grid->table;
    const coordinate en = grid->layout->device->en;
    grid->edge_gap = en * FINE;
    for (size_t i = 0; i < table->column_count; i++) {
        grid->columns[i].width =
            coordinate_max(table->columns[i].width, UNITS_PER_EN) * en * FINE / UNITS_PER_EN;
        grid->columns[i].gap = table->columns[i].gap * en * FINE / UNITS_PER_EN;
    }
    for_each_cell(grid, measure_entry);
    for_each_cell(grid, measure_spanning_entry);
    equalize(grid);
    fit_blocks(grid);
    if (table->expands)
        expand_gaps(grid);
    place_columns(grid);
    for (struct grid_row *row = grid->rows; row < grid->rows + grid->row_count; row++)
        if (row->node->variant == ROW_FREE && row->cell_count)
            set_cell(grid, row->cells, grid->line_length - grid->columns[0].start);
}
