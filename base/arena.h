/* Memory that is handed out piece by piece and freed all at once. */
#ifndef QUIRE_BASE_ARENA_H
#define QUIRE_BASE_ARENA_H

#include "base/slice.h"

#include <setjmp.h>
#include <stdint.h>

enum { ARENA_ALIGNMENT = 8 };

/*
 * A zeroed arena is empty and ready. Allocation never returns NULL: when the system has no
 * memory left it jumps to `failure`, which whoever drives the work sets first. All that was
 * allocated still belongs to the arena then, so nothing leaks.
 */
struct arena {
    char *next, *end;
    struct arena_block *blocks;
    struct arena_block *spare; /* Kept by arena_reset for reuse. */
    size_t size;               /* Bytes in `blocks`. */
    jmp_buf *failure;
};

void *arena_allocate_slowly(struct arena *arena, size_t size);

/* Uninitialised memory. */
static inline void *arena_allocate(struct arena *arena, size_t size)
{
    size = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (size >= (uintptr_t)arena->end - (uintptr_t)arena->next)
        return arena_allocate_slowly(arena, size);
    void *memory = arena->next;
    arena->next += size;
    return memory;
}

static inline void *arena_zeroed(struct arena *arena, size_t size)
{
    return memset(arena_allocate(arena, size), 0, size);
}

#define ARENA_NEW(arena, type) ((type *)arena_zeroed(arena, sizeof(type)))
#define ARENA_ARRAY(arena, type, count) \
    ((type *)arena_zeroed(arena, sizeof(type) * (size_t)(count)))

/* The copy is followed by a NUL, so its `data` is also a C string. */
struct slice arena_copy(struct arena *arena, struct slice text);

/* A copy with its ASCII letters in lower case. */
struct slice arena_lower_case(struct arena *arena, struct slice text);

/* These two are far cheaper than printf. Their results too are followed by a NUL. */
struct slice arena_number(struct arena *arena, int64_t number);
struct slice arena_join(struct arena *arena, const struct slice *parts, size_t count);
#define ARENA_JOIN(arena, ...) \
    arena_join(arena, (const struct slice[]){__VA_ARGS__}, \
               COUNT_OF(((const struct slice[]){__VA_ARGS__})))

/* Formats as printf does. The result is followed by a NUL. */
struct slice arena_format(struct arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Returns a larger copy of an array that holds `*capacity` items, and updates `*capacity`. */
void *arena_grow(struct arena *arena, void *items, size_t *capacity, size_t item_size);

/* Yields a new, uninitialised last item of a struct with `items`, `count` and `capacity`. */
#define ARENA_PUSH(arena, vector) \
    ((vector)->count == (vector)->capacity \
         ? (void)((vector)->items = arena_grow(arena, (vector)->items, &(vector)->capacity, \
                                               sizeof(__typeof__(*(vector)->items)))) \
         : (void)0, \
     &(vector)->items[(vector)->count++])

/* Gives an arena memory to use first. It stays the caller's, and must outlast the arena. */
void arena_lend(struct arena *arena, void *memory, size_t size);

/* Takes back everything, but keeps some memory for the next use. */
void arena_reset(struct arena *arena);
void arena_free(struct arena *arena);

#endif
