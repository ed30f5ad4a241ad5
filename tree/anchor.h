/* The ids of a page's headings and terms. They end up in URLs, so the rules never change. */
#ifndef QUIRE_TREE_ANCHOR_H
#define QUIRE_TREE_ANCHOR_H

#include "tree/document.h"

/*
 * An id is the heading or term with "_" for each space, and for each ASCII character that may not
 * stand in a URL's fragment: "SEE_ALSO", "--color", "ОПИСАНИЕ". The second use of an id gets "~2",
 * and so on. Headings choose first, then explicit anchors, inferred ones and implied ones.
 * Of the characters that markup cares about, an id can hold "&", "'", "(", ")", "*" and "_".
 */
struct anchor {
    const struct node *node; /* A NODE_HEADING or a NODE_ANCHOR. */
    struct slice text, id;   /* Neither is empty. */
};

enum { ANCHOR_LONGEST_TERM = 80 }; /* The characters of a term that count for its id. */

struct anchors {
    struct anchor *items; /* In the order of the page. */
    size_t count, capacity;
    struct map by_node, by_text;
};

/* The result is in the document's arena. The tree is not changed. */
struct anchors anchors_collect(struct document *document);

/* NULL if the node has no id: it is neither a heading nor an anchor, or has no text. */
const struct anchor *anchors_of_node(const struct anchors *anchors, const struct node *node);

/* Where a heading or term of exactly this text is first defined, or NULL. */
const struct anchor *anchors_find(const struct anchors *anchors, struct slice text);

#endif
