/* Reading and writing UTF-8 that is known to be valid: input/ sees to that. */
#ifndef QUIRE_BASE_UTF8_H
#define QUIRE_BASE_UTF8_H

#include "base/slice.h"

#include <stdint.h>

enum { UTF8_MAX_LENGTH = 4, UNICODE_REPLACEMENT = 0xFFFD, UNICODE_LAST = 0x10FFFF };

static inline bool utf8_is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The length of the character that starts with `byte`. */
static inline size_t utf8_length(char byte)
{
    const unsigned char first = (unsigned char)byte;
    return first < 0xC0 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
}

/* Removes the first character of `text`, which is not empty, and returns it. */
static inline uint32_t utf8_next(struct slice *text)
{
    const size_t whole = utf8_length(text->data[0]);
    const size_t length = whole < text->length ? whole : text->length;
    uint32_t code_point = (unsigned char)text->data[0];
    if (length > 1)
        code_point &= 0xFFU >> (whole + 1);
    for (size_t i = 1; i < length; i++)
        code_point = code_point << 6 | ((unsigned char)text->data[i] & 0x3FU);
    *text = slice_drop(*text, length);
    return code_point;
}

/* Removes the last character of `text`, which is not empty, and returns it. */
uint32_t utf8_previous(struct slice *text);

/* Writes at most UTF8_MAX_LENGTH bytes and returns how many. */
size_t utf8_encode(uint32_t code_point, char *bytes);

/* Whether a terminal could take the character as a command: C0, DEL and C1. */
static inline bool unicode_is_control(uint32_t code_point)
{
    return code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
}

static inline bool unicode_is_valid(uint32_t code_point)
{
    return code_point <= UNICODE_LAST && (code_point < 0xD800 || code_point > 0xDFFF);
}

#endif
