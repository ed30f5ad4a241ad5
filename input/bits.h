/* Reading bytes as a stream of bits, the lowest of each byte first. */
#ifndef QUIRE_INPUT_BITS_H
#define QUIRE_INPUT_BITS_H

#include <stdint.h>

#include "base/slice.h"

struct bits {
    const unsigned char *next, *end;
    uint64_t held;
    int count; /* Of the bits held. Reading past the end gives zeros, and makes it negative. */
};

static inline struct bits bits_start(struct slice bytes)
{
    const unsigned char *start = (const unsigned char *)bytes.data;
    return (struct bits){.next = start, .end = start + bytes.length};
}

static inline bool bits_ran_out(const struct bits *bits)
{
    return bits->count < 0;
}

/* Afterward 56 bits can be taken. */
static inline void bits_refill(struct bits *bits)
{
    const unsigned char *next = bits->next;
    if (bits->end - next < 8) {
        for (; bits->next < bits->end && bits->count < 56; bits->count += 8)
            bits->held |= (uint64_t)*bits->next++ << bits->count;
        return;
    }
    /* Compilers make one load of this. A byte that fits only in part is read again next time. */
    bits->held |= ((uint64_t)next[0] | (uint64_t)next[1] << 8 | (uint64_t)next[2] << 16 |
                   (uint64_t)next[3] << 24 | (uint64_t)next[4] << 32 | (uint64_t)next[5] << 40 |
                   (uint64_t)next[6] << 48 | (uint64_t)next[7] << 56)
                  << bits->count;
    bits->next += (unsigned)(63 - bits->count) / 8;
    bits->count |= 56;
}

/* Takes up to 16 of the bits that the last refill provided. */
static inline unsigned bits_take(struct bits *bits, unsigned count)
{
    const unsigned taken = (unsigned)bits->held & ((1U << count) - 1);
    bits->held >>= count;
    bits->count -= (int)count;
    return taken;
}

static inline unsigned bits_read(struct bits *bits, unsigned count)
{
    bits_refill(bits);
    return bits_take(bits, count);
}

/* The whole bytes that have not been taken. */
static inline struct slice bits_rest(const struct bits *bits)
{
    const unsigned char *start = bits->next - (bits_ran_out(bits) ? 0 : bits->count / 8);
    return slice_between((const char *)start, (const char *)bits->end);
}

#endif
