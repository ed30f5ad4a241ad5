/* What a search asks of the index of one tree. db/search.c answers it. */
#ifndef QUIRE_SEARCH_SOURCE_H
#define QUIRE_SEARCH_SOURCE_H

#include "search/guess.h"
#include "search/postings.h"
#include "search/record.h"

/* What these return lives in the question's arena. */
struct search_source {
    const char *tree;
    const struct stemmer *stemmer; /* That made its keys. */
    size_t last_id;                /* Of its pages. */
    void *user;
    /* NULL if there are none. Only those of TALLY_PAGE_KEY are free of pages that are gone. */
    const struct postings_piece *(*read_postings)(void *user, struct slice key);
    /* Without its `keys`. Returns false if there is no such page. */
    bool (*read_record)(void *user, int64_t id, struct record *record);
    /* Whether the page's file is still as it was indexed. */
    bool (*is_unchanged)(void *user, const struct record *record);
    /* Calls guess_offer for each key that starts with `prefix`. */
    void (*offer_keys)(void *user, struct slice prefix, struct guess *guess);
};

struct search_sources {
    struct search_source *items; /* In the order of the manual path. */
    size_t count, capacity;
};

#endif
