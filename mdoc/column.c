/*
 * Lists with columns, which become tables. Each argument of `.Bl -column` is a sample of one
 * column's width, each `.It` starts a row, and `Ta` or a tab starts the next cell:
 *
 *     .Bl -column Oolong Minutes
 *     .It Green Ta 2
 *
 * A list may also do without `.It`. Each of its lines is then a row.
 */
#include "base/integer.h"
#include "base/unicode.h"
#include "mdoc/block.h"
#include "mdoc/list.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

enum { MOST_UNDECLARED = 40 };

/* The more columns there are, the closer they stand. */
static void set_gaps(struct list *list)
{
    const size_t count = list->columns.count - 1;
    int gap = 4;
    if (count >= 5)
        gap = count == 5 ? 3 : 1;
    for (size_t i = 0; i < count; i++)
        list->columns.items[i].gap = gap * UNITS_PER_EN;
}

static void add_column(struct mdoc *mdoc, struct list *list)
{
    *ARENA_PUSH(mdoc->flow->arena, &list->columns) = (struct column){0};
    list->table->columns = list->columns.items;
    list->table->column_count = list->columns.count;
}

/* After the columns that the list declares comes one more, for whatever else a row has. */
void mdoc_make_table(struct mdoc *mdoc, struct list *list)
{
    list->declared_columns = list->columns.count;
    list->table = ARENA_NEW(mdoc->flow->arena, struct table);
    *list->table = (struct table){.settings = roff_settings(mdoc->roff), .has_fixed_columns = true};
    add_column(mdoc, list);
    set_gaps(list);
}

void mdoc_end_table(struct mdoc *mdoc, struct block *block)
{
    enum { WIDEST = 30 }; /* A longer cell pushes the next one down, and leaves it room. */
    struct list *list = block->list;
    if (list->declared_columns || !block->node)
        return;
    set_gaps(list);
    for (const struct node *row = block->node->child; row; row = row->next) {
        for (const struct node *cell = row->child; cell && cell->next; cell = cell->next) {
            const size_t length = unicode_text_width(node_text(mdoc->flow->arena, cell));
            if (cell->kind != NODE_CELL || length > WIDEST)
                continue;
            struct column *column = &list->columns.items[cell->cell->column];
            column->width = integer_max(column->width, (int)length * UNITS_PER_EN);
        }
    }
    for (const struct node *row = block->node->child; row; row = row->next) {
        int indent = 0;
        for (struct node *cell = row->child; cell && cell->kind == NODE_CELL; cell = cell->next) {
            const struct column *column = &list->columns.items[cell->cell->column];
            cell->indent = indent;
            indent += column->width + column->gap;
        }
    }
}

static void open_cell(struct mdoc *mdoc, struct list *list)
{
    struct flow *flow = mdoc->flow;
    const struct table *table = list->table;
    const size_t column = list->cell_count++;
    if (!list->declared_columns && column == table->column_count && column < MOST_UNDECLARED)
        add_column(mdoc, list);
    /* Any cells beyond the last column run on in that one. */
    if (column >= table->column_count) {
        mdoc_join(mdoc);
        return;
    }
    const bool runs_on = column && flow->target.line_is_open;
    const int margin = column ? list->cell_margin + table->columns[column - 1].width +
                                    table->columns[column - 1].gap
                              : flow_margin(flow);
    const struct node *previous = flow_find(flow, NODE_CELL);
    if (previous && previous->parent == list->item)
        previous->cell->reaches_margin = false;
    flow_close_inside(flow, list->item);
    struct node *node = flow_open(flow, NODE_CELL, 0, margin);
    node->cell = ARENA_NEW(flow->arena, struct cell);
    *node->cell =
        (struct cell){.column = column, .column_span = 1, .row_span = 1, .reaches_margin = true};
    list->cell_margin = integer_clamp(margin, -UNITS_MOST, UNITS_MOST);
    flow->target.line_is_open = runs_on;
    mdoc->line.needs_gap = false;
}

static void open_row(struct mdoc *mdoc, struct block *block)
{
    struct flow *flow = mdoc->flow;
    struct list *list = block->list;
    if (!list->count++) {
        if (!list->is_compact)
            mdoc_separate(mdoc);
        block->node = flow_open(flow, NODE_TABLE, 0, flow_margin(flow) + list->offset);
        block->node->table = list->table;
    }
    flow_close_inside(flow, block->node);
    list->item = flow_open(flow, NODE_ROW, ROW_CELLS, flow_margin(flow));
    list->item->row = ARENA_NEW(flow->arena, struct row);
    list->cell_count = 0;
    list->item_atoms = flow->atoms;
    open_cell(mdoc, list);
}

