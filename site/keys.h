/* What the search index knows a page by. share/search.js cuts queries up by the same rules. */
#ifndef QUIRE_SITE_KEYS_H
#define QUIRE_SITE_KEYS_H

#include "search/extract.h"
#include "site/state.h"

struct site_key {
    struct slice text;
    struct slice payload; /* Base64url digits, which only the script understands. */
};

struct site_keys {
    struct site_key *items;
    size_t count, capacity;
    struct slice summary; /* JSON on one line, for the page's row in pages-N.js. May be empty. */
};

/* The keys are all different, and live in `arena`. The rest is allocated in the document's. */
struct site_keys site_find_keys(struct arena *arena, struct document *document,
                                const struct extract *extract, const struct site_page *page);

#endif
