/* What a page is called, what it is about, and which terms it defines. */
#ifndef QUIRE_TREE_TERMS_H
#define QUIRE_TREE_TERMS_H

#include "tree/document.h"

/* Fills in the metadata's names and description, and puts an anchor before each term in a tag. */
void terms_collect(struct document *document);

#endif
