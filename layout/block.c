/* Containers and leaves: margins, blank space, and the placing of tags. */
#include "layout/engine.h"

void layout_start(struct layout *layout, struct context *context, struct device *device,
                  const struct layout_options *options)
{
    *layout = (struct layout){.context = context,
                              .arena = &context->arena,
                              .device = device,
                              .options = *options,
                              .page_patterns = ARENA_NEW(&context->arena, struct map)};
    layout->page_patterns->arena = layout->arena;
}

bool layout_spend(struct layout *layout, coordinate work)
{
    if (!context_spend(layout->context, (size_t)coordinate_max(work, 0),
                       layout->block ? layout->block->position : (struct position){0}))
        layout->is_done = true;
    return !layout->is_done;
}

bool layout_advance_to(struct layout *layout, coordinate margin, coordinate gap)
{
    struct collector *line = &layout->line;
    layout_close_stop(layout);
    layout_wrap(layout);
    if (!line->is_started)
        return true;
    const coordinate room = margin - line->indent - (line->end - line->origin);
    if (room < gap)
        return false;
    layout_add_piece(layout, PIECE_MOTION, room, layout->block);
    line->fixed = line->pieces.count;
    line->input_origin = line->end;
    return true;
}

/*
 * Once a tag is set, its body goes beside it if there is room, and otherwise on the next line:
 *
 *     -a     Beside a short tag.
 *     --recursive
 *            Below a long one.
 */
static void place_body(struct layout *layout, const struct node *tag)
{
    const enum item_style style = tag->parent->variant;
    const coordinate gap = layout->device->space_width * (tag->flags & NODE_WIDE_GAP ? 2 : 1);
    if (style == ITEM_JOINED)
        return;
    layout_wrap(layout);
    const bool is_too_long =
        style == ITEM_BESIDE && !(tag->flags & NODE_MAY_WRAP) && layout->depth > layout->block_top;
    if (style != ITEM_BELOW && !is_too_long &&
        layout_advance_to(layout, layout_margin(layout, layout->block_margin), gap))
        return;
    if (style == ITEM_RUN_ON)
        layout_add_piece(layout, tag->flags & NODE_WIDE_GAP ? PIECE_MOTION : PIECE_SPACE, gap, tag);
    else
        layout_break(layout, BREAK_PLAIN);
}

static void make_room(struct layout *layout, const struct node *block)
{
    if (block->space)
        layout_skip(layout, layout_down(layout, block->space));
    if (block->need && layout->device->need && !layout->recording)
        layout->device->need(layout->device, layout_down(layout, block->need));
}

void layout_enter_leaf(struct layout *layout, const struct node *leaf, int margin)
{
    if (leaf->flags & NODE_RUNS_ON)
        layout_wrap(layout);
    else
        layout_break(layout, BREAK_PLAIN);
    layout->block = leaf;
    make_room(layout, leaf);
    layout_apply_settings(layout, leaf->settings);
    layout->fills = leaf->kind != NODE_PREFORMATTED && !(leaf->flags & NODE_UNFILLED);
    layout->folds =
        !layout->fills && layout->device->fold_width && !leaf->settings->aligns_unfilled;
    if (layout->device->leaf_font)
        layout->leaf_font = layout->device->leaf_font(leaf);
    layout->indent = layout_margin(layout, margin + leaf->indent);
    layout->has_first_indent = leaf->flags & NODE_HAS_FIRST_INDENT;
    if (layout->has_first_indent)
        layout->first_indent = layout_margin(layout, margin + leaf->indent + leaf->first_indent);
    layout->block_margin = margin;
    layout->block_top = layout->depth;
}

void layout_leave_leaf(struct layout *layout, const struct node *leaf)
{
    if (leaf->kind == NODE_TAG && leaf->parent->kind == NODE_ITEM && !layout->is_done)
        place_body(layout, leaf);
}

void layout_children(struct layout *layout, const struct node *container, int margin)
{
    for (const struct node *child = container->child; child && !layout->is_done;
         child = child->next)
        layout_block(layout, child, margin);
}

void layout_enter_container(struct layout *layout, const struct node *container)
{
    layout_break(layout, BREAK_PLAIN);
    make_room(layout, container);
}

void layout_block(struct layout *layout, const struct node *node, int margin)
{
    if (node_is_leaf(node)) {
        layout_enter_leaf(layout, node, margin);
        layout_leaf_contents(layout, node);
        layout_leave_leaf(layout, node);
        return;
    }
    layout_enter_container(layout, node);
    if (node->kind != NODE_TABLE)
        layout_children(layout, node, margin + node->indent);
    else if (node->table->has_fixed_columns)
        layout_tabular_list(layout, node, margin + node->indent);
    else
        layout_table(layout, node, margin + node->indent);
}

void layout_finish(struct layout *layout)
{
    layout_break(layout, BREAK_PLAIN);
    for (; layout->parked; layout->parked = layout->parked->next) {
        layout->line = *layout->parked;
        layout_break(layout, BREAK_PLAIN);
    }
}

coordinate layout_tree(struct context *context, struct device *device,
                       const struct layout_options *options, const struct node *root)
{
    struct layout layout;
    layout_start(&layout, context, device, options);
    layout_block(&layout, root, 0);
    layout_finish(&layout);
    return layout.space_credit;
}
