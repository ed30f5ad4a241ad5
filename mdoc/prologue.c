/* The date, the title and the operating system, and the header and footer made of them. */
#include "mdoc/state.h"

#include <sys/utsname.h>

static void check_place(struct mdoc *mdoc, const struct mdoc_macro *macro, bool is_repeated,
                        bool is_out_of_order)
{
    if (is_repeated)
        mdoc_report(mdoc, MESSAGE_PROLOGUE_DUPLICATE, macro->name);
    else if (mdoc->prologue.is_over)
        mdoc_report(mdoc, MESSAGE_PROLOGUE_LATE, macro->name);
    else if (is_out_of_order)
        mdoc_report(mdoc, MESSAGE_PROLOGUE_ORDER, macro->name);
}

static struct slice take_all(struct mdoc *mdoc)
{
    mdoc_drop_rest(mdoc);
    return mdoc_join_arguments(mdoc, 0, mdoc->line.call->count);
}

void mdoc_macro_date(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct prologue *prologue = &mdoc->prologue;
    const struct slice date = take_all(mdoc);
    check_place(mdoc, macro, prologue->has_date, prologue->has_title || prologue->has_system);
    prologue->has_date = true;
    prologue->uses_keyword = slice_starts_with(date, "$Mdocdate");
    prologue->date_position = roff_position(mdoc->roff);
    prologue_set_date(mdoc->flow, date, mdoc->options.now);
}

void mdoc_macro_title(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct flow *flow = mdoc->flow;
    struct metadata *metadata = &flow->document->metadata;
    struct prologue *prologue = &mdoc->prologue;
    const struct roff_call *call = mdoc->line.call;
    mdoc_drop_rest(mdoc);
    if (prologue->is_over) {
        mdoc_report(mdoc, MESSAGE_TITLE_LATE, macro->name);
        return;
    }
    check_place(mdoc, macro, prologue->has_title, prologue->has_system);
    prologue->has_title = true;
    prologue->title_position = call->position;
    prologue_set_title(flow, prologue_argument(flow, call, 0));
    prologue_set_section(flow, prologue_argument(flow, call, 1));
    metadata->architecture = arena_lower_case(flow->arena, prologue_argument(flow, call, 2));
    metadata->volume = document_volume(metadata->section);
    if (metadata->section.length && !metadata->volume.length) {
        flow_report(flow, MESSAGE_SECTION_UNKNOWN, metadata->section);
        metadata->volume = metadata->section;
    }
    roff_reject_arguments(mdoc->roff, call, 3);
}

static struct slice default_system(struct mdoc *mdoc)
{
    struct utsname names;
    if (mdoc->options.system)
        return slice_of(mdoc->options.system);
    if (uname(&names) >= 0)
        return arena_format(mdoc->flow->arena, "%s %s", names.sysname, names.release);
    mdoc_report(mdoc, MESSAGE_SYSTEM_UNKNOWN, "");
    return SLICE("UNKNOWN");
}

void mdoc_macro_operating_system(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct prologue *prologue = &mdoc->prologue;
    const struct slice system = take_all(mdoc);
    check_place(mdoc, macro, prologue->has_system, false);
    mdoc_check_last_word(mdoc, MESSAGE_DELIMITER_TRAILING);
    prologue->has_system = true;
    prologue->names_system = system.length;
    prologue->system_position = roff_position(mdoc->roff);
    mdoc->flow->document->metadata.system = system.length ? system : default_system(mdoc);
}

void mdoc_finish_prologue(struct mdoc *mdoc)
{
    struct arena *arena = mdoc->flow->arena;
    struct metadata *metadata = &mdoc->flow->document->metadata;
    const struct position nowhere = {0};
    if (!mdoc->prologue.has_date)
        mdoc_report_at(mdoc, MESSAGE_DATE_MISSING, nowhere, "");
    if (!mdoc->prologue.has_title)
        mdoc_report_at(mdoc, MESSAGE_TITLE_MISSING, nowhere, "");
    if (!mdoc->prologue.has_system)
        mdoc_report_at(mdoc, MESSAGE_SYSTEM_MISSING, nowhere, "");
    if (!metadata->title.length)
        metadata->title = SLICE("UNTITLED");
    if (!metadata->volume.length)
        metadata->volume = SLICE("LOCAL");
    const struct slice title =
        metadata->section.length ? arena_format(arena, "%.*s(%.*s)", SLICE_PRINTF(metadata->title),
                                                SLICE_PRINTF(metadata->section))
                                 : metadata->title;
    const struct slice volume =
        metadata->architecture.length
            ? arena_format(arena, "%.*s (%.*s)", SLICE_PRINTF(metadata->volume),
                           SLICE_PRINTF(metadata->architecture))
            : metadata->volume;
    metadata->header = (struct title_line){title, volume, title};
    metadata->footer = (struct title_line){metadata->system, metadata->date, metadata->system};
}
