/* Ranking the pages of several trees by their postings alone. */
#ifndef QUIRE_SEARCH_RANK_H
#define QUIRE_SEARCH_RANK_H

#include "search/source.h"

struct ranking;

/*
 * Gives the question the forms that it lacks, by guessing at terms that no page has and, with
 * `is_being_typed`, at how the last goes on. Then scores every page as a whole. All memory comes
 * from the question's arena.
 */
struct ranking *rank_pages(struct question *question, const struct search_sources *sources,
                           bool is_being_typed);

/* For each of the question's forms. */
const double *rank_worths(const struct ranking *ranking);

struct ranked_page {
    size_t source;
    uint32_t id;
    uint32_t passage; /* The one to quote; 0 if none says more than the description. */
    double score;
};

struct ranked_pages {
    struct ranked_page *items;
    size_t count, capacity;
};

/* Takes up to `count` of the best pages that are left, and adds their passages to their scores. */
struct ranked_pages rank_take(struct ranking *ranking, size_t count);

#endif
