/* The canonical Huffman codes of DEFLATE. */
#ifndef QUIRE_INPUT_HUFFMAN_H
#define QUIRE_INPUT_HUFFMAN_H

#include "input/bits.h"

enum {
    HUFFMAN_LONGEST = 15,
    HUFFMAN_MOST_SYMBOLS = 288,
    HUFFMAN_TABLE_BITS = 10,
    HUFFMAN_INVALID = UINT16_MAX,
};

/* A symbol stands for `base`, plus the number in the `extra_bits` that follow its code. */
struct meaning {
    unsigned base, extra_bits;
};

struct huffman_entry {
    uint8_t all_bits, code_bits;
    uint16_t base;
};

struct huffman {
    /* By the next bits of the input. Where those start a longer code, or none, it holds zeros. */
    struct huffman_entry table[1 << HUFFMAN_TABLE_BITS];
    struct huffman_entry in_order[HUFFMAN_MOST_SYMBOLS];
    uint16_t counts[HUFFMAN_LONGEST + 1]; /* Of the codes of each length. */
};

/* From the length of each symbol's code, or 0. Returns false if those make no proper code. */
bool huffman_build(struct huffman *code, const uint8_t *lengths, unsigned count,
                   struct meaning (*meaning_of)(unsigned symbol));

struct huffman_entry huffman_find_slowly(const struct huffman *code, uint64_t bits);

/*
 * Takes a code and its extra bits, and returns what they stand for, or HUFFMAN_INVALID. Enough is
 * always left of the last refill to look at the table, which so need not wait for the next.
 */
static inline unsigned huffman_decode(const struct huffman *code, struct bits *bits)
{
    struct huffman_entry entry = code->table[bits->held % COUNT_OF(code->table)];
    bits_refill(bits);
    const uint64_t held = bits->held;
    if (!entry.all_bits)
        entry = huffman_find_slowly(code, held);
    bits->held = held >> entry.all_bits;
    bits->count -= entry.all_bits;
    return entry.base + (unsigned)((held ^ bits->held << entry.all_bits) >> entry.code_bits);
}

#endif
