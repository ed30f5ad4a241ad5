/* Which pages, and which of a page's options, readers are likely to want whatever they ask. */
#ifndef QUIRE_SEARCH_PROMINENCE_H
#define QUIRE_SEARCH_PROMINENCE_H

#include "search/extract.h"
#include "search/record.h"

/* The factor for a page's score, above 0 and at most 1. `length` counts its words. */
double prominence_of_page(const struct record_name *name, const struct extract *extract,
                          size_t length);

/* For each passage, the factor for its score in a search within the page. */
double *prominence_of_passages(struct arena *arena, const struct extract *extract);

#endif
