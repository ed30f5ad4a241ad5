/*
 * Superscripts and subscripts, for formats that have no vertical motions.
 *
 * roff has only the motions. `2\u32\d` moves half a line up and back, and means a power. The logos
 * of C++ and TeX move their letters too, but by less, or while pulling them together, and are
 * still one word.
 */
#ifndef QUIRE_TREE_BASELINE_H
#define QUIRE_TREE_BASELINE_H

#include "tree/node.h"

enum script { SCRIPT_NONE, SCRIPT_RAISED, SCRIPT_LOWERED };

/* Where text stands on its line. Zero it at the start of a leaf and after each break. */
struct baseline {
    int drop;
    enum script script;
    const struct node *after_kern; /* The node after the last motion to the left. */
};

/* Call for every NODE_MOTION, in order. */
void baseline_follow(struct baseline *baseline, const struct node *motion);

#endif
