/*
 * Tables. Each cell has been set on its own (columns.c), so its height is known. Rows are stacked
 * from the top, each as tall as the tallest cell that ends in it. Then every line of the table is
 * put together from the cells' lines at that depth, and the rules that cross it.
 */
#include "layout/grid.h"

static size_t count_children(const struct node *node)
{
    size_t count = 0;
    for (const struct node *child = node->child; child; child = child->next)
        count++;
    return count;
}

static void gather_row(struct grid *grid, struct grid_row *row, const struct node *node)
{
    *row = (struct grid_row){
        .node = node,
        .cells = ARENA_ARRAY(grid->layout->arena, struct grid_cell, count_children(node))};
    for (const struct node *cell = node->child; cell; cell = cell->next)
        row->cells[row->cell_count++] = (struct grid_cell){.node = cell, .cell = cell->cell};
    const uint8_t *verticals = node->row->verticals;
    grid->has_left_rule = grid->has_left_rule || (verticals && verticals[0]);
    grid->has_right_rule =
        grid->has_right_rule || (verticals && verticals[grid->table->column_count]);
}

static void gather(struct grid *grid, struct layout *layout, const struct node *node, int margin)
{
    const struct table *table = node->table;
    *grid = (struct grid){
        .layout = layout,
        .table = table,
        .columns = ARENA_ARRAY(layout->arena, struct grid_column, table->column_count + 1),
        .rows = ARENA_ARRAY(layout->arena, struct grid_row, count_children(node)),
        .indent = layout_indent(layout, margin),
        .line_length =
            layout->options.line_length + layout_across(layout, table->settings->length_change),
        .has_left_rule = table->frame,
        .has_right_rule = table->frame,
    };
    layout_start(&grid->cell_layout, layout->context, layout->device, &layout->options);
    grid->cell_layout.recording = &grid->lines;
    grid->cell_layout.page_patterns = layout->page_patterns;
    for (const struct node *row = node->child; row; row = row->next)
        gather_row(grid, &grid->rows[grid->row_count++], row);
}

static bool has_cells(const struct grid_row *row)
{
    return row->node->variant == ROW_CELLS;
}

/* The row with cells after `row`, or before it; NULL if there is none. */
static struct grid_row *neighbour(const struct grid *grid, struct grid_row *row, ptrdiff_t step)
{
    while (row != (step > 0 ? &grid->rows[grid->row_count - 1] : grid->rows) &&
           layout_spend(grid->layout, 1)) {
        row += step;
        if (has_cells(row))
            return row;
    }
    return NULL;
}

/* On a terminal, `allbox` draws its rule between two rows even if the page has drawn one too. */
static bool is_ruled_below(const struct grid *grid, const struct grid_row *row)
{
    const struct grid_row *end = grid->rows + grid->row_count;
    if (!grid->table->rules_everywhere || !has_cells(row) || row + 1 == end)
        return false;
    return row[1].node->variant != ROW_RULE ||
           (grid->layout->device->is_grid && row + 2 < end && has_cells(row + 2));
}

static size_t space_above(const struct grid_row *row)
{
    return row->node->space > 0 ? (size_t)(row->node->space / UNITS_PER_LINE) : 0;
}

/* Makes the row tall enough for a cell that ends in it. */
static void deepen(struct grid_cell *cell, struct grid_row *row)
{
    const size_t bottom = row->top + row->height;
    if (cell->top + cell->line_count > bottom)
        row->height += cell->top + cell->line_count - bottom;
}

static void place_in_span(struct grid_cell *cell, struct grid_row *row)
{
    const size_t room = row->top + row->height - cell->top - cell->line_count;
    if (cell->cell->row_span > 1 && cell->cell->placement != CELL_TOP)
        cell->top += cell->cell->placement == CELL_BOTTOM ? room : room / 2;
}

/* Calls `visit` for each cell whose last row this is. */
static void for_each_ending(const struct grid *grid, struct grid_row *row,
                            void (*visit)(struct grid_cell *, struct grid_row *))
{
    for (size_t i = 0; i < row->cell_count; i++) {
        struct grid_column *column = &grid->columns[row->cells[i].cell->column];
        if (column->cell && column->rows_left == 1)
            visit(column->cell, row);
    }
}

