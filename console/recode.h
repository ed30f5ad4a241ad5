/* Showing formatted text on a terminal that is neither UTF-8 nor ASCII. */
#ifndef QUIRE_CONSOLE_RECODE_H
#define QUIRE_CONSOLE_RECODE_H

#include "base/slice.h"

#include <iconv.h>
#include <stdio.h>

/* Returns false if the C library cannot write that encoding. If it can, call iconv_close later. */
bool recode_open(iconv_t *converter, const char *encoding);

/* Writes UTF-8 in that encoding. What it lacks is spelt in ASCII, as "--" for a dash. */
void recode_write(iconv_t converter, struct slice text, FILE *stream);

#endif
