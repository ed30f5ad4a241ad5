/* Guessing at what a term was meant to be, from the keys that a manual has. */
#ifndef QUIRE_SEARCH_GUESS_H
#define QUIRE_SEARCH_GUESS_H

#include "search/question.h"

enum guess_kind {
    GUESS_SPELLING,   /* The nearest word: "socket" for "sockett". */
    GUESS_COMPLETION, /* The commonest keys that start with the term, which is still being typed. */
};

enum { GUESS_MOST = 16 };

/* Start with the first three members set, offer it keys, and then settle it. */
struct guess {
    enum guess_kind kind;
    struct question *question;
    size_t term;
    struct guessed_key {
        struct slice word, key;
        double merit;
    } best[GUESS_MOST]; /* The best first. */
    size_t count;
};

/* Only keys that start with this are worth offering. Empty if the term is not worth guessing at. */
struct slice guess_prefix(const struct guess *guess);

/* `key` is as in search/tally.h, and need not last. `pages` says how many have it. */
void guess_offer(struct guess *guess, struct slice key, size_t pages);

/* Adds the best of what was offered to the term's forms. */
void guess_settle(const struct guess *guess);

#endif
