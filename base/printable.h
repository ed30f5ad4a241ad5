/* Making any bytes, such as a file's name, safe to store, show and compare. */
#ifndef QUIRE_BASE_PRINTABLE_H
#define QUIRE_BASE_PRINTABLE_H

#include "base/buffer.h"

/* The text with '?' for each control character and each byte that is not UTF-8. May be `text`. */
struct slice printable_text(struct arena *arena, struct slice text);

/* Takes one character, or one byte that is not part of any, and says whether it may be shown. */
bool printable_take_character(struct slice *text, struct slice *character);

/* Appends the text in lower case. A byte that is not UTF-8 stays as it is. */
void printable_append_lower(struct buffer *buffer, struct slice text);

#endif
