/* What each section of a page is for. This is decided here, once, and kept in its node. */
#ifndef QUIRE_TREE_SECTION_H
#define QUIRE_TREE_SECTION_H

#include "tree/document.h"

/* Fills in the `section` of every main section. A subsection's stays zero: ask its parent. */
void sections_classify(struct document *document);

/* The section that gives the page's names, and the one that shows its use. Either may be NULL. */
struct node *section_of_names(const struct node *root);
struct node *section_of_usage(const struct node *root);

#endif
