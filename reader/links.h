/* The places in a page that lead somewhere. */
#ifndef QUIRE_READER_LINKS_H
#define QUIRE_READER_LINKS_H

#include "reader/outline.h"

enum destination { TO_PAGE, TO_ADDRESS, TO_SECTION, TO_OPTION };

struct page_link {
    struct range range;
    enum destination destination;
    union {
        const struct node *node;   /* TO_PAGE and TO_ADDRESS: the reference or the link. */
        const struct topic *topic; /* TO_SECTION and TO_OPTION. */
    };
};

/* In the order of the page. No two overlap. */
struct page_links {
    struct page_link *items;
    size_t count, capacity;
};

/* The result is in the document's arena. */
struct page_links links_find(struct document *document, const struct outline *outline);

/* The link that `offset` is in, or NULL. */
const struct page_link *links_at(const struct page_links *links, size_t offset);

#endif
