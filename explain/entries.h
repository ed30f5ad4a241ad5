/* The entries of a page's lists, by the terms that they define. */
#ifndef QUIRE_EXPLAIN_ENTRIES_H
#define QUIRE_EXPLAIN_ENTRIES_H

#include "base/map.h"
#include "compile.h"
#include "tree/entry.h"

/* Whether an option is followed by a value, as its entry's tag shows it. */
enum entry_value {
    ENTRY_NO_VALUE,
    ENTRY_JOINED_VALUE, /* Optional, and so only in the same word: -u[MODE]. */
    ENTRY_VALUE,
};

struct known_entry {
    struct entry place;
    enum entry_value value;
    bool is_shown;
};

/* Maps each term to a struct known_entry. Of several, the least nested wins, and then the first. */
void entries_collect(struct map *entries, struct node *root);

/* The entry of the only term that starts with `prefix`, or NULL. */
struct known_entry *entries_complete(const struct map *entries, struct slice prefix);

/* Whether most options are words with one dash, as those of find are. */
bool entries_favour_words(const struct map *entries);

/* Whether a subcommand's entry deals with an option: in its tag, or in a list of its own. */
bool entry_covers(struct arena *arena, const struct known_entry *entry, struct slice option);

/* Sets the entry alone, with no header or footer. The result is in `arena`, and ends a line. */
struct slice entry_render(struct arena *arena, struct document *document,
                          const struct compile_options *options, const struct known_entry *entry);

#endif
