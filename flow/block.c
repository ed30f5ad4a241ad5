/* Containers and leaves. */
#include "base/integer.h"
#include "base/vector.h"
#include "flow/flow.h"

#include <assert.h>

static struct flow_level *top(struct flow *flow)
{
    return &flow->levels[flow->level_count - 1];
}

static void push_level(struct flow *flow, struct flow_level level)
{
    assert(flow->level_count < COUNT_OF(flow->levels));
    assert(node_is_container(level.node));
    flow->levels[flow->level_count++] = level;
    flow->levels_used = flow->level_count;
}

static void start_target(struct flow *flow, struct node *root, int margin)
{
    struct node **tail = &root->child;
    while (*tail)
        tail = &(*tail)->next;
    flow->target = (struct flow_target){.root_level = flow->level_count,
                                        .first_span = flow->span_count,
                                        .spans_in_tree = flow->span_count,
                                        .last = root,
                                        .starts_line = true};
    push_level(flow, (struct flow_level){root, NULL, tail, margin});
    flow->is_ready = false;
}

struct flow *flow_create(struct document *document, struct roff *roff)
{
    struct arena *arena = &document->context.arena;
    struct flow *flow = arena_allocate(arena, sizeof(*flow));
    /* The stacks are large, and mostly stay unused. */
    memset(flow, 0, offsetof(struct flow, levels));
    flow->document = document;
    flow->context = &document->context;
    flow->arena = arena;
    flow->roff = roff;
    document->root = node_create(arena, NODE_DOCUMENT, 0, (struct position){1, 1, 0});
    start_target(flow, document->root, 0);
    flow->target.no_space = true;
    return flow;
}

struct node *flow_container(const struct flow *flow)
{
    return flow->levels[flow->level_count - 1].node;
}

int flow_margin(const struct flow *flow)
{
    return flow->levels[flow->level_count - 1].margin;
}

struct node *flow_root(const struct flow *flow)
{
    return flow->levels[flow->target.root_level].node;
}

/* The level of an open container; that of the root if it is not open in this target. */
static size_t level_of(const struct flow *flow, const struct node *container)
{
    size_t level = flow->level_count - 1;
    while (level > flow->target.root_level && flow->levels[level].node != container)
        level--;
    return level;
}

int flow_margin_of(const struct flow *flow, const struct node *container)
{
    return flow->levels[level_of(flow, container)].margin;
}

struct node *flow_find(const struct flow *flow, enum node_kind kind)
{
    for (size_t level = flow->level_count - 1; level > flow->target.root_level; level--)
        if (flow->levels[level].node->kind == kind)
            return flow->levels[level].node;
    return NULL;
}

bool flow_has_room(struct flow *flow)
{
    /* A leaf and an atom come on top of these. */
    const size_t depth = flow->level_count + flow->span_count + 2;
    if (depth < LIMIT_TREE_DEPTH)
        return context_has_stack(flow->context, depth, roff_position(flow->roff));
    context_reach_limit(flow->context, MESSAGE_LIMIT_TREE, roff_position(flow->roff));
    return false;
}

int flow_take_space(struct flow *flow)
{
    const int space = flow->target.space;
    flow->target.space = 0;
    if (space < 0)
        flow->document->moves_up = true;
    return space;
}

static struct node *append_block(struct flow *flow, enum node_kind kind, int variant)
{
    struct flow_level *level = top(flow);
    struct node *node = node_create(flow->arena, kind, variant, roff_position(flow->roff));
    assert(kind < NODE_SPAN && !*level->tail);
    node->parent = level->node;
    node->space = kind == NODE_LIST ? 0 : flow_take_space(flow);
    if (kind == NODE_TABLE || node_is_leaf(node)) {
        node->need = flow->target.need;
        flow->target.need = 0;
    }
    *level->tail = flow->target.last = node;
    level->tail = &node->next;
    return node;
}

void flow_end_leaf(struct flow *flow)
{
    struct flow_target *target = &flow->target;
    target->leaf = target->last_text = NULL;
    target->spans_in_tree = target->first_span;
    target->in_label = flow->is_ready = false;
}