static void stack_cells(struct grid *grid, struct grid_row *row)
{
    for (struct grid_cell *cell = row->cells; cell < row->cells + row->cell_count; cell++) {
        struct grid_column *column = &grid->columns[cell->cell->column];
        cell->top = row->top;
        if (cell->cell->is_covered) {
            cell->owner = column->cell;
            column->rows_left--;
        } else {
            cell->owner = column->cell = cell;
            column->rows_left = cell->cell->row_span;
        }
    }
    for_each_ending(grid, row, deepen);
    for_each_ending(grid, row, place_in_span);
}

static void stack_rows(struct grid *grid)
{
    size_t top = 0;
    for (struct grid_row *row = grid->rows; row < grid->rows + grid->row_count; row++) {
        row->top = top + space_above(row);
        row->height = 1;
        if (has_cells(row)) {
            stack_cells(grid, row);
        } else if (row->cell_count) {
            row->cells->owner = row->cells;
            row->cells->top = row->top;
            row->height = row->cells->line_count;
        }
        top = row->top + row->height + is_ruled_below(grid, row);
    }
}

static coordinate cell_start(const struct grid *grid, const struct grid_cell *cell)
{
    const struct grid_column *column = &grid->columns[cell->cell->column];
    const coordinate width = column[cell->cell->column_span - 1].end - column->start;
    switch (cell->cell->alignment) {
    case CELL_LEFT:
        return column->start;
    case CELL_RIGHT:
        return column->start + width - cell->width;
    case CELL_ALPHABETIC:
        return column->start + (width - coordinate_max(column->alphabetic, cell->width)) / 2;
    default:
        break;
    }
    if (cell->point >= 0)
        return column->start + (width - column->whole - column->fraction) / 2 + column->whole -
               cell->point;
    return column->start + (cell->cell->is_block && cell->cell->alignment == CELL_NUMERIC
                                ? 0
                                : (width - cell->width) / 2);
}

/* The line being put together. */
struct table_line {
    struct pieces pieces;
    struct rule_segments rules;
    size_t number;
};

static void add_fill(const struct grid *grid, struct table_line *line, const struct grid_cell *cell)
{
    const struct grid_column *column = &grid->columns[cell->cell->column];
    *ARENA_PUSH(grid->layout->arena, &line->pieces) =
        (struct piece){.text = cell->cell->fill.data,
                       .length = (uint32_t)cell->cell->fill.length,
                       .node = cell->node,
                       .x = column->start,
                       .width = column[cell->cell->column_span - 1].end - column->start,
                       .kind = PIECE_MOTION};
}

/* A leader in an entry grows until the entry fills its column: "Index......". */
static coordinate room_for_leader(const struct grid *grid, const struct grid_cell *cell,
                                  const struct piece *piece)
{
    if (piece->node->kind != NODE_TAB || !piece->length || cell->cell->is_block)
        return 0;
    const size_t last = cell->cell->column + cell->cell->column_span - 1;
    return coordinate_max(grid->columns[last].end - cell_start(grid, cell) - cell->width, 0);
}

static void add_text(const struct grid *grid, struct table_line *line, const struct grid_row *row)
{
    for (size_t i = 0; row && i < row->cell_count; i++) {
        const struct grid_cell *cell = row->cells[i].owner;
        if (cell && cell->cell->fill.length && line->number == cell->top)
            add_fill(grid, line, cell);
        if (!cell || line->number < cell->top || line->number >= cell->top + cell->line_count)
            continue;
        const struct line *text = &grid->lines.items[cell->first_line + line->number - cell->top];
        const coordinate shift = cell_start(grid, cell) + text->shift;
        coordinate grown = 0;
        for (size_t j = 0; j < text->piece_count; j++) {
            struct piece *piece = ARENA_PUSH(grid->layout->arena, &line->pieces);
            *piece = text->pieces[j];
            piece->x += shift + grown;
            if (!grown) {
                grown = room_for_leader(grid, cell, piece);
                piece->width += grown;
            }
        }
    }
}

static void send(const struct grid *grid, struct table_line *line, const struct grid_row *row,
                 bool is_rule)
{
    const coordinate right = grid->columns[grid->table->column_count].divider;
    layout_emit(grid->layout, &(struct line){line->pieces.items, line->pieces.count, 0, right,
                                             line->rules.items, line->rules.count, row->node,
                                             is_rule && !line->pieces.count, false, false});
    line->pieces.count = line->rules.count = 0;
}

