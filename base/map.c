/* A chained hash table. */
#include "base/map.h"
#include "base/compiler.h"

enum { FIRST_BUCKET_COUNT = 64 };

/* No two values give the same result. The high half is mixed best, so it is folded into the low. */
static uint64_t mix(uint64_t word)
{
    word = (word ^ word >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    return word ^ word >> 32;
}

/* Keys of under eight bytes never share a hash, so for them equal hashes mean equal keys. */
static inline uint64_t hash_of(struct slice key)
{
    uint64_t hash = 0;
    for (uint64_t word; key.length >= sizeof(word); key = slice_drop(key, sizeof(word))) {
        memcpy(&word, key.data, sizeof(word));
        hash = mix(hash ^ word);
    }
    uint64_t rest = 1;
    for (size_t i = 0; i < key.length; i++)
        rest = rest << 8 | (unsigned char)key.data[i];
    return mix(hash ^ rest);
}

static struct map_entry **bucket_of(const struct map *map, uint64_t hash)
{
    return &map->buckets[hash & (map->bucket_count - 1)];
}

static inline bool has_key(const struct map_entry *entry, struct slice key, uint64_t hash)
{
    return entry->hash == hash && entry->key.length == key.length &&
           (key.length < sizeof(hash) || slice_equal(entry->key, key));
}

static inline struct map_entry *find(const struct map *map, struct slice key, uint64_t hash)
{
    struct map_entry *entry = map->count ? *bucket_of(map, hash) : NULL;
    while (entry && !has_key(entry, key, hash))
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

OUT_OF_LINE static struct map_entry *add(struct map *map, struct slice key, uint64_t hash)
{
    if (map->count == map->bucket_count)
        grow(map);
    struct map_entry *entry = arena_allocate(map->arena, sizeof(*entry));
    *entry = (struct map_entry){.key = arena_copy(map->arena, key), .hash = hash};
    link_entry(map, entry);
    map->count++;
    return entry;
}

struct map_entry *map_enter(struct map *map, struct slice key)
{
    const uint64_t hash = hash_of(key);
    struct map_entry *entry = find(map, key, hash);
    return entry ? entry : add(map, key, hash);
}

void map_enter_batch(struct map *map, const struct slice *keys, size_t count,
                     struct map_entry **entries)
{
    uint64_t hashes[MAP_BATCH];
    if (!map->bucket_count)
        grow(map);
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_of(keys[i]);
        __builtin_prefetch(bucket_of(map, hashes[i]));
    }
    for (size_t i = 0; i < count; i++) {
        entries[i] = *bucket_of(map, hashes[i]);
        __builtin_prefetch(entries[i]);
    }
    for (size_t i = 0; i < count; i++)
        if (entries[i])
            __builtin_prefetch(entries[i]->hash == hashes[i] ? entries[i]->value
                                                             : entries[i]->next);
    for (size_t i = 0; i < count; i++) {
        struct map_entry *entry = find(map, keys[i], hashes[i]);
        entries[i] = entry ? entry : add(map, keys[i], hashes[i]);
    }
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
