/*
 * Columns that a page makes with spaces in filled text. They line up only where all letters are
 * equally wide, so other formats must treat the paragraph as a listing.
 *
 *     file.bz2    becomes   file
 *     .br
 *     file.tbz2   becomes   file.tar
 */
#ifndef QUIRE_TREE_SPACED_H
#define QUIRE_TREE_SPACED_H

#include "tree/node.h"

/* Whether the node is such a paragraph. One with tabs is not: see tree/tabbed.h. */
bool spaced_has_columns(const struct node *paragraph);

#endif
