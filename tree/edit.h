/* Changing a finished tree: the few operations that finding its meaning needs. */
#ifndef QUIRE_TREE_EDIT_H
#define QUIRE_TREE_EDIT_H

#include "tree/node.h"

void node_insert_after(struct node *node, struct node *next);

/* Makes `first`, which may be NULL, and its siblings the children of `parent`. */
void node_adopt(struct node *parent, struct node *first);

/* Leaves the first `offset` bytes in the text node, and returns a new sibling with the rest. */
struct node *node_split_text(struct arena *arena, struct node *text, size_t offset);

/*
 * Puts the siblings from `first` to `last` under a new node, and returns that. Nodes do not know
 * their previous sibling, so the new one is written where `first` was, and `first` moves. The gap
 * before `first` stays outside.
 */
struct node *node_wrap(struct arena *arena, struct node *first, struct node *last,
                       enum node_kind kind, int variant);

/* Puts a new atom before an inline node, and returns where that node now is. */
struct node *node_prepend(struct arena *arena, struct node *node, enum node_kind kind, int variant);

#endif
