/* Making a table rectangular once it has ended, when at last its number of columns is known. */
#include "tbl/state.h"

static void fill_row(struct tbl *tbl, struct node *row)
{
    struct node **tail = &row->child;
    size_t column = 0;
    for (; *tail; tail = &(*tail)->next)
        column += (*tail)->cell->column_span;
    for (; column < tbl->open.columns.count; tail = &(*tail)->next) {
        *tail = tbl_create_cell(tbl, column++);
        (*tail)->parent = row;
    }
}

static void set_verticals(struct tbl *tbl, struct node *row, const struct format_row *format)
{
    uint8_t *verticals = ARENA_ARRAY(tbl->flow->arena, uint8_t, tbl->open.columns.count + 1);
    for (size_t i = 0; i < format->count; i++)
        verticals[i] = (uint8_t)format->items[i].vertical;
    verticals[format->count] = (uint8_t)format->last_vertical;
    row->row->verticals = verticals;
}

/*
 * Counts vertical spans. `owners` has, for each column, the latest cell above that starts there. A
 * cell marked with `^` extends that cell by a row if both have the same columns; else it is empty.
 */
static void join_spans(struct cell **owners, const struct node *row)
{
    for (const struct node *node = row->child; node; node = node->next) {
        struct cell *cell = node->cell;
        struct cell *owner = owners[cell->column];
        cell->is_covered = cell->is_covered && owner && owner->column_span == cell->column_span;
        if (cell->is_covered)
            owner->row_span++;
        for (size_t i = 0; !cell->is_covered && i < cell->column_span; i++)
            owners[cell->column + i] = i ? NULL : cell;
    }
}

void tbl_complete_rows(struct tbl *tbl)
{
    struct open_table *open = &tbl->open;
    struct context *context = tbl->flow->context;
    if (!open->columns.count)
        return;
    struct cell **owners = ARENA_ARRAY(tbl->flow->arena, struct cell *, open->columns.count);
    const struct format_row *format = open->row_formats.items;
    size_t allowance = LIMIT_TABLE_CELLS;
    if (open->table->head_rows > allowance / open->columns.count)
        open->table->head_rows = 0;
    for (struct node **row = &open->rows; *row; row = &(*row)->next) {
        if (allowance < open->columns.count) {
            context_reach_limit(context, MESSAGE_LIMIT_TABLE, (*row)->position);
            *row = NULL;
            break;
        }
        allowance -= open->columns.count;
        if ((*row)->variant != ROW_CELLS)
            continue;
        fill_row(tbl, *row);
        set_verticals(tbl, *row, format++);
        join_spans(owners, *row);
    }
    open->table->columns = open->columns.items;
    open->table->column_count = open->columns.count;
    open->node->child = open->rows;
}
