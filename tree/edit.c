/* Splitting, wrapping and inserting nodes. */
#include "tree/edit.h"

#include <assert.h>

void node_insert_after(struct node *node, struct node *next)
{
    next->parent = node->parent;
    next->next = node->next;
    node->next = next;
}

void node_adopt(struct node *parent, struct node *first)
{
    parent->child = first;
    for (; first; first = first->next)
        first->parent = parent;
}

/* Copies the node to a new address, where its children follow it. */
static struct node *move(struct arena *arena, const struct node *node)
{
    struct node *moved = arena_allocate(arena, sizeof(*moved));
    *moved = *node;
    moved->gap = GAP_NONE;
    moved->flags &= (uint16_t)~NODE_STARTS_LINE;
    node_adopt(moved, moved->child);
    return moved;
}

struct node *node_split_text(struct arena *arena, struct node *text, size_t offset)
{
    assert(text->kind == NODE_TEXT && offset <= text->text.length);
    struct node *rest = move(arena, text);
    rest->flags &= (uint16_t)~NODE_AFTER_DUMMY;
    rest->text = slice_drop(text->text, offset);
    text->text.length = offset;
    text->next = rest;
    return rest;
}

static void replace(struct node *node, enum node_kind kind, int variant, struct node *next)
{
    *node = (struct node){.parent = node->parent,
                          .next = next,
                          .kind = (uint8_t)kind,
                          .variant = (uint8_t)variant,
                          .gap = node->gap,
                          .flags = node->flags & NODE_STARTS_LINE,
                          .position = node->position};
}

struct node *node_wrap(struct arena *arena, struct node *first, struct node *last,
                       enum node_kind kind, int variant)
{
    assert(first->parent == last->parent);
    struct node *after = last->next;
    last->next = NULL;
    struct node *children = move(arena, first);
    replace(first, kind, variant, after);
    node_adopt(first, children);
    return first;
}

struct node *node_prepend(struct arena *arena, struct node *node, enum node_kind kind, int variant)
{
    replace(node, kind, variant, move(arena, node));
    return node->next;
}
