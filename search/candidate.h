/* A page that may become a hit, as pages.c and reread.c share it. */
#ifndef QUIRE_SEARCH_CANDIDATE_H
#define QUIRE_SEARCH_CANDIDATE_H

#include "search/rank.h"
#include "search/search.h"

struct candidate {
    struct ranked_page ranked;
    struct record record;
    struct search_hit hit;
    bool is_read, has_phrases;
};

struct candidates {
    struct candidate *items;
    size_t count, capacity;
};

/*
 * Reads the files of those not yet read, on every core, for their quotes and to look for the
 * question's phrases. Returns false if memory ran out.
 */
bool candidates_reread(struct candidates *candidates, const struct question *question);

#endif