void flow_describe_leaf(struct flow *flow)
{
    struct flow_target *target = &flow->target;
    struct node *leaf = target->leaf;
    leaf->indent = flow->indent - flow_margin(flow);
    leaf->settings = target->settings = flow->settings;
    if (leaf->kind == NODE_TAG && !flow->fills)
        leaf->flags |= NODE_UNFILLED;
    if (target->has_first_indent) {
        leaf->flags |= NODE_HAS_FIRST_INDENT;
        leaf->first_indent = target->first_indent - flow->indent;
        target->has_first_indent = false;
    }
}

void flow_start_leaf(struct flow *flow, enum node_kind kind)
{
    struct flow_target *target = &flow->target;
    flow_end_leaf(flow);
    target->leaf = target->parent = append_block(flow, kind, 0);
    target->tail = &target->leaf->child;
    if (target->line_is_open)
        target->leaf->flags |= NODE_RUNS_ON;
    flow_describe_leaf(flow);
}

struct node *flow_open(struct flow *flow, enum node_kind kind, int variant, int margin)
{
    flow_break(flow);
    flow_end_leaf(flow);
    if (!flow_has_room(flow))
        return node_create(flow->arena, kind, variant, roff_position(flow->roff));
    margin = integer_clamp(margin, -UNITS_MOST, UNITS_MOST);
    struct node **slot = top(flow)->tail;
    struct node *node = append_block(flow, kind, variant);
    node->indent = margin - flow_margin(flow);
    push_level(flow, (struct flow_level){node, slot, &node->child, margin});
    flow->target.has_first_indent = false;
    roff_set_indent(flow->roff, margin);
    return node;
}

/* A display or list that got no text leaves the tree, and hands its blank space to what follows. */
static void close_above(struct flow *flow, size_t level)
{
    flow_break(flow);
    flow_end_leaf(flow);
    while (flow->level_count > level + 1) {
        const struct flow_level closed = flow->levels[--flow->level_count];
        if (closed.node->child ||
            (closed.node->kind != NODE_DISPLAY && closed.node->kind != NODE_LIST))
            continue;
        flow->target.space =
            integer_clamp(flow->target.space + closed.node->space, -UNITS_MOST, UNITS_MOST);
        *closed.slot = NULL;
        top(flow)->tail = closed.slot;
        if (flow->target.last == closed.node)
            flow->target.last = NULL;
    }
    flow->target.has_first_indent = false;
    roff_set_indent(flow->roff, flow_margin(flow));
}

void flow_close(struct flow *flow, const struct node *container)
{
    const size_t level = level_of(flow, container);
    if (level > flow->target.root_level)
        close_above(flow, level - 1);
}

void flow_close_inside(struct flow *flow, const struct node *container)
{
    close_above(flow, level_of(flow, container));
}

struct node *flow_reopen(struct flow *flow, enum node_kind kind)
{
    if (flow->levels_used == flow->level_count)
        return NULL;
    const struct flow_level *closed = &flow->levels[flow->level_count];
    if (closed->node->kind != kind || top(flow)->tail != &closed->node->next)
        return NULL;
    flow->level_count++;
    roff_set_indent(flow->roff, closed->margin);
    return closed->node;
}

struct node *flow_open_label(struct flow *flow, enum node_kind kind)
{
    flow_break(flow);
    flow_start_leaf(flow, kind);
    flow->target.in_label = true;
    return flow->target.leaf;
}

void flow_close_label(struct flow *flow)
{
    flow_keep_dummy(flow);
    flow->target.gap = GAP_NONE;
    flow->target.starts_line = true;
    flow_end_leaf(flow);
    roff_set_indent(flow->roff, flow_margin(flow));
}

void flow_redirect(struct flow *flow, struct node *root, int margin, struct flow_target *saved)
{
    *saved = flow->target;
    saved->level_count = flow->level_count;
    saved->span_count = flow->span_count;
    saved->successor = root;
    if (flow_has_room(flow))
        start_target(flow, root, margin);
}

void flow_restore(struct flow *flow, const struct flow_target *saved)
{
    if (saved->level_count >= flow->level_count ||
        flow->levels[saved->level_count].node != saved->successor)
        return;
    flow->level_count = flow->levels_used = saved->level_count;
    flow->span_count = saved->span_count;
    flow->target = *saved;
    flow->is_ready = false;
}
