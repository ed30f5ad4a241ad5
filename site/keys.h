/* What the search index holds of one page. search/ decides it, as for the command. */
#ifndef QUIRE_SITE_KEYS_H
#define QUIRE_SITE_KEYS_H

#include "search/extract.h"
#include "site/state.h"

enum { SITE_PASSAGES_PER_FILE = 100 };

struct site_keys {
    struct slice lines;   /* As in a tally: see search/tally.h. */
    struct slice summary; /* JSON on one line, for the page's row in pages-N.js. */
};

/* The result lives in `arena`. The extract is of the worker's document. */
struct site_keys site_find_keys(struct arena *arena, struct site_worker *worker,
                                const struct extract *extract, const struct site_page *page);

/* Makes the files from which the script quotes the page, which is the worker's document. */
void site_write_passages(struct site_worker *worker, const struct site_page *page);

#endif
