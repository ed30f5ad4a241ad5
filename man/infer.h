/* Working out what a man page means from how it looks. Private to man/. */
#ifndef QUIRE_MAN_INFER_H
#define QUIRE_MAN_INFER_H

#include "base/buffer.h"
#include "man.h"

/* Whether the node, which may be NULL, is a block that RS has made. */
static inline bool man_is_shift(const struct node *node)
{
    return node && node->kind == NODE_DISPLAY && node->variant == DISPLAY_INDENTED;
}

/* A child of the leaf, and the offset at which its text starts in the flat text. */
struct flat_part {
    struct node *node;
    size_t start;
};

/* A stretch of flat text that is to become a span. */
struct finding {
    size_t start, end;
    enum node_kind kind;
    int variant;
    struct link link;
};

/*
 * A leaf's text copied into one string, as a word such as "ls(1)" is often spread over several
 * nodes. White space of any kind is a space, a break is a newline, and a span that is already there
 * is the byte 1. What is found in the string is noted by offset, and later put back into the tree.
 */
struct flat {
    struct arena *arena;
    struct buffer text, fonts; /* `fonts` has the font of each byte. Both end in a NUL. */
    struct {
        struct flat_part *items;
        size_t count, capacity;
    } parts;
    struct {
        struct finding *items;
        size_t count, capacity;
    } findings; /* From left to right. None overlaps another. */
};

/* flat.c */

void flat_read(struct flat *flat, struct node *leaf);
struct finding *flat_mark(struct flat *flat, size_t start, size_t end, enum node_kind kind,
                          int variant);

/* Wraps each finding in a span. */
void flat_apply(struct flat *flat);

/* words.c */

/* Where a leaf stands, as far as that changes what its words are likely to be. */
struct surroundings {
    bool is_tag, is_code;
    enum section_kind section;
};
void man_find_words(struct flat *flat, struct surroundings where);

/* lists.c */

/* Recognises the lists among a container's children. */
void man_find_lists(struct flat *flat, struct node *container);

#endif
