/* Synopses of commands and functions, from `.SY` to `.YS`. */
#include "base/integer.h"
#include "man/state.h"

static void put_name(struct man *man, const struct roff_call *call, enum role role)
{
    roff_set_font(man->roff, FONT_BOLD);
    flow_begin_span(man->flow, NODE_SPAN, (int)role, call);
    if (call->count)
        roff_play(man->roff, call->arguments);
    flow_end_span(man->flow, call);
}

/* After `.YS` with an argument, the next synopsis wraps at the same column as the last. */
static int choose_hang(struct synopsis *synopsis, int width)
{
    if (!synopsis->keeps_hang)
        synopsis->hang = integer_clamp(width, 0, UNITS_MOST);
    synopsis->keeps_hang = false;
    return synopsis->hang;
}

/* A command is a list item with its name as the tag, so that its arguments wrap beside the name. */
static void start_command(struct man *man, const struct roff_call *call)
{
    const int width = call->count ? roff_argument_width(man->roff, call->arguments) : 0;
    man_start_paragraph(man, SEPARATOR_BLOCK);
    man_open_item(man, LIST_SYNOPSIS, ITEM_RUN_ON,
                  choose_hang(&man->synopsis, width + UNITS_PER_EN));
    put_name(man, call, ROLE_NAME);
    roff_end_line(man->roff);
    if (!roff_fills(man->roff))
        roff_break(man->roff);
}

/*
 * A second argument makes it a function. That starts no paragraph, because its type comes first:
 *
 *     .B int
 *     .SY boil (
 *     .BI int\~ litres );
 *     .YS
 *
 * gives "int boil(int litres);", and any further lines start below the first parameter.
 */
static void start_function(struct man *man, const struct roff_call *call)
{
    struct roff *roff = man->roff;
    const int margin = man->synopsis.indent_before;
    const struct roff_argument width_so_far = roff_argument_from(roff, SLICE("\\n[.k]"));
    int width = 0;
    flow_note_separator(man->flow, SEPARATOR_OTHER);
    roff_set_indent(roff, margin);
    put_name(man, call, ROLE_FUNCTION);
    roff_play(roff, &call->arguments[1]);
    roff_set_font(roff, FONT_ROMAN);
    roff_argument_number(roff, &width_so_far, 'u', &width, NULL);
    roff_set_indent(roff, margin + choose_hang(&man->synopsis, width));
}

void man_macro_synopsis(struct man *man, const struct roff_call *call, int variant)
{
    struct roff *roff = man->roff;
    struct synopsis *synopsis = &man->synopsis;
    (void)variant;
    man_check_unused(man, call, 2);
    if (synopsis->is_open) {
        roff_break(roff);
        roff_set_no_space(roff, true);
    } else {
        synopsis->indent_before = roff_indent(roff);
        synopsis->adjustment_before = roff_adjustment(roff);
        roff_set_adjustment(roff, ADJUST_LEFT);
    }
    synopsis->is_open = true;
    synopsis->is_function = call->count > 1;
    if (synopsis->is_function)
        start_function(man, call);
    else
        start_command(man, call);
}

void man_macro_end_synopsis(struct man *man, const struct roff_call *call, int variant)
{
    struct synopsis *synopsis = &man->synopsis;
    (void)variant;
    if (!synopsis->is_open) {
        flow_report(man->flow, MESSAGE_BLOCK_NOT_OPEN, call->name);
        return;
    }
    synopsis->is_open = false;
    synopsis->keeps_hang = call->count;
    if (synopsis->is_function)
        roff_break(man->roff);
    else
        man_return_to_base(man);
    roff_set_indent(man->roff, synopsis->indent_before);
    roff_set_adjustment(man->roff, synopsis->adjustment_before);
}
