/*
 * A table's data. Like tbl(1), this cuts each line into entries before roff reads them, so the
 * backslashes that it looks at, as in \^ and \_, are tbl's own syntax.
 */
#include "base/buffer.h"
#include "tbl/state.h"

const struct key tbl_plain_key = {.kind = KEY_TEXT, .alignment = CELL_LEFT};

static const struct key *key_at(const struct format_row *format, size_t column)
{
    return column < format->count ? &format->items[column] : &tbl_plain_key;
}

struct node *tbl_create_cell(struct tbl *tbl, size_t column)
{
    struct node *node = node_create(tbl->flow->arena, NODE_CELL, 0, roff_position(tbl->roff));
    node->cell = arena_allocate(tbl->flow->arena, sizeof(*node->cell));
    *node->cell = (struct cell){.column = column, .column_span = 1, .row_span = 1};
    context_spend(tbl->flow->context, sizeof(*node), node->position);
    return node;
}

static void enter_cell(struct tbl *tbl, struct node *cell, bool fills)
{
    flow_redirect(tbl->flow, cell, 0, &tbl->open.outside);
    roff_set_fill(tbl->roff, fills);
    roff_set_indent(tbl->roff, 0);
}

static void leave_cell(struct tbl *tbl)
{
    roff_take_interruption(tbl->roff);
    flow_trim(tbl->flow);
    roff_break(tbl->roff);
    flow_restore(tbl->flow, &tbl->open.outside);
}

static struct node *add_row(struct tbl *tbl, enum row_type type, int space)
{
    struct open_table *open = &tbl->open;
    struct node *row = node_create(tbl->flow->arena, NODE_ROW, (int)type, roff_position(tbl->roff));
    row->parent = open->node;
    row->row = ARENA_NEW(tbl->flow->arena, struct row);
    row->space = space;
    *open->row_tail = row;
    open->row_tail = &row->next;
    open->row_count++;
    return row;
}

/* Requests between rows may print text, which then gets a row of its own. */
void tbl_begin_between_rows(struct tbl *tbl)
{
    struct open_table *open = &tbl->open;
    if (!open->spare_cell)
        open->spare_cell = tbl_create_cell(tbl, 0);
    enter_cell(tbl, open->spare_cell, false);
    roff_restore_font(tbl->roff, open->entry_font);
}

int tbl_end_between_rows(struct tbl *tbl)
{
    struct open_table *open = &tbl->open;
    const int space = tbl->flow->target.space;
    open->entry_font = roff_font(tbl->roff);
    leave_cell(tbl);
    if (open->spare_cell->child) {
        open->spare_cell->cell->reaches_margin = true;
        open->spare_cell->parent = add_row(tbl, ROW_FREE, 0);
        open->spare_cell->parent->child = open->spare_cell;
        open->spare_cell = NULL;
    }
    return space;
}

static void start_row(struct tbl *tbl, int space)
{
    struct open_table *open = &tbl->open;
    open->format = &open->formats.items[open->next_format];
    open->next_format += open->next_format + 1 < open->formats.count;
    open->row = add_row(tbl, ROW_CELLS, space);
    open->cell_tail = &open->row->child;
    open->column = 0;
    *ARENA_PUSH(tbl->flow->arena, &open->row_formats) = *open->format;
}

/* Adds the cell for the next column, and for those that it spans. */
static struct node *add_cell(struct tbl *tbl)
{
    struct open_table *open = &tbl->open;
    const struct key *key = key_at(open->format, open->column);
    struct node *node = tbl_create_cell(tbl, open->column);
    struct cell *cell = node->cell;
    while (key_at(open->format, ++open->column)->kind == KEY_SPAN && key->kind != KEY_SPAN)
        cell->column_span++;
    context_spend(tbl->flow->context, cell->column_span - 1, node->position);
    cell->alignment = key->alignment;
    cell->placement = key->placement;
    cell->rule = key->rule;
    cell->is_covered = key->kind == KEY_DOWN;
    cell->has_no_width = key->has_no_width;
    node->parent = open->row;
    *open->cell_tail = node;
    open->cell_tail = &node->next;
    return node;
}

static void end_row(struct tbl *tbl)
{
    while (tbl->open.column < tbl->open.format->count)
        add_cell(tbl);
}

/* `_`, `=`, `\_`, `\=` and `\Rx` draw a line, and `\^` continues the cell above. None has text. */
static bool read_special_entry(struct tbl *tbl, struct cell *cell, struct slice entry)
{
    if (slice_starts_with(entry, "\\R")) {
        const struct roff_argument character = roff_argument_from(tbl->roff, slice_drop(entry, 2));
        cell->fill = roff_argument_text(tbl->roff, &character);
    }
    cell->is_covered = slice_is(entry, "\\^");
    cell->rule_is_short =
        slice_is(entry, "\\_") || slice_is(entry, "\\=") || slice_starts_with(entry, "\\R");
    if (cell->rule_is_short || slice_is(entry, "_") || slice_is(entry, "="))
        cell->rule = slice_last(entry) == '=' ? RULE_DOUBLE : RULE_SINGLE;
    return cell->is_covered || cell->rule;
}

/* In text, roff ignores `\a`. In an entry it is a leader, which fills the column with dots. */
static struct slice with_leaders(struct arena *arena, struct slice entry)
{
    struct buffer text = {.arena = arena};
    size_t copied = 0;
    for (size_t i = slice_find(entry, '\\'); i + 1 < entry.length; i++) {
        if (entry.data[i] != '\\' || entry.data[++i] != 'a')
            continue;
        buffer_append(&text, slice_between(entry.data + copied, entry.data + i - 1));
        buffer_append_byte(&text, '\001');
        copied = i + 1;
    }
    if (!copied)
        return entry;
    buffer_append(&text, slice_drop(entry, copied));
    return buffer_slice(&text);
}

