/* What the search index knows a page by. share/search.js cuts queries up by the same rules. */
#ifndef QUIRE_SITE_KEYS_H
#define QUIRE_SITE_KEYS_H

#include "search/extract.h"
#include "site/state.h"

struct site_key {
    struct slice text;
    unsigned weight; /* From 1 to 63. */
};

struct site_keys {
    struct site_key *items;
    size_t count, capacity;
};

/* The keys are all different, and live in `arena`. The rest is allocated in the document's. */
struct site_keys site_find_keys(struct arena *arena, struct document *document,
                                const struct extract *extract, const struct site_page *page);

/* search.c: pages must come in the order of their numbers. */
void site_add_keys(struct site *site, size_t page_number, const struct site_keys *keys);

#endif
