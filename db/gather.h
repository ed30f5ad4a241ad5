/* Gathering the postings of many pages in memory, to be stored in the order of their keys. */
#ifndef QUIRE_DB_GATHER_H
#define QUIRE_DB_GATHER_H

#include "base/map.h"

/* A part of one key's postings, small enough to be a row that SQLite keeps in one block. */
struct piece {
    struct slice key;
    uint32_t first_page, last_page;
    uint32_t pages; /* How many it has. */
    uint32_t length, capacity;
    char *text;
};

/* Start with it zeroed. */
struct gather {
    struct arena arena;
    struct map open; /* From each key to its last piece. */
    struct {
        struct listed_piece {
            uint64_t start; /* The first bytes of the key, which decide most comparisons. */
            const struct piece *piece;
        } * items;
        size_t count, capacity;
    } pieces;
};

/*
 * `lines` are those of a tally (search/tally.h), and pages come in the order of their numbers.
 * Any thread may call this. Returns false if memory ran out.
 */
bool gather_page(struct gather *gather, uint32_t page, struct slice lines);

/* By key, and then by page. */
void gather_sort(struct gather *gather);

/* Frees all memory, and leaves it empty. */
void gather_clear(struct gather *gather);

#endif
