/* Finding the end of a run of ordinary text, sixteen bytes at a time where the machine can. */
#ifndef QUIRE_BASE_SCAN_H
#define QUIRE_BASE_SCAN_H

#include <stdbool.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* No UTF-8 has a byte from this one up, which leaves them free for internal marks. */
enum { SCAN_FIRST_MARK = 0xF5 };

/* As scan_text, a byte at a time. */
static inline const char *scan_text_portably(const char *cursor, const char *end, char stop,
                                             bool *is_ascii)
{
    for (; cursor < end; cursor++) {
        const unsigned char byte = (unsigned char)*cursor;
        if (byte < ' ' || byte >= SCAN_FIRST_MARK || *cursor == stop)
            break;
        if (byte >= 0x80)
            *is_ascii = false;
    }
    return cursor;
}

/*
 * Returns the first byte that is a control character, a mark or `stop`, or else `end`.
 * Clears `*is_ascii` if it passes a byte that is not ASCII.
 */
static inline const char *scan_text(const char *cursor, const char *end, char stop, bool *is_ascii)
{
#ifdef __SSE2__
    /* Adding this wraps the marks round to sit just below the controls: one range to test. */
    enum { SHIFT = 0x100 - SCAN_FIRST_MARK };
    for (; end - cursor >= 16; cursor += 16) {
        const __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)cursor);
        const __m128i shifted = _mm_add_epi8(bytes, _mm_set1_epi8(SHIFT));
        const __m128i unusual =
            _mm_cmpeq_epi8(_mm_min_epu8(shifted, _mm_set1_epi8(SHIFT + ' ' - 1)), shifted);
        const unsigned stops = (unsigned)_mm_movemask_epi8(
            _mm_or_si128(unusual, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(stop))));
        if ((unsigned)_mm_movemask_epi8(bytes) & (stops - 1) & ~stops)
            *is_ascii = false;
        if (stops)
            return cursor + __builtin_ctz(stops);
    }
#endif
    return scan_text_portably(cursor, end, stop, is_ascii);
}

/* The first newline, or else `end`. Lines are too short to repay a call of memchr. */
static inline const char *scan_line(const char *cursor, const char *end)
{
#ifdef __SSE2__
    for (; end - cursor >= 32; cursor += 32) {
        const __m128i *halves = (const __m128i *)(const void *)cursor;
        const __m128i newline = _mm_set1_epi8('\n');
        const unsigned found =
            (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(_mm_loadu_si128(halves), newline)) |
            (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(_mm_loadu_si128(halves + 1), newline)) << 16;
        if (found)
            return cursor + __builtin_ctz(found);
    }
#endif
    while (cursor < end && *cursor != '\n')
        cursor++;
    return cursor;
}

#endif
