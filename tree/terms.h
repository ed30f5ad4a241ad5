/* What a page is called, what it is about, and which terms it defines. */
#ifndef QUIRE_TREE_TERMS_H
#define QUIRE_TREE_TERMS_H

#include "tree/document.h"

/* Fills in the metadata's names and description, and puts an anchor before each term in a tag. */
void terms_collect(struct document *document);

/*
 * Gives anchors to a leaf that is no tag, but starts with `term`: options, which are its only flags
 * so far.
 */
void terms_define_options(struct document *document, struct node *leaf, struct slice term);

#endif
