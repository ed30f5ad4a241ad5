/* Diversions: text goes to a tree of its own, which is set in lines and turned back into tokens. */
#include "host/host.h"
#include "host/tokenizer.h"

struct open_diversion {
    struct open_diversion *outer;
    struct node *root;
    struct flow_target outside;
};

/* A diversion takes the spaces at the end of the line as they are. */
static struct growing_end flush(const struct flow *flow, struct follower *follower)
{
    struct growing_end end = host_growing_end(flow);
    end.text = NULL;
    follower_flush(follower, &end);
    return end;
}

/* Carries an unfinished line on in the flow's current target. */
static void carry_over(struct host *host, const struct line *line, enum gap gap)
{
    if (!line->piece_count)
        return;
    tokenizer_send_pieces(&(struct tokenizer){.sink = flow_take, .consumer = host->flow}, line);
    flow_set_gap(host->flow, gap);
    host->flow->target.starts_line = true;
}

/* Removes `piece` and all after it from its leaf. A node that goes whole leaves a stand-in. */
static void cut_tree(struct flow *flow, const struct piece *piece)
{
    struct node *node = (struct node *)piece->node;
    if (piece->kind == PIECE_TEXT && piece->text > node->text.data) {
        node->text.length = (size_t)(piece->text - node->text.data);
    } else {
        *node = (struct node){.parent = node->parent,
                              .kind = NODE_SETTINGS,
                              .position = node->position,
                              .settings = flow->settings};
    }
    flow->target.last = node;
    for (; !node_is_leaf(node); node = node->parent)
        node->next = NULL;
    flow_end_leaf(flow);
    flow->target.line_is_open = false;
    flow->target.gap = GAP_NONE;
}

void host_begin_diversion(void *data, bool is_box)
{
    struct host *host = data;
    struct flow *flow = host->flow;
    const enum gap gap = flow->target.gap;
    struct line pending = {0};
    if (!is_box && flow->target.line_is_open && flow->target.leaf && !flow->target.in_label) {
        flush(flow, host_follower(host));
        pending = follower_withdraw(host_follower(host), flow->target.leaf);
    }
    struct open_diversion *diversion = ARENA_NEW(flow->arena, struct open_diversion);
    diversion->outer = host->diversion;
    diversion->root = node_create(flow->arena, NODE_DOCUMENT, 0, roff_position(flow->roff));
    diversion->root->indent = flow_margin(flow);
    host->diversion = diversion;
    flow_redirect(flow, diversion->root, flow_margin(flow), &diversion->outside);
    carry_over(host, &pending, gap);
    if (!pending.piece_count)
        return;
    /* The cut is made in the tree outside, and only now that the line has been copied. */
    const struct flow_target inside = flow->target;
    flow->target = diversion->outside;
    cut_tree(flow, pending.pieces);
    diversion->outside = flow->target;
    flow->target = inside;
}

struct roff_extent host_end_diversion(void *data, bool is_box, token_sink *sink, void *consumer)
{
    struct host *host = data;
    struct flow *flow = host->flow;
    const struct open_diversion *diversion = host->diversion;
    const struct flow_target inside = flow->target;
    struct tokenizer tokenizer = tokenizer_create(flow->arena, &host->device, sink, consumer);
    struct follower *follower =
        follower_create(flow->context, &tokenizer.device, &host->options, diversion->root);
    const struct growing_end end = flush(flow, follower);
    const struct layout_place place = follower_ask(follower, &end);
    const struct line pending = follower_withdraw(follower, NULL);
    if (inside.space)
        tokenizer.device.skip(&tokenizer.device, inside.space / UNITS_PER_LINE);
    host->diversion = diversion->outer;
    flow_restore(flow, &diversion->outside);
    if (!is_box)
        carry_over(host, &pending, inside.gap);
    return (struct roff_extent){host_units(place.widest), host_depth_units(place.depth)};
}
