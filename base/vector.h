/*
 * Sixteen bytes at a time, with SSE2 or NEON. Comparisons use the compiler's own vector operators;
 * only vector_bits depends on the processor. Where HAVE_VECTORS is 0, a plain loop is faster.
 */
#ifndef QUIRE_BASE_VECTOR_H
#define QUIRE_BASE_VECTOR_H

#include <stdint.h>
#include <string.h>

#if defined(__SSE2__)
#include <emmintrin.h>
#define HAVE_VECTORS 1
#elif defined(__ARM_NEON) && defined(__AARCH64EL__)
#include <arm_neon.h>
#define HAVE_VECTORS 1
#else
#define HAVE_VECTORS 0
#endif

enum { VECTOR_SIZE = 16 };

typedef uint8_t vector __attribute__((vector_size(VECTOR_SIZE)));
/* What comparing vectors gives: each byte is all ones, or zero. */
typedef int8_t vector_test __attribute__((vector_size(VECTOR_SIZE)));

static inline vector vector_load(const char *bytes)
{
    vector loaded;
    memcpy(&loaded, bytes, sizeof(loaded));
    return loaded;
}

static inline void vector_store(char *bytes, vector stored)
{
    memcpy(bytes, &stored, sizeof(stored));
}

/* A bit for each byte that passed the test; the lowest is for the first. */
static inline unsigned vector_bits(vector_test test)
{
#if defined(__SSE2__)
    return (unsigned)_mm_movemask_epi8((__m128i)test);
#elif HAVE_VECTORS
    const uint8x16_t weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const uint8x16_t bits = (uint8x16_t)test & weights;
    return vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(bits, vextq_u8(bits, bits, 8))));
#else
    unsigned bits = 0;
    for (int i = 0; i < VECTOR_SIZE; i++)
        bits |= (test[i] ? 1U : 0U) << i;
    return bits;
#endif
}

/* The bytes from `first` up to `last`. The range may wrap round past 0xFF. */
static inline vector_test vector_between(vector bytes, uint8_t first, uint8_t last)
{
    return (vector_test)(bytes + (uint8_t)(0x80 - first)) <= (int8_t)(uint8_t)(last - first + 0x80);
}

/* The place of the lowest bit, of which there must be one. */
static inline size_t vector_first(uint64_t bits)
{
    return (unsigned)__builtin_ctzll(bits);
}

#endif
