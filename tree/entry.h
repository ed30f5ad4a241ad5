/*
 * A page's entries, such as an option and what it does: the tagged items of its lists, and those
 * rows of its tables that define options.
 * Every command and index that wants them finds them with this walk.
 */
#ifndef QUIRE_TREE_ENTRY_H
#define QUIRE_TREE_ENTRY_H

#include "tree/node.h"

/*
 * Tags that have no body of their own share that of the next item, and make one entry with it:
 *
 *     .TP
 *     .B \-a
 *     .TQ
 *     .B \-\-all
 *     Show hidden files.
 */
struct entry {
    const struct node *first, *last; /* Sibling items whose first child is a tag; or one row. */
    int depth;                       /* 1, or more for an entry within another. */
};

/*
 * Entries come in the order of the page, so those within an entry follow it:
 *
 *     for (struct entry entry = entry_first(root); entry.first; entry = entry_next(root, entry))
 */
struct entry entry_first(const struct node *root);
struct entry entry_next(const struct node *root, struct entry entry);

/* The anchor of the next term that the entry defines. NULL starts, and ends. */
const struct node *entry_next_term(const struct entry *entry, const struct node *anchor);

/*
 * The next block that belongs to the entry: its items, then the items without a tag that carry its
 * text on, and then any indented blocks after the end of its list. NULL starts, and ends.
 */
const struct node *entry_next_block(const struct entry *entry, const struct node *block);

#endif
