/* Lists of C strings, and sets of text, in an arena. */
#ifndef QUIRE_BASE_STRINGS_H
#define QUIRE_BASE_STRINGS_H

#include "base/map.h"

struct strings {
    const char **items;
    size_t count, capacity;
};

/* Appends a copy. */
static inline void strings_add(struct arena *arena, struct strings *strings, struct slice text)
{
    const char *copy = arena_copy(arena, text).data;
    *ARENA_PUSH(arena, strings) = copy;
}

static inline bool strings_have(const struct strings *strings, struct slice text)
{
    for (size_t i = 0; i < strings->count; i++)
        if (slice_is(text, strings->items[i]))
            return true;
    return false;
}

/* Returns whether the text is new. From then on, map_get finds it. */
static inline bool set_add(struct map *set, struct slice text)
{
    struct map_entry *entry = map_enter(set, text);
    const bool is_new = !entry->value;
    entry->value = entry;
    return is_new;
}

#endif
