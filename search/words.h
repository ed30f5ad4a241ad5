/*
 * Cutting text into words, and words down to their stems. Stems are what the index holds, so these
 * rules are part of its format.
 */
#ifndef QUIRE_SEARCH_WORDS_H
#define QUIRE_SEARCH_WORDS_H

#include "base/utf8.h"

/* Whatever a word has beyond this many bytes is ignored. */
enum { WORD_LONGEST = 64 };

/* A run of letters, digits and underscores, or one wide letter such as an ideograph. */
struct word {
    struct slice source;
    bool is_compound; /* It has an underscore. */
    size_t length;
    char stem[WORD_LONGEST + UTF8_MAX_LENGTH];
};

/* Removes the next word, and whatever precedes it, from `text`. Returns false at the end. */
bool words_next(struct slice *text, struct word *word);

/* As words_next, but underscores separate words. */
bool words_next_part(struct slice *text, struct word *word);

static inline struct slice word_stem(const struct word *word)
{
    return (struct slice){word->stem, word->length};
}

#endif
