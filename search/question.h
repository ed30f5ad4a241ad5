/* A question in plain words, as the stems to look for. Nothing in it is syntax. */
#ifndef QUIRE_SEARCH_QUESTION_H
#define QUIRE_SEARCH_QUESTION_H

#include "base/arena.h"

/* Words beyond this many are ignored. */
enum { QUESTION_WORDS = 24, QUESTION_STEMS = 2 * QUESTION_WORDS };

struct question {
    struct slice text; /* Trimmed. */
    size_t word_count;
    /*
     * A stem for each different word, and then for each two neighbours written as one word, so that
     * "host name" finds "hostname".
     */
    struct {
        struct slice text;
        size_t first, last; /* The words that it stands for. */
    } stems[QUESTION_STEMS];
    size_t stem_count;
};

/*
 * Any bytes will do. Words such as "how" and "the" count only if there are no others.
 * The caller sets the arena's `failure`.
 */
struct question question_parse(struct arena *arena, struct slice text);

/* The index of a stem, or `stem_count`. */
size_t question_find(const struct question *question, struct slice stem);

#endif
