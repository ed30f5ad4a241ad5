/* Widths and positions. */
#include "base/integer.h"
#include "host/host.h"

/* A point in the tree, and the blank space that was pending there. */
struct mark {
    struct layout_trial trial;
    int space;
};

int host_units(coordinate columns)
{
    return integer_clamp(columns * UNITS_PER_EN, -UNITS_MOST, UNITS_MOST);
}

int host_text_width(void *data, struct slice text)
{
    struct device *device = &((struct host *)data)->device;
    return host_units(device->measure(device, text, FONT_ROMAN));
}

struct layout_trial host_trial(const struct host *host, bool is_whole)
{
    const struct flow *flow = host->flow;
    const struct flow_target *target = &flow->target;
    const bool is_leaf = !is_whole && target->leaf;
    return (struct layout_trial){
        .root = is_leaf ? target->leaf : flow_root(flow),
        .margin = is_leaf ? flow_margin(flow) : 0,
        .last = target->last,
        .breaks = !target->line_is_open,
        .gap = target->gap,
    };
}

struct roff_place host_place(void *data)
{
    struct host *host = data;
    const struct flow *flow = host->flow;
    /* Only line numbers depend on more than the current leaf. */
    const bool is_whole = flow->settings->numbering;
    if (!flow->target.leaf && !is_whole)
        return (struct roff_place){.indent = flow->indent};
    const struct layout_trial trial = host_trial(host, is_whole);
    const struct layout_outcome outcome =
        layout_try(flow->context, &host->device, &host->options, &trial);
    return (struct roff_place){
        .on_output_line = host_units(outcome.on_output_line),
        .on_input_line = flow->target.starts_line ? 0 : host_units(outcome.on_input_line),
        .indent = flow->target.line_is_open       ? host_units(outcome.indent)
                  : flow->target.has_first_indent ? flow->target.first_indent
                                                  : flow->indent,
        .previous_line_width = host_units(outcome.previous_width),
        .hyphenated_lines = outcome.hyphenated_lines,
        .line_number = outcome.line_number,
        .unnumbered_lines = outcome.unnumbered_lines,
    };
}

const void *host_mark(void *data)
{
    const struct host *host = data;
    struct mark *mark = arena_allocate(host->flow->arena, sizeof(*mark));
    *mark = (struct mark){host_trial(host, true), host->flow->target.space};
    return mark;
}

int host_depth(void *data, const void *opaque)
{
    struct host *host = data;
    const struct mark *mark = opaque;
    const coordinate lines =
        layout_try(host->flow->context, &host->device, &host->options, &mark->trial).depth;
    return integer_clamp(lines * UNITS_PER_LINE + mark->space, 0, INT32_MAX / 2);
}

bool host_in_no_space_mode(void *data)
{
    return ((struct host *)data)->flow->target.no_space;
}
