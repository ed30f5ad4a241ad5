/*
 * Counting a page's words. FTS5 takes in text on one thread, so it is given each stem only once,
 * in a column that says how often the page has it.
 */
#ifndef QUIRE_SEARCH_TALLY_H
#define QUIRE_SEARCH_TALLY_H

#include "search/extract.h"

enum tally_column {
    TALLY_NAME,
    TALLY_DESCRIPTION,
    TALLY_HEADING,
    TALLY_ONCE, /* The next has stems that occur 2 times, then 3 or 4, 5 to 8, and so on. */
    TALLY_COLUMNS = TALLY_ONCE + 8
};

struct tally {
    struct slice columns[TALLY_COLUMNS]; /* Stems, each followed by a space. */
    size_t length;                       /* Of the text, in words. */
};

/* `names` holds all that the page is called. */
struct tally tally_page(struct arena *arena, const struct extract *extract, struct slice names);

#endif
