/* Widths and positions. */
#include "base/integer.h"
#include "host/host.h"

int host_units(coordinate columns)
{
    return integer_clamp(columns * UNITS_PER_EN, -UNITS_MOST, UNITS_MOST);
}

int host_depth_units(coordinate lines)
{
    return integer_clamp(lines * UNITS_PER_LINE, 0, INT32_MAX / 2);
}

int host_text_width(void *data, struct slice text)
{
    struct device *device = &((struct host *)data)->device;
    return host_units(device->measure(device, text, FONT_ROMAN));
}

struct growing_end host_growing_end(const struct flow *flow)
{
    const struct flow_target *target = &flow->target;
    const bool may_be_trimmed = target->last_text && slice_last(target->last_text->text) == ' ' &&
                                target->last_text == target->last;
    return (struct growing_end){.leaf = target->leaf,
                                .text = may_be_trimmed ? target->last_text : NULL,
                                .line_is_open = target->line_is_open,
                                .gap = target->gap,
                                .space = target->space};
}

struct follower *host_follower(struct host *host)
{
    struct flow *flow = host->flow;
    if (!flow->target.follower)
        flow->target.follower =
            follower_create(flow->context, &host->device, &host->options, flow_root(flow));
    return flow->target.follower;
}

struct roff_place host_place(void *data)
{
    struct host *host = data;
    const struct flow *flow = host->flow;
    const struct flow_target *target = &flow->target;
    const struct growing_end end = host_growing_end(flow);
    const struct layout_place place = follower_ask(host_follower(host), &end);
    const int next_indent = target->has_first_indent ? target->first_indent : flow->indent;
    return (struct roff_place){
        .has_line = target->line_is_open || target->follows_dummy,
        .depth = host_depth_units(place.depth),
        .on_output_line = host_units(place.on_output_line),
        .on_input_line = target->starts_line ? 0 : host_units(place.on_input_line),
        .indent = target->line_is_open ? host_units(place.indent) : next_indent,
        .previous_line_width = host_units(place.previous_width),
        .hyphenated_lines = place.hyphenated_lines,
        .line_number = place.line_number,
        .unnumbered_lines = place.unnumbered_lines,
    };
}

bool host_in_no_space_mode(void *data)
{
    return ((struct host *)data)->flow->target.no_space;
}
