/* The macros that fill in the header and the footer. */
#include "man/state.h"

void man_macro_title(struct man *man, const struct roff_call *call, int variant)
{
    struct flow *flow = man->flow;
    struct metadata *metadata = &flow->document->metadata;
    (void)variant;
    if (man->has_title)
        flow_report(flow, MESSAGE_PROLOGUE_DUPLICATE, call->name);
    man->has_title = true;
    prologue_set_title(flow, prologue_argument(flow, call, 0));
    prologue_set_section(flow, prologue_argument(flow, call, 1));
    prologue_set_date(flow, prologue_argument(flow, call, 2), man->options.now);
    metadata->system = call->count > 3 || !man->options.system ? prologue_argument(flow, call, 3)
                                                               : slice_of(man->options.system);
    metadata->volume =
        call->count > 4 ? prologue_argument(flow, call, 4) : document_volume(metadata->section);
    roff_reject_arguments(man->roff, call, 5);
}

void man_macro_berkeley(struct man *man, const struct roff_call *call, int variant)
{
    static const char *const releases[] = {"3rd", "4th", "4.2", "4.3", "4.4"};
    (void)variant;
    const struct slice version = prologue_argument(man->flow, call, 0);
    const int index = version.length == 1 && version.data[0] >= '3' && version.data[0] <= '7'
                          ? version.data[0] - '3'
                          : 0;
    man->flow->document->metadata.system =
        arena_format(man->flow->arena, "%s Berkeley Distribution", releases[index]);
}

void man_macro_att(struct man *man, const struct roff_call *call, int variant)
{
    (void)variant;
    const struct slice version = prologue_argument(man->flow, call, 0);
    const struct slice release = prologue_argument(man->flow, call, 1);
    struct slice *system = &man->flow->document->metadata.system;
    if (!slice_is(version, "5"))
        *system = slice_is(version, "4") ? SLICE("System III") : SLICE("7th Edition");
    else
        *system = release.length ? arena_format(man->flow->arena, "System V Release %.*s",
                                                SLICE_PRINTF(release))
                                 : SLICE("System V");
}

void man_compose_titles(struct man *man)
{
    struct flow *flow = man->flow;
    struct metadata *metadata = &flow->document->metadata;
    if (!man->has_title) {
        context_report(flow->context, MESSAGE_TITLE_MISSING, (struct position){0}, SLICE(""));
        context_report(flow->context, MESSAGE_DATE_MISSING, (struct position){0}, SLICE(""));
    }
    const struct slice title =
        ARENA_JOIN(flow->arena, metadata->title, SLICE("("), metadata->section, SLICE(")"));
    metadata->header = (struct title_line){title, metadata->volume, title};
    metadata->footer = (struct title_line){metadata->system, metadata->date,
                                           man->options.mdoc_style ? metadata->system : title};
}
