/* Making any bytes, such as a file's name, safe to store in a line of text and to show. */
#ifndef QUIRE_DB_HARMLESS_H
#define QUIRE_DB_HARMLESS_H

#include "base/arena.h"

/* The text with '?' for each control character and each byte that is not UTF-8. May be `text`. */
struct slice harmless_text(struct arena *arena, struct slice text);

/* The length of the valid character that `text`, which is not empty, starts with; or 0. */
size_t harmless_character_length(struct slice text);

/* Takes one character, or one byte that is not part of any, and says whether it may be shown. */
bool harmless_take_character(struct slice *text, struct slice *character);

#endif