static void set_entry(struct tbl *tbl, struct node *cell, const struct key *key, struct slice entry)
{
    struct open_table *open = &tbl->open;
    struct roff *roff = tbl->roff;
    const struct roff_argument argument =
        roff_argument_from(roff, with_leaders(tbl->flow->arena, entry));
    enter_cell(tbl, cell, true);
    roff_restore_font(roff, open->entry_font);
    if (key->has_font)
        roff_set_font(roff, key->font);
    if (key->size_change)
        roff_set_size(roff, open->surroundings.size + key->size_change);
    roff_play(roff, &argument);
    if (key->size_change)
        roff_set_size(roff, open->surroundings.size);
    if (slice_last(entry) == ' ')
        roff_put_space(roff, SPACE_FIXED, 0);
    if (key->has_font)
        roff_set_font(roff, open->surroundings.font.current);
    open->entry_font = roff_font(roff);
    leave_cell(tbl);
    if (key->alignment == CELL_NUMERIC)
        tbl_mark_alignment(tbl, cell);
}

static void start_block(struct tbl *tbl, struct node *cell, const struct key *key)
{
    struct open_table *open = &tbl->open;
    open->phase = PHASE_BLOCK;
    cell->cell->is_block = true;
    enter_cell(tbl, cell, open->surroundings.fills);
    roff_set_font(tbl->roff, open->surroundings.font.current);
    if (key->has_font)
        roff_set_font(tbl->roff, key->font);
    open->block_has_size = key->size_change;
    if (key->size_change)
        roff_set_size(tbl->roff, open->surroundings.size + key->size_change);
    if (key->macro.length)
        roff_call_macro(tbl->roff, key->macro);
}

static bool has_text(struct slice entry)
{
    static const char marks[][3] = {"", "=", "\\^", "_"};
    return !SLICE_IS_AMONG(slice_trim(entry), marks) && !slice_starts_with(entry, "\\\"");
}

/*
 * An entry beyond the last column, or under a `^` or `_` key, is not shown. It is still read, into
 * a cell that joins no row: if it is `T{`, the lines up to `T}` must not be taken for rows.
 */
static void read_entry(struct tbl *tbl, struct slice entry, bool is_last)
{
    struct open_table *open = &tbl->open;
    while (key_at(open->format, open->column)->kind == KEY_SPAN)
        add_cell(tbl);
    const struct key *key = key_at(open->format, open->column);
    const bool is_extra = open->column >= open->columns.count;
    struct node *cell = is_extra ? NULL : add_cell(tbl);
    if (is_extra || key->kind != KEY_TEXT) {
        if (has_text(entry))
            flow_report(tbl->flow,
                        is_extra ? MESSAGE_TABLE_EXTRA_CELLS : MESSAGE_TABLE_SPANNED_DATA, entry);
        cell = tbl_create_cell(tbl, 0);
    }
    if (is_last && slice_starts_with(entry, "T{") && slice_is(slice_trim(entry), "T{"))
        start_block(tbl, cell, key);
    else if (entry.length && !read_special_entry(tbl, cell->cell, entry))
        set_entry(tbl, cell, key, entry);
}

static void read_entries(struct tbl *tbl, struct slice rest)
{
    struct open_table *open = &tbl->open;
    for (bool is_last = false; !is_last && !tbl->flow->context->stopped;) {
        is_last = !slice_has(rest, open->separator);
        const struct slice entry = slice_split(&rest, open->separator);
        read_entry(tbl, open->trims_spaces ? slice_trim(entry) : entry, is_last);
    }
    if (open->phase == PHASE_BLOCK)
        return;
    end_row(tbl);
    tbl_begin_between_rows(tbl);
}

void tbl_end_block(struct tbl *tbl, struct slice rest)
{
    struct open_table *open = &tbl->open;
    open->phase = PHASE_DATA;
    if (open->block_has_size)
        roff_set_size(tbl->roff, open->surroundings.size);
    leave_cell(tbl);
    roff_set_adjustment(tbl->roff, open->surroundings.adjustment);
    if (slice_has(rest, open->separator)) {
        slice_split(&rest, open->separator);
        read_entries(tbl, rest);
    } else {
        end_row(tbl);
        tbl_begin_between_rows(tbl);
    }
}

/* A layout line such as `_ _ _` draws its row without using a data line, unless it is the last. */
static bool takes_no_data(const struct open_table *open)
{
    const struct format_row *format = &open->formats.items[open->next_format];
    for (size_t i = 0; i < format->count; i++)
        if (format->items[i].kind != KEY_RULE && (!i || format->items[i].kind != KEY_SPAN))
            return false;
    return format->count == open->columns.count && open->next_format + 1 < open->formats.count;
}

void tbl_read_data(struct tbl *tbl, struct slice line)
{
    if (!tbl->open.formats.count || tbl->open.next_format == tbl->open.formats.count)
        return;
    int space = tbl_end_between_rows(tbl);
    if (slice_is(line, "_") || slice_is(line, "=")) {
        add_row(tbl, ROW_RULE, space)->row->rule = line.data[0] == '_' ? RULE_SINGLE : RULE_DOUBLE;
        tbl_begin_between_rows(tbl);
        return;
    }
    for (; takes_no_data(&tbl->open); space = 0) {
        start_row(tbl, space);
        end_row(tbl);
    }
    tbl->open.has_data |= line.length > 0;
    start_row(tbl, space);
    read_entries(tbl, line);
}
