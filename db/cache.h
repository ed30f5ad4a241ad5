/* The user's own indexes, for trees whose index is missing or stale. */
#ifndef QUIRE_DB_CACHE_H
#define QUIRE_DB_CACHE_H

#include "base/arena.h"

/* Both take a tree's path without links. The caller sets the arena's `failure`. */

/* The path of the tree's index, which need not exist. NULL if the user has no cache yet. */
const char *cache_find(struct arena *arena, const char *real_tree);

/*
 * The same for an index that is about to be written: makes the folder, and removes the indexes of
 * trees that are gone. NULL if there is nowhere to write.
 */
const char *cache_prepare(struct arena *arena, const char *real_tree);

#endif
