/*
 * The logical structure of a tagged PDF file, which a screen reader follows: a tree of "elements",
 * such as sections, list items and table cells, that mirrors the page's own tree. Every stretch of
 * ink on a page is marked with the element that it belongs to. Private to pdf/.
 */
#ifndef QUIRE_PDF_STRUCTURE_H
#define QUIRE_PDF_STRUCTURE_H

#include "tree/node.h"

enum element_type {
    ELEMENT_DOCUMENT,
    ELEMENT_CONTENTS,
    ELEMENT_CONTENTS_ITEM,
    ELEMENT_MANUAL,
    ELEMENT_SECTION,
    ELEMENT_HEADING,
    ELEMENT_SUBHEADING,
    ELEMENT_PARAGRAPH,
    ELEMENT_CODE,
    ELEMENT_LIST,
    ELEMENT_ITEM,
    ELEMENT_LABEL,
    ELEMENT_ITEM_BODY,
    ELEMENT_TABLE,
    ELEMENT_ROW,
    ELEMENT_HEAD_CELL,
    ELEMENT_CELL,

    /* These stand within text, and take their place in it when their first ink does. */
    ELEMENT_LINK,
    ELEMENT_FORMULA,
    ELEMENT_FIGURE,
};

struct element {
    struct element *parent;
    struct element *next; /* Among all those of the book, in the order of their making. */
    enum element_type type;
    const char *entries;      /* More for its dictionary, in PDF's syntax; may be NULL. */
    struct slice description; /* What is read out for a formula or a figure. */

    /* Set while the file is written. */
    bool is_wanted, has_link;
    size_t object;
    struct kid *first_kid, *last_kid;
};

struct structure {
    struct arena *arena;
    struct element *root, *last;
};

/* What is needed while one manual is set. */
struct tagger {
    struct structure *structure; /* NULL for PostScript, which has no tags. */
    struct map elements;         /* By the address of the node. */
    const struct node *last_node;
    struct element *last_element; /* That of the node which was last asked for. */
};

/* As PDF spells it: "/H1". */
const char *structure_name(enum element_type type);

/* The first element is the root, and has no parent. */
struct element *structure_add(struct structure *structure, struct element *parent,
                              enum element_type type);

/* Makes the elements for a manual's blocks. `language` is a tag, such as "pt-BR". */
void structure_add_manual(struct tagger *tagger, const struct node *root, const char *language);

/* The element that the ink of any node belongs to; NULL where there are no tags. */
struct element *structure_find(struct tagger *tagger, const struct node *node);

#endif
