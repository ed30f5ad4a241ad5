/* The rules on one line of a table. */
#include "layout/grid.h"

static void add(const struct grid *grid, struct rule_segments *rules, struct rule_segment segment)
{
    *ARENA_PUSH(grid->layout->arena, rules) = segment;
}

/* The rule left of `column`, which is the start of a cell or the table's right edge. */
static enum rule vertical_at(const struct grid *grid, const struct grid_row *row, size_t column)
{
    const struct table *table = grid->table;
    const uint8_t *verticals = row->node->row->verticals;
    const enum rule own = verticals ? verticals[column] : RULE_NONE;
    const bool is_edge = column == 0 || column == table->column_count;
    if (is_edge && table->frame)
        return table->frame;
    if (is_edge)
        return own ? RULE_SINGLE : RULE_NONE;
    return own ? own : table->rules_everywhere ? RULE_SINGLE : RULE_NONE;
}

static void add_vertical(const struct grid *grid, struct rule_segments *rules,
                         const struct grid_row *row, size_t column, bool up)
{
    const enum rule weight = vertical_at(grid, row, column);
    const struct device *device = grid->layout->device;
    const coordinate x = grid->columns[column].divider;
    const bool is_inner = column > 0 && column < grid->table->column_count;
    /* Without a way to draw it double, a rule is drawn twice where there is room. */
    const bool is_twice = weight == RULE_DOUBLE && !device->has_double_rules;
    if (!weight || (is_inner && !grid->columns[column - 1].gap))
        return;
    add(grid, rules, (struct rule_segment){x, x, is_twice ? RULE_SINGLE : weight, up, !up});
    if (is_twice && is_inner && x + device->en < grid->columns[column].start)
        add(grid, rules,
            (struct rule_segment){x + device->en, x + device->en, RULE_SINGLE, up, !up});
}

static void add_halves(const struct grid *grid, struct rule_segments *rules,
                       const struct grid_row *row, bool up)
{
    for (size_t i = 0; i < row->cell_count; i++)
        add_vertical(grid, rules, row, row->cells[i].cell->column, up);
    add_vertical(grid, rules, row, grid->table->column_count, up);
}

void grid_add_verticals(const struct grid *grid, struct rule_segments *rules,
                        const struct grid_row *above, const struct grid_row *below)
{
    if (above)
        add_halves(grid, rules, above, true);
    if (below)
        add_halves(grid, rules, below, false);
}

static void add_across(const struct grid *grid, struct rule_segments *rules, enum rule weight,
                       size_t from, size_t to)
{
    if (from < to)
        add(grid, rules,
            (struct rule_segment){grid->columns[from].divider, grid->columns[to].divider, weight,
                                  false, false});
}

void grid_add_horizontal(const struct grid *grid, struct rule_segments *rules, enum rule weight,
                         const struct grid_row *below)
{
    size_t from = 0;
    for (size_t i = 0; below && i < below->cell_count; i++) {
        const struct cell *cell = below->cells[i].cell;
        if (!cell->is_covered)
            continue;
        add_across(grid, rules, weight, from, cell->column);
        from = cell->column + cell->column_span;
    }
    add_across(grid, rules, weight, from, grid->table->column_count);
}

void grid_add_cell_rules(const struct grid *grid, struct rule_segments *rules,
                         const struct grid_row *row, const struct grid_row *above)
{
    for (size_t i = 0; i < row->cell_count; i++) {
        const struct cell *cell = row->cells[i].cell;
        const size_t end = cell->column + cell->column_span;
        if (cell->fill.length)
            continue;
        if (cell->rule && cell->rule_is_short)
            add(grid, rules,
                (struct rule_segment){grid->columns[cell->column].start, grid->columns[end - 1].end,
                                      cell->rule, false, false});
        else if (cell->rule)
            add_across(grid, rules, cell->rule, cell->column, end);
        if (cell->rule && !cell->rule_is_short && above) {
            add_vertical(grid, rules, above, cell->column, true);
            add_vertical(grid, rules, above, end, true);
        }
    }
}