/* Text of a cell that spans rows may fall on the rule between them. */
static void send_rule(const struct grid *grid, struct table_line *line, const struct grid_row *row,
                      enum rule weight, const struct grid_row *above, const struct grid_row *below)
{
    grid_add_horizontal(grid, &line->rules, weight, above != below ? below : NULL);
    grid_add_verticals(grid, &line->rules, above, below);
    if (above && above != below)
        add_text(grid, line, below);
    send(grid, line, row, true);
}

/* Where a double frame takes two lines, the rules between columns end at the inner one. */
static void send_outer_frame(const struct grid *grid, struct table_line *line,
                             const struct grid_row *row)
{
    const struct grid_row edges = {
        .node = row->node, .cells = row->cells, .cell_count = !!row->cell_count};
    send_rule(grid, line, row, RULE_SINGLE, &edges, &edges);
}

static void send_frame(const struct grid *grid, struct table_line *line, const struct grid_row *row,
                       bool is_top)
{
    const enum rule frame = grid->table->frame;
    const bool is_twice = frame == RULE_DOUBLE && !grid->layout->device->has_double_rules;
    if (is_twice && is_top)
        send_outer_frame(grid, line, row);
    if (frame)
        send_rule(grid, line, row, is_twice ? RULE_SINGLE : frame, is_top ? NULL : row,
                  is_top ? row : NULL);
    if (is_twice && !is_top)
        send_outer_frame(grid, line, row);
}

/* On a terminal, a vertical rule starts in the middle of the line above its row, so shows there. */
static void send_cells(const struct grid *grid, struct table_line *line, struct grid_row *row)
{
    const bool next_is_near =
        row + 1 < grid->rows + grid->row_count && has_cells(row + 1) && !is_ruled_below(grid, row);
    for (; line->number < row->top + row->height && !grid->layout->is_done; line->number++) {
        const bool is_last = line->number + 1 == row->top + row->height;
        grid_add_verticals(grid, &line->rules, row,
                           is_last && next_is_near && grid->layout->device->is_grid ? row + 1
                                                                                    : row);
        if (line->number == row->top)
            grid_add_cell_rules(grid, &line->rules, row,
                                row > grid->rows && has_cells(row - 1) ? row - 1 : NULL);
        add_text(grid, line, row);
        send(grid, line, row, false);
    }
}

static void send_row(const struct grid *grid, struct table_line *line, struct grid_row *row)
{
    if (row->node->variant == ROW_RULE) {
        const struct grid_row *above = neighbour(grid, row, -1);
        const struct grid_row *below = neighbour(grid, row, 1);
        for (; line->number < row->top && !grid->layout->is_done; line->number++) {
            grid_add_verticals(grid, &line->rules, above, above);
            send(grid, line, row, false);
        }
        send_rule(grid, line, row, row->node->row->rule,
                  above || !grid->table->frame ? above : below,
                  below || !grid->table->frame ? below : above);
        line->number++;
        return;
    }
    send_cells(grid, line, row);
    if (is_ruled_below(grid, row)) {
        send_rule(grid, line, row, RULE_SINGLE, row, row + 1);
        line->number++;
    }
}

void layout_table(struct layout *layout, const struct node *node, int margin)
{
    struct grid *grid = ARENA_NEW(layout->arena, struct grid);
    struct table_line line = {0};
    if (!node->child)
        return;
    layout->block = node;
    gather(grid, layout, node, margin);
    grid_measure(grid);
    stack_rows(grid);
    struct grid_row *first = grid->rows;
    struct grid_row *last = &grid->rows[grid->row_count - 1];
    send_frame(grid, &line,
               has_cells(first) || !neighbour(grid, first, 1) ? first : neighbour(grid, first, 1),
               true);
    for (struct grid_row *row = first; row <= last && !layout->is_done; row++)
        send_row(grid, &line, row);
    send_frame(grid, &line,
               has_cells(last) || !neighbour(grid, last, -1) ? last : neighbour(grid, last, -1),
               false);
    /* As in groff, the frame's bottom line takes the place of a blank line after the table. */
    if (layout->device->is_grid)
        layout->space_credit = (coordinate)grid->table->frame * layout->device->line_height;
}
