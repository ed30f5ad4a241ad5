/*
 * Lists that the page opens and closes itself, with groff's `.LS` and `.LE`:
 *
 *     .LS itemized 1 3n     the kind; whether it is compact; the indent of the items' text
 *     .IP \(bu
 *     Green tea.
 *     .LE
 *
 * The items are ordinary `.TP` and `.IP` paragraphs, so the kind shows in their tags, and
 * man/lists.c finds it there as in any other page.
 */
#include "man/state.h"

static bool is_kind(struct slice name)
{
    static const char kinds[][12] = {"definition", "enumerated", "itemized"};
    return SLICE_IS_AMONG(name, kinds);
}

void man_macro_list(struct man *man, const struct roff_call *call, int variant)
{
    static const struct roff_call no_arguments;
    struct explicit_list *list = ARENA_NEW(man->flow->arena, struct explicit_list);
    int compactness = 0;
    (void)variant;
    if (!is_kind(prologue_argument(man->flow, call, 0)))
        flow_report(man->flow, MESSAGE_LIST_KIND_UNKNOWN, prologue_argument(man->flow, call, 0));
    roff_reject_arguments(man->roff, call, 3);
    man_read_distance(man, call, 1, 'u', &compactness);
    *list = (struct explicit_list){.outer = man->list,
                                   .position = call->position,
                                   .is_compact = compactness > 0,
                                   .outer_indent = man->prevailing_indent};
    /* A list within another is set in, unless the page has done that with `.RS`. */
    list->is_shifted = man->list && man->list->shifts == man_count_shifts(man);
    if (list->is_shifted)
        man_macro_shift(man, &no_arguments, 0);
    list->shifts = man_count_shifts(man);
    man_read_distance(man, call, 2, 'n', &man->prevailing_indent);
    man->list = list;
}

void man_macro_end_list(struct man *man, const struct roff_call *call, int variant)
{
    const struct explicit_list *list = man->list;
    (void)variant;
    if (!list) {
        flow_report(man->flow, MESSAGE_BLOCK_NOT_OPEN, call->name);
        return;
    }
    roff_reject_arguments(man->roff, call, 0);
    man_close_shifts(man, list->shifts - list->is_shifted);
    man->prevailing_indent = list->outer_indent;
    man->list = list->outer;
}

void man_space_item(struct man *man)
{
    struct explicit_list *list = man->list;
    if (!list)
        return;
    const bool is_close = list->has_item || (list->outer && list->outer->is_compact);
    list->has_item = true;
    if (!list->is_compact || !is_close)
        return;
    roff_break(man->roff);
    roff_set_no_space(man->roff, true);
}

void man_abandon_lists(struct man *man)
{
    for (; man->list; man->list = man->list->outer)
        context_report(man->flow->context, MESSAGE_BLOCK_UNCLOSED, man->list->position,
                       SLICE("LS"));
}
