/* What changed within a text, word by word. */
#ifndef QUIRE_DIFF_WORDS_H
#define QUIRE_DIFF_WORDS_H

#include "diff/align.h"

enum piece_kind { PIECE_KEPT, PIECE_REMOVED, PIECE_ADDED };

struct piece {
    enum piece_kind kind;
    struct slice text;
};

/* To be shown one after the other, with nothing between them. */
struct pieces {
    struct piece *items;
    size_t count, capacity;
};

/* The word that starts a text, which is not empty. */
struct slice words_first(struct slice text);

/* Words point into the text. A single space is none, but other white space is one. */
struct sequence words_of(struct arena *arena, struct slice text);

/* With `shortens`, the middle of a long stretch that was kept becomes "…". */
struct pieces words_compare(struct aligner *aligner, struct slice old, struct slice new,
                            bool shortens);

#endif
