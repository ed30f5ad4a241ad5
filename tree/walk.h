/* Walking the tree without recursion. */
#ifndef QUIRE_TREE_WALK_H
#define QUIRE_TREE_WALK_H

#include "tree/node.h"

/* The node after the subtree at `node`, or NULL at the end of `root`. */
static inline struct node *node_after(const struct node *node, const struct node *root)
{
    while (node != root && !node->next)
        node = node->parent;
    return node == root ? NULL : node->next;
}

/* The next node in document order, or NULL at the end of `root`. */
static inline struct node *node_following(const struct node *node, const struct node *root)
{
    return node->child ? node->child : node_after(node, root);
}

/*
 * Visits every node twice but atoms, which are only entered:
 *
 *     for (struct walk walk = walk_start(root); walk.node; walk_advance(&walk))
 */
struct walk {
    const struct node *root, *node;
    bool leaving;
};

static inline struct walk walk_start(const struct node *root)
{
    return (struct walk){root, root, false};
}

/* Call on entering a node, to pass over its children and the visit that leaves it. */
static inline void walk_skip(struct walk *walk)
{
    walk->leaving = true;
}

static inline void walk_advance(struct walk *walk)
{
    const struct node *node = walk->node;
    if (!walk->leaving && node->kind < NODE_TEXT) {
        walk->node = node->child ? node->child : node;
        walk->leaving = !node->child;
    } else if (node == walk->root) {
        walk->node = NULL;
    } else {
        walk->node = node->next ? node->next : node->parent;
        walk->leaving = !node->next;
    }
}

#endif
