/* A figure's node, and the children that stand for it in formats that cannot draw. */
#include "base/figure.h"
#include "flow/flow.h"

static void add_label(struct flow *flow, const struct figure_label *label, struct position position)
{
    for (size_t i = 0; i < label->runs.count; i++) {
        const struct figure_run *run = &label->runs.items[i];
        flow_take(flow, &(struct token){.kind = TOKEN_TEXT,
                                        .position = position,
                                        .color = run->color,
                                        .font = run->font,
                                        .size = run->size,
                                        .text = run->text});
    }
}

/* A figure without labels leaves its room. If it is as flat as `\D'l 2i 0'`, that is ruled. */
static void add_room(struct flow *flow, const struct figure *figure, struct position position)
{
    const bool is_flat = figure->most.y - figure->least.y < UNITS_PER_LINE / 2.0;
    flow_take(flow, &(struct token){.kind = TOKEN_MOTION,
                                    .variant = MOTION_RELATIVE,
                                    .position = position,
                                    .amount = figure->advance,
                                    .text = is_flat ? SLICE("─") : SLICE("")});
}

void flow_take_figure(struct flow *flow, const struct token *token)
{
    const struct figure *figure = token->figure;
    flow_begin_span(flow, NODE_FIGURE, 0, figure)->figure = figure;
    for (size_t i = 0; i < figure->labels.count; i++) {
        if (i)
            flow_set_gap(flow, GAP_WORD);
        add_label(flow, &figure->labels.items[i], token->position);
    }
    if (!figure->labels.count)
        add_room(flow, figure, token->position);
    flow_end_span(flow, figure);
    flow->target.last_text = NULL;
}
