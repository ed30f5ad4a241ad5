/* The names of roff's special characters. */
#ifndef QUIRE_ROFF_GLYPH_H
#define QUIRE_ROFF_GLYPH_H

#include "base/slice.h"

#include <stdint.h>

/* The UTF-8 text of a named glyph such as "em" or "'e", in constant storage; empty if unknown. */
struct slice glyph_by_name(struct slice name);

/* The combining character that a spacing accent stands for in a composite glyph, or 0. */
uint32_t glyph_combining_form(uint32_t accent);

#endif
