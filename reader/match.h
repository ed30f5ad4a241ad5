/* Finding what the user has typed in a page's text. */
#ifndef QUIRE_READER_MATCH_H
#define QUIRE_READER_MATCH_H

#include "reader/transcript.h"

/* In order. No two overlap, and none is empty. */
struct matches {
    struct range *items;
    size_t count, capacity;
};

/*
 * The first place at or after `from` that reads as `wanted`, or a range that starts NOWHERE.
 * Case counts only if `wanted` has a capital. A space matches any white space, and the keyboard's
 * hyphen and quotes match the printer's. Both texts are valid UTF-8.
 */
struct range match_first(struct slice text, size_t from, struct slice wanted);

/*
 * Every such place. If there is none, `wanted` is tried as an extended regular expression, so that
 * both "$?" and "^ *-a" find what was meant.
 */
struct matches match_all(struct arena *arena, const struct transcript *transcript,
                         struct slice wanted);

#endif
