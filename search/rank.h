/* How well a page answers a question. */
#ifndef QUIRE_SEARCH_RANK_H
#define QUIRE_SEARCH_RANK_H

#include "search/question.h"
#include "search/record.h"
#include "search/tally.h"

/* Where a page has one word of the question: a bit for each enum tally_column. */
typedef uint16_t rank_places;

/* Of all the pages that are searched. */
struct rank_totals {
    double pages, length;
    double pages_with[QUESTION_WORDS];
};

/* Higher is better. `places` has an item for each word. */
double rank_page(const struct question *question, const struct rank_totals *totals,
                 const struct record *record, const rank_places *places);

/* What a word tells: little if most pages have it. */
double rank_weight(const struct rank_totals *totals, size_t word);

#endif
