/* Liang's hyphenation patterns: loading them, and finding where they let a word break. */
#ifndef QUIRE_LAYOUT_PATTERNS_H
#define QUIRE_LAYOUT_PATTERNS_H

#include "layout/engine.h"

enum { LONGEST_WORD = 64 };

/*
 * Sets `allowed[i]` if a hyphen may come before letter `i` of a lower-case word. Returns whether
 * the page itself said so with the hw request, in which case no other rule applies.
 */
bool patterns_apply(struct layout *layout, const uint32_t *letters, size_t count, bool *allowed);

#endif
