/* A bump allocator over a list of blocks. */
#include "base/arena.h"

#include "base/ascii.h"
#include "base/limits.h"
#include "base/pages.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    FIRST_BLOCK_SIZE = 192 << 10,
    BLOCK_SIZE = HUGE_PAGE_SIZE,
    /*
     * Large requests get a block of their own, so the current block is not wasted. For fuzzing all
     * do, so that a sanitizer sees where each ends.
     */
    LARGE_SIZE = QUIRE_FUZZING ? 0 : BLOCK_SIZE / 2,
    SPARE_BLOCKS = 9,
    FIRST_CAPACITY = 16,
};

struct arena_block {
    struct arena_block *next;
    size_t size; /* This header included. */
    bool is_lent;
    _Alignas(ARENA_ALIGNMENT) char memory[];
};

static struct arena_block *use_block(struct arena *arena, struct arena_block *block)
{
    block->next = arena->blocks;
    arena->blocks = block;
    arena->size += block->size;
    return block;
}

static struct arena_block *create_block(struct arena *arena, size_t size)
{
    struct arena_block *block = pages_allocate(size);
    if (!block)
        longjmp(*arena->failure, 1);
    *block = (struct arena_block){.size = size};
    return use_block(arena, block);
}

void arena_lend(struct arena *arena, void *memory, size_t size)
{
    struct arena_block *block = memory;
    *block = (struct arena_block){.next = arena->spare, .size = size, .is_lent = true};
    arena->spare = block;
}

/* A spare block, or a new one of one of the two usual sizes, of at least `least`. */
static struct arena_block *obtain_block(struct arena *arena, size_t least)
{
    for (struct arena_block **link = &arena->spare; *link; link = &(*link)->next) {
        struct arena_block *block = *link;
        if (block->size >= least) {
            *link = block->next;
            return use_block(arena, block);
        }
    }
    return create_block(arena, arena->size < FIRST_BLOCK_SIZE && least <= FIRST_BLOCK_SIZE / 4
                                   ? FIRST_BLOCK_SIZE
                                   : BLOCK_SIZE);
}

void *arena_allocate_slowly(struct arena *arena, size_t size)
{
    if (size >= LARGE_SIZE)
        return create_block(arena, sizeof(struct arena_block) + size)->memory;
    struct arena_block *block = obtain_block(arena, sizeof(*block) + size);
    arena->next = block->memory + size;
    arena->end = (char *)block + block->size;
    return block->memory;
}

struct slice arena_copy(struct arena *arena, struct slice text)
{
    char *copy = arena_allocate(arena, text.length + 1);
    if (text.length)
        memcpy(copy, text.data, text.length);
    copy[text.length] = '\0';
    return (struct slice){copy, text.length};
}

struct slice arena_lower_case(struct arena *arena, struct slice text)
{
    char *lower = arena_allocate(arena, text.length);
    for (size_t i = 0; i < text.length; i++)
        lower[i] = ascii_lower(text.data[i]);
    return (struct slice){lower, text.length};
}

struct slice arena_number(struct arena *arena, int64_t number)
{
    char digits[sizeof("-9223372036854775808")];
    char *start = digits + sizeof(digits);
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do
        *--start = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0)
        *--start = '-';
    return arena_copy(arena, slice_between(start, digits + sizeof(digits)));
}

struct slice arena_join(struct arena *arena, const struct slice *parts, size_t count)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += parts[i].length;
    char *text = arena_allocate(arena, length + 1);
    char *end = text;
    for (size_t i = 0; i < count; end += parts[i++].length)
        if (parts[i].length)
            memcpy(end, parts[i].data, parts[i].length);
    *end = '\0';
    return (struct slice){text, length};
}

struct slice arena_format(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int needed = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (needed < 0)
        return SLICE("");
    char *text = arena_allocate(arena, (size_t)needed + 1);
    va_start(arguments, format);
    (void)vsnprintf(text, (size_t)needed + 1, format, arguments);
    va_end(arguments);
    return (struct slice){text, (size_t)needed};
}

void *arena_grow(struct arena *arena, void *items, size_t *capacity, size_t item_size)
{
    const size_t larger = *capacity ? *capacity * 2 : FIRST_CAPACITY;
    void *copy = arena_allocate(arena, larger * item_size);
    if (*capacity)
        memcpy(copy, items, *capacity * item_size);
    *capacity = larger;
    return copy;
}

/* Frees a list of blocks, but for up to `keep` that are worth using again, which it returns. */
static struct arena_block *release_blocks(struct arena_block *block, int keep)
{
    struct arena_block *kept = NULL;
    while (block) {
        struct arena_block *next = block->next;
        if ((block->is_lent || block->size == BLOCK_SIZE || block->size == FIRST_BLOCK_SIZE) &&
            keep-- > 0) {
            block->next = kept;
            kept = block;
        } else if (!block->is_lent) {
            pages_free(block, block->size);
        }
        block = next;
    }
    return kept;
}

static void release(struct arena *arena, int keep)
{
    struct arena_block **end = &arena->spare;
    while (*end)
        end = &(*end)->next;
    *end = arena->blocks;
    *arena = (struct arena){.spare = release_blocks(arena->spare, keep), .failure = arena->failure};
}

void arena_reset(struct arena *arena)
{
    release(arena, SPARE_BLOCKS);
}

void arena_free(struct arena *arena)
{
    release(arena, 0);
}
