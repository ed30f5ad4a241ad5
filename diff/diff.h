/* What changed between two editions of a page. */
#ifndef QUIRE_DIFF_DIFF_H
#define QUIRE_DIFF_DIFF_H

#include "base/output.h"
#include "diff/outline.h"
#include "diff/words.h"

enum change_kind { CHANGE_ADDED, CHANGE_REMOVED, CHANGE_REWORDED, CHANGE_MOVED, CHANGE_KIND_COUNT };

struct change {
    enum change_kind kind;
    const struct part *part; /* The new one, unless it was removed. */
    struct pieces label, text;
};

struct changes {
    struct change *items; /* In the order of the new page. */
    size_t count, capacity;
};

/* There is no change just if the two have equal labels and texts, in the same order. */
struct changes diff_compare(struct arena *arena, const struct outline *older,
                            const struct outline *newer);

/* summary.c */

/* "added" and so on. */
const char *diff_change_name(enum change_kind kind);

/* "2 options added, 1 removed; 1 paragraph reworded" */
struct slice diff_summary(struct arena *arena, const struct changes *changes);

/* Whether the change is the first of those under its heading. */
bool diff_starts_section(const struct changes *changes, size_t index);

/* print.c */

struct diff_look {
    size_t width;
    bool has_color; /* Without it, words are marked as [-removed-] and {+added+}. */
};

void diff_print(struct arena *arena, const struct changes *changes, struct diff_look look,
                struct output *output);

#endif
