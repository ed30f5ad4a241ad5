/* What Unicode says about a character, from constant tables and never from the locale. */
#ifndef QUIRE_BASE_UNICODE_H
#define QUIRE_BASE_UNICODE_H

#include "base/slice.h"

#include <stdint.h>

/* Terminal columns: 0 for combining and format characters, 2 for wide ones, else 1. */
int unicode_width(uint32_t code_point);

/* The sum of unicode_width over valid UTF-8. */
size_t unicode_text_width(struct slice text);

bool unicode_is_letter(uint32_t code_point);

/*
 * Whether it belongs to Chinese or Japanese writing, which has no spaces between words: an
 * ideograph, a kana, or their punctuation. Korean has spaces, so Hangul does not count.
 */
static inline bool unicode_is_ideographic(uint32_t code_point)
{
    if (code_point < 0x2E80 || (code_point >= 0x3130 && code_point < 0x3190))
        return false;
    return code_point < 0xA000 || (code_point >= 0xF900 && code_point < 0xFB00) ||
           (code_point >= 0xFE30 && code_point < 0xFE50) ||
           (code_point >= 0xFF00 && code_point < 0xFFA0) ||
           (code_point >= 0x20000 && code_point < 0x40000);
}

/* Simple case mappings. A character without one maps to itself. */
uint32_t unicode_lower(uint32_t code_point);
uint32_t unicode_upper(uint32_t code_point);

/*
 * Merges a combining `mark` into the last character of `text`, if Unicode has both in one, and
 * returns whether it did. There must be room for one more character.
 */
bool unicode_combine(char *text, size_t *length, uint32_t mark);

/*
 * How an ASCII terminal shows a character above U+007F: "(C)", "--", "<alpha>", or "<?>" for
 * lack of better. It may be empty, and may overstrike with backspaces ("'\be").
 */
const char *unicode_to_ascii(uint32_t code_point);

#endif
