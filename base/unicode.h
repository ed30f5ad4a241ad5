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
