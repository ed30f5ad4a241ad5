/* Finding the end of a run of ordinary text, or of a line. */
#ifndef QUIRE_BASE_SCAN_H
#define QUIRE_BASE_SCAN_H

#include <stdbool.h>

#include "base/compiler.h"
#include "base/vector.h"

/* UTF-8 never has a byte from this one up, so roff uses them as marks within its own text. */
enum { SCAN_FIRST_MARK = 0xF5 };

/*
 * Returns the first byte that is a control character, a mark or one of the two stops, or else
 * `end`. Clears `*is_ascii` if it passes a byte that is not ASCII.
 */
static IN_LINE const char *scan_text_to(const char *cursor, const char *end, char stop,
                                        char other_stop, bool *is_ascii)
{
    for (; HAVE_VECTORS && end - cursor >= VECTOR_SIZE; cursor += VECTOR_SIZE) {
        const vector bytes = vector_load(cursor);
        const unsigned stops =
            vector_bits(vector_between(bytes, SCAN_FIRST_MARK, ' ' - 1) | (bytes == (uint8_t)stop) |
                        (bytes == (uint8_t)other_stop));
        /* `(stops - 1) & ~stops` has the bits of the bytes before the first stop. */
        if (vector_bits((vector_test)bytes < 0) & (stops - 1) & ~stops)
            *is_ascii = false;
        if (stops)
            return cursor + vector_first(stops);
    }
    for (; cursor < end; cursor++) {
        const unsigned char byte = (unsigned char)*cursor;
        if (byte < ' ' || byte >= SCAN_FIRST_MARK || *cursor == stop || *cursor == other_stop)
            break;
        if (byte >= 0x80)
            *is_ascii = false;
    }
    return cursor;
}

static IN_LINE const char *scan_text(const char *cursor, const char *end, char stop, bool *is_ascii)
{
    return scan_text_to(cursor, end, stop, stop, is_ascii);
}

static inline uint64_t newlines_at(const char *text, size_t offset)
{
    return (uint64_t)vector_bits(vector_load(text + offset) == '\n') << offset;
}

/* The first newline, or else `end`. Lines are too short to repay a call of memchr. */
static inline const char *scan_line(const char *cursor, const char *end)
{
    for (; HAVE_VECTORS && end - cursor >= 64; cursor += 64) {
        const uint64_t found = newlines_at(cursor, 0) | newlines_at(cursor, 16) |
                               newlines_at(cursor, 32) | newlines_at(cursor, 48);
        if (found)
            return cursor + vector_first(found);
    }
    while (cursor < end && *cursor != '\n')
        cursor++;
    return cursor;
}

#endif
