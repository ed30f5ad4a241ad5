/*
 * Turning a page into the keys under which a search finds it. The index and a site store the same.
 *
 *     Key            Stands for                               Digits of its payload
 *     copi           the stem of a word                       weight {place}
 *     -C             an option that an entry defines          weight {place}
 *     =git-commit    a name of the page, in lower case        weight
 *     copying copi   a word that has an ending, and its stem  none
 *     *              the page itself                          audience suite
 *
 * The weight is one digit. A place says where a passage first has the key. It is a number, twice
 * the distance from the passage before, plus 1 if the key is in the label; and then a digit, the
 * count of the words before it in the text. search/postings.h has the form of digits and numbers.
 *
 * The audience is a digit that says how likely such a page is to be wanted. The suite is a number,
 * a hash of the first part of the name, so that the pages of one tool can be counted.
 */
#ifndef QUIRE_SEARCH_TALLY_H
#define QUIRE_SEARCH_TALLY_H

#include "base/map.h"
#include "search/extract.h"
#include "search/postings.h"
#include "search/stemmer.h"

#define TALLY_PAGE_KEY "*"
#define TALLY_NAME_PREFIX "="
#define TALLY_EMPTY_BIN '.' /* In a sketch: the page has too few words to give this digit. */

enum {
    TALLY_FAR = 62,    /* A place's digit for this many words or more. */
    TALLY_NOT_IN_TEXT, /* And for a key that is only in the label. */
    TALLY_SUITES = 1 << 15,
    TALLY_SKETCH_SIZE = 16,
};

/*
 * The words that one thread has met, with their stems: to stem each word of each page would take
 * longer than all else. Start with it zeroed and a stemmer opened.
 */
struct lexicon {
    struct stemmer stemmer;
    struct arena arena;
    struct map words, keys;
    uint32_t page; /* Counts the pages, so that nothing need be cleared between them. */
};

/* Closes the stemmer too, and leaves the lexicon zeroed. */
void lexicon_free(struct lexicon *lexicon);

struct tally {
    struct slice lines;     /* For each key: its text, a tab, its payload and a line end. */
    struct slice page_line; /* The same for TALLY_PAGE_KEY, which is not among them. */
    /* Digits, of which two pages have about the same share in common as of their words. */
    char sketch[TALLY_SKETCH_SIZE];
};

/* `names` is as in search/record.h. The result lives in `arena`, whose `failure` must be set. */
struct tally tally_page(struct arena *arena, struct lexicon *lexicon, const struct extract *extract,
                        struct slice names);

/* Removes the first of a tally's lines. The payload starts with its size. */
static inline bool tally_next_key(struct slice *lines, struct slice *key, struct slice *payload)
{
    if (!lines->length)
        return false;
    *payload = slice_split(lines, '\n');
    *key = slice_split(payload, '\t');
    return true;
}

/* Whether the payload is only its size, which is 0. */
static inline bool tally_is_empty(struct slice payload)
{
    return payload.length == 1;
}

/* Whether the key only pairs a word with its stem. */
static inline bool tally_is_word_key(struct slice key)
{
    return !slice_starts_with(key, TALLY_NAME_PREFIX) && slice_has(key, ' ');
}

#endif
