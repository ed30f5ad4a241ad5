/*
 * Cutting text into words. The index holds what these rules yield, so they are part of its format.
 */
#ifndef QUIRE_SEARCH_WORDS_H
#define QUIRE_SEARCH_WORDS_H

#include "base/utf8.h"

enum {
    WORD_LONGEST = 64, /* Whatever a word has beyond this many bytes is ignored. */
    /* Chinese, Japanese and Korean letters start here. Such text has no spaces to go by. */
    WORD_FIRST_IDEOGRAPH = 0x2E80,
};

/* A run of letters, digits and underscores, or one ideograph. */
struct word {
    struct slice source;
    bool is_compound; /* It has an underscore. */
    bool is_ideograph;
    size_t length;
    char text[WORD_LONGEST + 2 * UTF8_MAX_LENGTH]; /* In lower case, and without accents. */
};

/* Removes the next word, and whatever precedes it, from `text`. Returns false at the end. */
bool words_next(struct slice *text, struct word *word);

/* As words_next, but underscores separate words. */
bool words_next_part(struct slice *text, struct word *word);

static inline struct slice word_text(const struct word *word)
{
    return (struct slice){word->text, word->length};
}

/* An ideograph together with the one at `previous`, if that touches it; else nothing. */
static inline struct slice words_pair(struct slice previous, const struct word *word)
{
    if (!word->is_ideograph || !previous.length ||
        previous.data + previous.length != word->source.data)
        return SLICE("");
    return (struct slice){previous.data, previous.length + word->source.length};
}

/* Whether it has no digit or underscore, and so may have an ending, or be misspelt. */
bool words_is_plain(struct slice word);

/* What stands for a Latin letter in lower case: "e" for é, "ss" for ß. Empty if it stays itself. */
struct slice words_without_accent(uint32_t letter);

/* Fillers are the words, such as "how" and "the", that say nothing about a subject. */
bool words_is_filler(struct slice word);

/* Counting from 0; NULL after the last. */
const char *words_filler(size_t number);

#endif