void mdoc_end_row(struct mdoc *mdoc, struct list *list)
{
    const size_t columns = list->declared_columns;
    /* A row of empty cells, such as `.It Ta`, is a blank line. */
    if (list->item && list->item_atoms == mdoc->flow->atoms) {
        roff_put_dummy(mdoc->roff);
        flow_keep_dummy(mdoc->flow);
    }
    if (list->row_is_pending)
        mdoc_report_at(mdoc, MESSAGE_MACRO_EMPTY, list->item_position, "It");
    else if (list->item && (list->cell_count < columns || list->cell_count > columns + 1))
        mdoc_report_at(
            mdoc, MESSAGE_CELL_COUNT, list->item->position,
            arena_format(mdoc->flow->arena, "%zu for %zu columns", list->cell_count, columns).data);
    list->row_is_pending = false;
    list->item = NULL;
}

struct split_line {
    struct {
        struct roff_argument *items;
        size_t count, capacity;
    } arguments;
    struct {
        bool *items;
        size_t count, capacity;
    } literal;
};

static void add(struct mdoc *mdoc, struct split_line *line, struct roff_argument argument,
                struct slice source, bool is_literal)
{
    argument.source = source;
    argument.is_plain = roff_argument_from(mdoc->roff, source).is_plain;
    *ARENA_PUSH(mdoc->flow->arena, &line->arguments) = argument;
    *ARENA_PUSH(mdoc->flow->arena, &line->literal) = is_literal;
}

/* Turns each tab into a `Ta` argument. As in mandoc, a word that touches a tab calls no macro. */
static void split_argument(struct mdoc *mdoc, struct split_line *line,
                           const struct roff_argument *argument)
{
    const bool has_tabs = slice_has(argument->source, '\t');
    struct slice rest = argument->source;
    while (slice_has(rest, '\t')) {
        const struct slice word = slice_split(&rest, '\t');
        if (word.length)
            add(mdoc, line, *argument, word, true);
        add(mdoc, line, *argument, SLICE("Ta"), false);
    }
    add(mdoc, line, *argument, rest, has_tabs);
}

static void replace_tabs(struct mdoc *mdoc)
{
    const struct roff_call *call = mdoc->line.call;
    bool has_tabs = false;
    for (size_t i = 0; i < call->count; i++)
        has_tabs = has_tabs || slice_has(call->arguments[i].source, '\t');
    if (!has_tabs)
        return;
    struct split_line line = {0};
    for (size_t i = 0; i < call->count; i++)
        split_argument(mdoc, &line, &call->arguments[i]);
    struct roff_call *split = arena_allocate(mdoc->flow->arena, sizeof(*split));
    *split = (struct roff_call){call->name, call->position, line.arguments.items,
                                line.arguments.count, call->breaks};
    mdoc_start_line(mdoc, split, true);
    mdoc->line.is_literal = line.literal.items;
}

void mdoc_start_row(struct mdoc *mdoc, struct block *block, bool is_explicit)
{
    struct list *list = block->list;
    list->has_explicit_rows = is_explicit;
    list->row_is_pending = is_explicit && !mdoc->line.call->count;
    list->item_position = roff_position(mdoc->roff);
    if (list->row_is_pending)
        return;
    if (mdoc->line.call)
        replace_tabs(mdoc);
    open_row(mdoc, block);
}

void mdoc_start_pending_row(struct mdoc *mdoc, struct block *block)
{
    mdoc_report_at(mdoc, MESSAGE_CELL_ON_NEXT_LINE, block->list->item_position, "It");
    block->list->row_is_pending = false;
    open_row(mdoc, block);
}

bool mdoc_next_cell(struct mdoc *mdoc)
{
    struct block *block = mdoc_find_block(mdoc, BLOCK_LIST);
    if (!block || block->list->style != STYLE_COLUMN || !block->list->item)
        return false;
    mdoc_close_implicit_blocks(mdoc, true);
    open_cell(mdoc, block->list);
    return true;
}

void mdoc_macro_cell(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    if (!mdoc_next_cell(mdoc)) {
        mdoc_report(mdoc, MESSAGE_CELL_OUTSIDE_LIST, macro->name);
        if (mdoc->line.is_first)
            mdoc_drop_rest(mdoc);
    } else if (mdoc->line.is_first) {
        mdoc_report(mdoc, MESSAGE_CELL_FIRST_ON_LINE, macro->name);
    }
}
