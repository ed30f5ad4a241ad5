/* A chained hash table. */
#include "base/map.h"

enum { FIRST_BUCKET_COUNT = 64 };

/* FNV-1a, with its better-mixed high half folded onto the low one. */
static uint64_t hash_of(struct slice key)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < key.length; i++)
        hash = (hash ^ (unsigned char)key.data[i]) * UINT64_C(0x100000001b3);
    return hash ^ hash >> 32;
}

static struct map_entry **bucket_of(const struct map *map, uint64_t hash)
{
    return &map->buckets[hash & (map->bucket_count - 1)];
}

static struct map_entry *find(const struct map *map, struct slice key, uint64_t hash)
{
    struct map_entry *entry = map->count ? *bucket_of(map, hash) : NULL;
    while (entry && !(entry->hash == hash && slice_equal(entry->key, key)))
        entry = entry->next;
    return entry;
}

static void link_entry(struct map *map, struct map_entry *entry)
{
    struct map_entry **bucket = bucket_of(map, entry->hash);
    entry->next = *bucket;
    *bucket = entry;
}

static void grow(struct map *map)
{
    const struct map old = *map;
    map->bucket_count = old.bucket_count ? old.bucket_count * 4 : FIRST_BUCKET_COUNT;
    map->buckets = ARENA_ARRAY(map->arena, struct map_entry *, map->bucket_count);
    for (size_t i = 0; i < old.bucket_count; i++) {
        for (struct map_entry *entry = old.buckets[i], *next; entry; entry = next) {
            next = entry->next;
            link_entry(map, entry);
        }
    }
}

void *map_get(const struct map *map, struct slice key)
{
    const struct map_entry *entry = find(map, key, hash_of(key));
    return entry ? entry->value : NULL;
}

struct map_entry *map_enter(struct map *map, struct slice key)
{
    const uint64_t hash = hash_of(key);
    struct map_entry *entry = find(map, key, hash);
    if (entry)
        return entry;
    if (map->count == map->bucket_count)
        grow(map);
    entry = arena_allocate(map->arena, sizeof(*entry));
    *entry = (struct map_entry){.key = arena_copy(map->arena, key), .hash = hash};
    link_entry(map, entry);
    map->count++;
    return entry;
}

struct map_entry *map_next(const struct map *map, const struct map_entry *entry)
{
    if (entry && entry->next)
        return entry->next;
    for (size_t i = entry ? (entry->hash & (map->bucket_count - 1)) + 1 : 0; i < map->bucket_count;
         i++)
        if (map->buckets[i])
            return map->buckets[i];
    return NULL;
}
