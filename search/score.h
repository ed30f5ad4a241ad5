/* How well the passages of one page answer a question. */
#ifndef QUIRE_SEARCH_SCORE_H
#define QUIRE_SEARCH_SCORE_H

#include "search/question.h"

/* To base 2, of a number of at least 1. */
double score_logarithm(double number);

/*
 * What a match of each of the question's forms is worth, given how many of `total` pages or
 * passages have each.
 */
double *score_forms(const struct question *question, const double *counts, double total);

struct passage_score {
    uint32_t passage;
    double score;
    double news; /* The part of it from terms that the page's names and description lack. */
};

struct passage_scores {
    struct passage_score *items; /* Of those that have any term, in the order of the page. */
    size_t count, capacity;
    double pairs; /* The worth of the terms that stand side by side anywhere in the page. */
};

/* For each form, `worths` has its worth and `payloads` the digits of the page's payload, if any. */
struct passage_scores score_passages(struct arena *arena, const struct question *question,
                                     const double *worths, const struct slice *payloads);

#endif
