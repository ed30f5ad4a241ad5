/* Finding where each entry starts and ends. */
#include "tree/entry.h"

#include "tree/walk.h"

static bool has_text(const struct node *root)
{
    for (const struct node *node = root; node; node = node_following(node, root))
        if (node->kind == NODE_TEXT && slice_trim(node->text).length)
            return true;
    return false;
}

static bool is_tagged_item(const struct node *node)
{
    return node && node->kind == NODE_ITEM && node->child && node->child->kind == NODE_TAG &&
           has_text(node->child);
}

static bool is_defining_row(const struct node *node)
{
    return node->kind == NODE_ROW && node->flags & NODE_IMPLIED;
}

static bool has_body(const struct node *item)
{
    for (const struct node *node = item->child; node; node = node->next)
        if (node->kind != NODE_TAG && has_text(node))
            return true;
    return false;
}

/* The first entry that starts at `node` or after it. */
static struct entry find_entry(const struct node *root, const struct node *node)
{
    while (node && !is_tagged_item(node) && !is_defining_row(node))
        node = node_is_leaf(node) ? node_after(node, root) : node_following(node, root);
    struct entry entry = {node, node, 0};
    while (entry.last && !has_body(entry.last) && is_tagged_item(entry.last->next))
        entry.last = entry.last->next;
    for (; node; node = node->parent)
        entry.depth += node->kind == NODE_ITEM || is_defining_row(node);
    return entry;
}

struct entry entry_first(const struct node *root)
{
    return find_entry(root, root);
}

struct entry entry_next(const struct node *root, struct entry entry)
{
    return find_entry(root, entry.last->child);
}

/*
 * Whether the entry's anchors may be below this node. Those of entries within it are not its own.
 */
static bool may_hold_terms(const struct entry *entry, const struct node *node)
{
    if (node_is_leaf(node))
        return node->kind == NODE_TAG || node->flags & NODE_IMPLIED;
    return !node_is_container(node) || node->kind == NODE_CELL ||
           node->parent == entry->first->parent;
}

const struct node *entry_next_term(const struct entry *entry, const struct node *anchor)
{
    const struct node *list = entry->first->parent;
    const struct node *node = anchor ? anchor : entry->first;
    do
        node = may_hold_terms(entry, node) ? node_following(node, list) : node_after(node, list);
    while (node != entry->last->next && node->kind != NODE_ANCHOR);
    return node == entry->last->next ? NULL : node;
}

/* Many pages end the list with .RS or .PP, and go on with its last entry in indented blocks. */
static bool continues_list(const struct node *list, const struct node *block)
{
    if (!block || block->kind == NODE_SECTION)
        return false;
    return block->indent > list->indent ||
           (block->kind == NODE_LIST &&
            (block->variant == LIST_BULLETS || block->variant == LIST_NUMBERS));
}

const struct node *entry_next_block(const struct entry *entry, const struct node *block)
{
    const struct node *list = entry->first->parent;
    if (!block)
        return entry->first;
    if (block->kind == NODE_ROW)
        return NULL;
    if (block->parent == list && block->next) {
        const bool has_said_all =
            has_body(block) || (!is_tagged_item(block) && has_body(entry->last));
        return has_said_all && is_tagged_item(block->next) ? NULL : block->next;
    }
    block = block->parent == list ? list->next : block->next;
    return continues_list(list, block) ? block : NULL;
}
