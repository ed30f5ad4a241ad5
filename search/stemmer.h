/*
 * Cutting the endings off words, so that "copying" finds "copies". Snowball's libstemmer does that,
 * and is loaded when a stemmer is opened. Without it, each word is its own stem.
 */
#ifndef QUIRE_SEARCH_STEMMER_H
#define QUIRE_SEARCH_STEMMER_H

#include "base/slice.h"

#include <stdint.h>

/* For one thread at a time. A zeroed stemmer is closed, and changes no word. */
struct stemmer {
    struct stemmer_state *state;
    char language[3]; /* Whose rules it follows, as in ISO 639-1; empty if it has none. */
};

/* `locale` is a name such as "pt_BR". Any that Snowball has no rules for gets the English ones. */
struct stemmer stemmer_open(struct slice locale);

/* For the pages of a tree, whose folder's name tells the language: /usr/share/man/fr. */
struct stemmer stemmer_open_for_tree(const char *tree);

void stemmer_close(struct stemmer *stemmer);

/* `word` is as search/words.h gives it. The result lasts as long as that, until the next call. */
struct slice stemmer_stem(const struct stemmer *stemmer, struct slice word);

/*
 * Names the rules, as in "snowball en 5c1f09aa", or is "none". Stems that were made under one
 * signature must not be sought under another.
 */
struct stemmer_signature {
    char text[24];
};

struct stemmer_signature stemmer_signature_for_tree(const char *tree);

#endif
