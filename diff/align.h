/* Finding what two sequences have in common. */
#ifndef QUIRE_DIFF_ALIGN_H
#define QUIRE_DIFF_ALIGN_H

#include "base/arena.h"

#define UNPAIRED SIZE_MAX

struct sequence {
    struct slice *items;
    size_t count, capacity;
};

/* Memory and a budget for any number of alignments. Start with `{.arena = arena}`. */
struct aligner {
    struct arena *arena;
    struct {
        size_t *items;
        size_t count, capacity;
    } reach;
    size_t work;
};

/*
 * Returns, for each new item, the index of the equal old one or UNPAIRED, and has room for one
 * more. The indexes rise. If the two differ in thousands of places, only their ends are paired.
 */
size_t *align_sequences(struct aligner *aligner, const struct sequence *old,
                        const struct sequence *new);

#endif
