/*
 * Most of a growing tree is settled: nothing that comes later changes it. Those nodes are set once,
 * by the same steps as in the final layout, and a cursor remembers the last of them.
 *
 * At the very end there may be nodes that are not settled. `.RS` opens a block that vanishes if it
 * gets no text, and the space after a word goes if the input line ends there. A question takes
 * those into account on a copy of the layout, which is then thrown away.
 */
#include "layout/follow.h"

#include "layout/engine.h"
#include "tree/walk.h"

#include <assert.h>

/* What a question costs, beyond the pieces that it copies. */
enum { QUESTION_WORK = 16 };

struct progress {
    struct layout layout;
    const struct node *last; /* That has been set; NULL before the root. */
    const struct node *leaf; /* That has been entered and not left. */
};

struct follower {
    const struct node *root;
    struct progress settled;
    struct pieces copied_pieces; /* Room for those of a question's copy. */
};

struct follower *follower_create(struct context *context, struct device *device,
                                 const struct layout_options *options, const struct node *root)
{
    struct follower *follower = ARENA_NEW(&context->arena, struct follower);
    follower->root = root;
    layout_start(&follower->settled.layout, context, device, options);
    return follower;
}

/*
 * The widths of its columns depend on every row, so it enters the tree complete and is set whole.
 */
static bool is_set_whole(const struct node *node)
{
    return node->kind == NODE_TABLE && !node->table->has_fixed_columns;
}

static const struct node *next_node(const struct follower *follower, const struct node *node)
{
    if (!node)
        return follower->root;
    return is_set_whole(node) ? node_after(node, follower->root)
                              : node_following(node, follower->root);
}

static int margin_around(const struct follower *follower, const struct node *block)
{
    int margin = 0;
    while (block != follower->root) {
        block = block->parent;
        margin += block->indent;
    }
    return margin;
}

static void leave_leaf(struct progress *progress)
{
    if (progress->leaf)
        layout_leave_leaf(&progress->layout, progress->leaf);
    progress->leaf = NULL;
}

static void set_node(const struct follower *follower, struct progress *progress,
                     const struct node *node)
{
    struct layout *layout = &progress->layout;
    progress->last = node;
    if (node->kind >= NODE_SPAN) {
        assert(progress->leaf);
        layout_inline(layout, node);
        return;
    }
    leave_leaf(progress);
    const int margin = margin_around(follower, node);
    if (node_is_leaf(node)) {
        layout_enter_leaf(layout, node, margin);
        progress->leaf = node;
    } else if (is_set_whole(node)) {
        layout_block(layout, node, margin);
    } else if (node->kind == NODE_CELL && node != follower->root) {
        layout_enter_cell(layout, margin + node->indent);
    } else {
        layout_enter_container(layout, node);
    }
}

/* A heading or a tag gets its indent and its space with its first text. */
static bool is_awaiting_text(const struct node *node, const struct growing_end *end)
{
    return node == end->leaf && !node->child &&
           (node->kind == NODE_HEADING || node->kind == NODE_TAG);
}

/* A container is settled by the first such node in it or after it. */
static bool settles(const struct node *node, const struct growing_end *end)
{
    if (node_is_container(node))
        return is_set_whole(node) && node->child;
    return node != end->text && !is_awaiting_text(node, end);
}

static void catch_up(struct follower *follower, const struct growing_end *end)
{
    struct progress *progress = &follower->settled;
    for (const struct node *node = next_node(follower, progress->last);
         node && layout_spend(&progress->layout, 1); node = next_node(follower, node))
        while (settles(node, end) && progress->last != node)
            set_node(follower, progress, next_node(follower, progress->last));
}

/* Sets what is not settled, up to any heading or tag that is still empty. */
static void set_the_rest(const struct follower *follower, struct progress *progress,
                         const struct growing_end *end)
{
    struct layout *layout = &progress->layout;
    const struct node *node = next_node(follower, progress->last);
    for (; node && !is_awaiting_text(node, end) && layout_spend(layout, 1);
         node = next_node(follower, node))
        set_node(follower, progress, node);
    if (progress->leaf != end->leaf)
        leave_leaf(progress);
    if (!end->line_is_open)
        layout_break(layout, BREAK_PLAIN);
    else if (end->gap && progress->leaf)
        layout_add_gap(layout, end->gap, progress->leaf);
    layout_skip(layout, layout_down(layout, (node ? node->space : 0) + end->space));
}

static void copy_line(struct follower *follower, struct collector *line)
{
    struct layout *layout = &follower->settled.layout;
    const struct pieces original = line->pieces;
    const size_t first = line->stop.is_open ? 0 : line->first;
    layout_spend(layout, QUESTION_WORK + (coordinate)(original.count - first));
    line->pieces = follower->copied_pieces;
    line->pieces.count = 0;
    for (size_t i = first; i < original.count; i++)
        *ARENA_PUSH(layout->arena, &line->pieces) = original.items[i];
    line->fixed = line->fixed > first ? line->fixed - first : 0;
    line->first -= first;
}

static struct layout_place place_of(const struct layout *layout)
{
    const struct collector *line = &layout->line;
    /* To roff, a tag is a line of its own, and the body's line starts after it. */
    const struct piece *gap =
        line->fixed > line->first ? &line->pieces.items[line->fixed - 1] : NULL;
    const coordinate start = gap ? gap->x + gap->width : line->origin;
    return (struct layout_place){
        .depth = layout->depth,
        .widest = layout->widest,
        .indent = line->indent + start - line->origin,
        .on_output_line = line->end - start,
        .on_input_line = line->end - line->input_origin,
        .previous_width = layout->previous_width,
        .hyphenated_lines = layout->hyphenated_lines,
        .line_number = layout->line_number,
        .unnumbered_lines = layout->unnumbered_lines,
    };
}

struct layout_place follower_ask(struct follower *follower, const struct growing_end *end)
{
    catch_up(follower, end);
    struct progress copy = follower->settled;
    struct device silent = *copy.layout.device;
    silent.emit = NULL;
    silent.skip = NULL;
    copy.layout.device = &silent;
    copy_line(follower, &copy.layout.line);
    set_the_rest(follower, &copy, end);
    /* The copy may have enlarged these, and the next question can use that room again. */
    follower->copied_pieces = copy.layout.line.pieces;
    follower->settled.layout.scratch = copy.layout.scratch;
    follower->settled.layout.words = copy.layout.words;
    return place_of(&copy.layout);
}

void follower_flush(struct follower *follower, const struct growing_end *end)
{
    struct layout *layout = &follower->settled.layout;
    catch_up(follower, end);
    if (end->gap)
        layout_close_stop(layout);
    if (!end->line_is_open)
        layout_break(layout, BREAK_PLAIN);
    else if (end->gap || end->text)
        layout_wrap(layout);
}

static bool is_inside(const struct node *node, const struct node *leaf)
{
    while (node->kind >= NODE_SPAN && node->parent != leaf)
        node = node->parent;
    return node->kind >= NODE_SPAN;
}

struct line follower_withdraw(struct follower *follower, const struct node *leaf)
{
    struct collector *line = &follower->settled.layout.line;
    size_t first = line->first;
    while (first < line->pieces.count && leaf && !is_inside(line->pieces.items[first].node, leaf))
        first++;
    if (first == line->pieces.count)
        return (struct line){0};
    const struct piece *piece = &line->pieces.items[first];
    const struct line withdrawn = {
        .pieces = piece, .piece_count = line->pieces.count - first, .shift = -piece->x};
    if (leaf)
        follower->settled.last = piece->node;
    layout_drop_pieces(line, first);
    return withdrawn;
}
