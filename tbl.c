/*
 * The front door of the tbl parser. Between `.TS` and `.TE` it sees each input line before roff
 * does, and reads it according to the phase that the table is in:
 *
 *     .TS
 *     box tab(;);     options, up to a semicolon
 *     lb l.           layout, up to a full stop
 *     tea;T{          data
 *     Long text.      a text block, which roff and the page's macros read as usual
 *     T}
 *     .TE
 *
 * Requests and macro calls are left to roff in every phase.
 */
#include "base/ascii.h"
#include "tbl/state.h"

static bool is_request(struct slice line)
{
    return line.length > 1 && line.data[0] == '.' && !ascii_is_digit(line.data[1]);
}

static bool ends_block(const struct tbl *tbl, struct slice line)
{
    if (!slice_starts_with(line, "T}"))
        return false;
    const struct slice rest = slice_drop(line, 2);
    return !slice_trim(rest).length ||
           (tbl->open.trims_spaces ? slice_trim(rest) : rest).data[0] == tbl->open.separator ||
           rest.data[0] == tbl->open.separator;
}

/* Within a table, `.TH` is not man's title but the end of the rows that form the table's head. */
static bool ends_head(struct slice line)
{
    if (!slice_starts_with(line, "."))
        return false;
    const struct slice rest = slice_trim(slice_drop(line, 1));
    return slice_starts_with(rest, "TH") &&
           (rest.length == 2 || ascii_is_one_of(rest.data[2], " \t\\"));
}

static bool filter_line(void *parser, struct slice line)
{
    struct tbl *tbl = parser;
    struct open_table *open = &tbl->open;
    if (open->phase == PHASE_BLOCK) {
        if (!ends_block(tbl, line))
            return false;
        tbl_end_block(tbl, slice_drop(line, 2));
    } else if (ends_head(line)) {
        open->table->head_rows = open->row_count;
    } else if (open->phase == PHASE_DATA) {
        if (is_request(line) || slice_is(line, "."))
            return false;
        tbl_read_data(tbl, line);
    } else {
        if (is_request(slice_trim(line)) && line.data[0] == '.')
            return false;
        if (open->phase == PHASE_OPTIONS)
            line = tbl_read_options(tbl, line);
        open->phase = PHASE_LAYOUT;
        if (tbl_abandon_layout(tbl, line))
            tbl_read_data(tbl, line);
        else
            tbl_read_layout(tbl, line);
    }
    return true;
}

static void start_table(struct tbl *tbl, const struct roff_call *call)
{
    struct flow *flow = tbl->flow;
    struct roff *roff = tbl->roff;
    struct open_table *open = &tbl->open;
    if (open->phase) {
        flow_report(flow, MESSAGE_TABLE_NESTED, call->name);
        return;
    }
    tbl->before_table(tbl->user);
    flow_note_separator(flow, SEPARATOR_OTHER);
    *open = (struct open_table){
        .phase = PHASE_OPTIONS,
        .table = ARENA_NEW(flow->arena, struct table),
        .separator = '\t',
        .decimal_point = '.',
        .row_tail = &open->rows,
        .surroundings = {roff_font(roff), roff_indent(roff), roff_adjustment(roff), roff_size(roff),
                         roff_fills(roff)},
        .entry_font = roff_font(roff),
    };
    open->table->settings = roff_settings(roff);
    open->node = flow_open(flow, NODE_TABLE, 0, open->surroundings.indent);
    open->node->table = open->table;
    tbl_begin_between_rows(tbl);
    roff_swap_line_filter(roff, (struct roff_line_filter){filter_line, tbl});
}

static void close_block(struct tbl *tbl, struct position position)
{
    if (tbl->open.phase != PHASE_BLOCK)
        return;
    context_report(tbl->flow->context, MESSAGE_TABLE_BLOCK_UNCLOSED, position, SLICE(""));
    tbl_end_block(tbl, SLICE(""));
}

static void continue_table(struct tbl *tbl, const struct roff_call *call)
{
    struct open_table *open = &tbl->open;
    close_block(tbl, call->position);
    if (!open->phase)
        flow_report(tbl->flow, MESSAGE_BLOCK_NOT_OPEN, call->name);
    if (open->phase != PHASE_DATA)
        return;
    open->phase = PHASE_LAYOUT;
    open->next_format = open->first_format = open->formats.count;
}

static void close_table(struct tbl *tbl)
{
    struct roff *roff = tbl->roff;
    struct open_table *open = &tbl->open;
    close_block(tbl, open->node->position);
    const int space = tbl_end_between_rows(tbl);
    if (!open->has_data)
        context_report(tbl->flow->context, MESSAGE_TABLE_EMPTY, open->node->position, SLICE(""));
    tbl_complete_rows(tbl);
    open->phase = PHASE_NONE;
    roff_swap_line_filter(roff, (struct roff_line_filter){0});
    flow_close(tbl->flow, open->node);
    roff_set_no_space(roff, false);
    roff_space(roff, space);
    roff_restore_font(roff, open->surroundings.font);
    roff_set_fill(roff, open->surroundings.fills);
    roff_set_adjustment(roff, open->surroundings.adjustment);
    roff_set_indent(roff, open->surroundings.indent);
    flow_note_separator(tbl->flow, SEPARATOR_OTHER);
}

static void end_table(struct tbl *tbl, const struct roff_call *call)
{
    if (tbl->open.phase)
        close_table(tbl);
    else
        flow_report(tbl->flow, MESSAGE_BLOCK_NOT_OPEN, call->name);
}

struct tbl_macro {
    const char *name;
    void (*run)(struct tbl *tbl, const struct roff_call *call);
};

static const void *find_macro(struct slice name)
{
    static const struct tbl_macro macros[] = {
        {"T&", continue_table}, {"TE", end_table}, {"TS", start_table}};
    return SLICE_SEARCH(name, macros);
}

static void run_macro(void *parser, const void *macro, const struct roff_call *call)
{
    struct tbl *tbl = parser;
    const struct tbl_macro *row = macro;
    if (!tbl->stands_aside)
        row->run(tbl, call);
    else if (row->run == start_table)
        tbl->before_table(tbl->user);
}

void tbl_stand_aside(struct tbl *tbl)
{
    tbl->stands_aside = true;
}

struct tbl *tbl_start(struct flow *flow, void (*before_table)(void *user), void *user)
{
    static const struct roff_package package = {find_macro, run_macro, true, "TS"};
    struct tbl *tbl = ARENA_NEW(flow->arena, struct tbl);
    *tbl =
        (struct tbl){.flow = flow, .roff = flow->roff, .before_table = before_table, .user = user};
    roff_load(flow->roff, &package, tbl);
    return tbl;
}

void tbl_finish(struct tbl *tbl)
{
    if (!tbl->open.phase)
        return;
    context_report(tbl->flow->context, MESSAGE_BLOCK_UNCLOSED, tbl->open.node->position,
                   SLICE("TS"));
    close_table(tbl);
}
