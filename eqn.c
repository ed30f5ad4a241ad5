/* The front door of the eqn parser: its macros, and equations within a line. */
#include "base/ascii.h"
#include "eqn/state.h"

static void read_inline(void *parser, struct slice source);

static void watch_for_delimiters(struct eqn *eqn, bool watches)
{
    if (watches && eqn->delimiters[0] && !eqn->delimiters_are_off)
        roff_set_inline_reader(eqn->roff, eqn->delimiters[0], eqn->delimiters[1], read_inline, eqn);
    else
        roff_set_inline_reader(eqn->roff, '\0', '\0', NULL, NULL);
}

/* Returns false if there was nothing to show. */
static bool set_equation(struct eqn *eqn, struct slice source, bool is_display)
{
    watch_for_delimiters(eqn, false);
    struct math *row = eqn_parse(eqn, source);
    watch_for_delimiters(eqn, true);
    if (!row->child)
        return false;
    row->is_display = is_display;
    const struct roff_font font = roff_font(eqn->roff);
    struct node *span = flow_begin_span(eqn->flow, NODE_EQUATION, 0, row);
    span->math = row;
    span->position = eqn->position;
    eqn_spell(eqn, row);
    flow_end_span(eqn->flow, row);
    roff_restore_font(eqn->roff, font);
    return true;
}

static void read_inline(void *parser, struct slice source)
{
    struct eqn *eqn = parser;
    if (eqn->is_open)
        return;
    eqn->position = roff_position(eqn->roff);
    set_equation(eqn, source, false);
}

static bool filter_line(void *parser, struct slice line)
{
    struct eqn *eqn = parser;
    if (slice_starts_with(line, ".")) {
        const struct slice request = slice_trim(slice_drop(line, 1));
        if (slice_starts_with(request, "EN") &&
            (request.length == 2 || ascii_is_one_of(request.data[2], " \t\\")))
            return false;
        if (!request.length || slice_starts_with(request, "\\\""))
            return true;
    }
    buffer_append(&eqn->source, line);
    buffer_append_byte(&eqn->source, '\n');
    return true;
}

static void open_equation(struct eqn *eqn, const struct roff_call *call)
{
    roff_reject_arguments(eqn->roff, call, 0);
    if (eqn->is_open)
        return;
    eqn->is_open = true;
    eqn->position = call->position;
    eqn->source = (struct buffer){.arena = eqn->flow->arena};
    eqn->outer_filter =
        roff_swap_line_filter(eqn->roff, (struct roff_line_filter){filter_line, eqn});
}

static void close_equation(struct eqn *eqn)
{
    eqn->is_open = false;
    roff_swap_line_filter(eqn->roff, eqn->outer_filter);
    if (set_equation(eqn, buffer_slice(&eqn->source), !eqn->flow->target.line_is_open))
        roff_end_line(eqn->roff);
}

static void end_equation(struct eqn *eqn, const struct roff_call *call)
{
    roff_reject_arguments(eqn->roff, call, 0);
    if (eqn->is_open)
        close_equation(eqn);
    else
        flow_report(eqn->flow, MESSAGE_BLOCK_NOT_OPEN, call->name);
}

struct eqn_macro {
    const char *name;
    void (*run)(struct eqn *eqn, const struct roff_call *call);
};

static const void *find_macro(struct slice name)
{
    static const struct eqn_macro macros[] = {{"EN", end_equation}, {"EQ", open_equation}};
    return SLICE_SEARCH(name, macros);
}

static void run_macro(void *parser, const void *macro, const struct roff_call *call)
{
    ((const struct eqn_macro *)macro)->run(parser, call);
}

struct eqn *eqn_start(struct flow *flow)
{
    static const struct roff_package package = {find_macro, run_macro, true, "EQ"};
    struct eqn *eqn = ARENA_NEW(flow->arena, struct eqn);
    *eqn = (struct eqn){.flow = flow, .roff = flow->roff, .definitions = {.arena = flow->arena}};
    roff_load(flow->roff, &package, eqn);
    return eqn;
}

void eqn_finish(struct eqn *eqn)
{
    if (!eqn->is_open)
        return;
    eqn_report(eqn, MESSAGE_BLOCK_UNCLOSED, SLICE("EQ"));
    close_equation(eqn);
}
