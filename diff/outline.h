/* A page as the list of parts that a reader would compare: headings, entries and paragraphs. */
#ifndef QUIRE_DIFF_OUTLINE_H
#define QUIRE_DIFF_OUTLINE_H

#include "tree/document.h"

enum part_kind {
    PART_OPTION,    /* An entry whose first term starts with a hyphen. */
    PART_ENTRY,     /* Any other. */
    PART_PARAGRAPH, /* Or a listing, or a row of a table. */
    PART_HEADING,
    PART_KIND_COUNT
};

/* All text is plain, with no control character. Only listings and entries have newlines. */
struct part {
    enum part_kind kind;
    struct slice label; /* An entry's tags. */
    struct slice text;  /* Without that of the entries within it, which are parts of their own. */
    struct {
        struct slice *items;
        size_t count, capacity;
    } terms;
    struct slice section; /* The heading above it. */
    struct slice within;  /* The first term of the entry that holds it, if one does. */
    struct slice anchor;  /* The nearest id in the page's HTML. May be empty. */
    bool is_listing;
};

struct outline {
    struct part *items;
    size_t count, capacity;
};

/*
 * The document must have been compiled with its meaning. The outline lives in `arena`, and no
 * longer needs it. Fonts, the header and the footer are left out: a new date is no change.
 */
struct outline outline_of(struct arena *arena, struct document *document);

#endif
