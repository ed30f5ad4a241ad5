/* A hash table from text to pointers, in an arena. */
#ifndef QUIRE_BASE_MAP_H
#define QUIRE_BASE_MAP_H

#include "base/arena.h"

#include <stdint.h>

struct map_entry {
    struct map_entry *next;
    struct slice key;
    void *value;
    uint64_t hash;
};

/* Start with `{.arena = arena}`. */
struct map {
    struct arena *arena;
    struct map_entry **buckets;
    size_t count, bucket_count;
};

/* The value stored under `key`, or NULL. */
void *map_get(const struct map *map, struct slice key);

/* The entry for `key`; a new one has a copy of the key and a NULL value. Entries never move. */
struct map_entry *map_enter(struct map *map, struct slice key);

enum { MAP_BATCH = 32 };

/*
 * As map_enter for each of up to MAP_BATCH keys. In a map too large for the processor's cache this
 * is much faster, as the memory of all is fetched at once.
 */
void map_enter_batch(struct map *map, const struct slice *keys, size_t count,
                     struct map_entry **entries);

/* Visits the entries in no particular order. Pass NULL for the first; NULL comes after the last. */
struct map_entry *map_next(const struct map *map, const struct map_entry *entry);

#endif
