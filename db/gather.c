/* Appending to the postings of each key. */
#include "db/gather.h"

#include "search/postings.h"
#include "search/tally.h"

#include <stdlib.h>

/* In bytes. SQLite moves what a row has beyond a quarter of a block to blocks of its own. */
enum { FULL_PIECE = 896 };

static struct piece *start_piece(struct gather *gather, struct slice key, uint32_t page)
{
    struct piece *piece = ARENA_NEW(&gather->arena, struct piece);
    *piece = (struct piece){.key = key, .first_page = page};
    uint64_t start = 0;
    for (size_t i = 0; i < sizeof(start); i++)
        start = start << 8 | (i < key.length ? (unsigned char)key.data[i] : 0);
    *ARENA_PUSH(&gather->arena, &gather->pieces) = (struct listed_piece){start, piece};
    return piece;
}

/* Most keys are on one page or two, so a key's first piece starts small. */
static void make_room(struct gather *gather, struct piece *piece, size_t size, bool is_common)
{
    if (piece->length + size <= piece->capacity)
        return;
    size_t capacity = 4 * (size_t)piece->capacity;
    if (is_common || capacity > FULL_PIECE)
        capacity = FULL_PIECE;
    if (capacity < piece->length + size)
        capacity = piece->length + size;
    char *text = arena_allocate(&gather->arena, capacity);
    if (piece->length)
        memcpy(text, piece->text, piece->length);
    piece->text = text;
    piece->capacity = (uint32_t)capacity;
}

static void add_key(struct gather *gather, struct map_entry *entry, uint32_t page,
                    struct slice payload)
{
    struct piece *piece = entry->value;
    const size_t size = POSTINGS_NUMBER_SIZE + payload.length;
    const bool is_full = piece && piece->length + size > FULL_PIECE;
    if (!piece || is_full)
        entry->value = piece = start_piece(gather, entry->key, page);
    piece->pages++;
    /* A word that is paired with its stem is only ever counted: its pages are among the stem's. */
    if (tally_is_empty(payload))
        return;
    make_room(gather, piece, size, is_full);
    char *next = postings_put_number(piece->text + piece->length, page - piece->last_page);
    memcpy(next, payload.data, payload.length);
    piece->length = (uint32_t)(next + payload.length - piece->text);
    piece->last_page = page;
}

static void add_keys(struct gather *gather, uint32_t page, struct slice lines)
{
    while (lines.length) {
        struct slice keys[MAP_BATCH], payloads[MAP_BATCH];
        struct map_entry *entries[MAP_BATCH];
        size_t count = 0;
        while (count < MAP_BATCH && tally_next_key(&lines, &keys[count], &payloads[count]))
            count++;
        map_enter_batch(&gather->open, keys, count, entries);
        for (size_t i = 0; i < count; i++)
            add_key(gather, entries[i], page, payloads[i]);
    }
}

bool gather_page(struct gather *gather, uint32_t page, struct slice lines)
{
    jmp_buf failure;
    gather->open.arena = &gather->arena;
    gather->arena.failure = &failure;
    if (setjmp(failure)) {
        gather_clear(gather);
        return false;
    }
    add_keys(gather, page, lines);
    gather->arena.failure = NULL;
    return true;
}

static int compare_pieces(const void *first, const void *second)
{
    const struct listed_piece *left = first;
    const struct listed_piece *right = second;
    if (left->start != right->start)
        return left->start < right->start ? -1 : 1;
    const int order = strcmp(left->piece->key.data, right->piece->key.data);
    if (order)
        return order;
    return left->piece->first_page < right->piece->first_page ? -1 : 1;
}

void gather_sort(struct gather *gather)
{
    if (gather->pieces.count)
        qsort(gather->pieces.items, gather->pieces.count, sizeof(struct listed_piece),
              compare_pieces);
}

void gather_clear(struct gather *gather)
{
    arena_free(&gather->arena);
    *gather = (struct gather){0};
}
