/*
 * What the terminal can show. One that is not UTF-8 is treated as ASCII, with its rules and its
 * spellings such as "(C)", except that it keeps the characters that its own encoding has.
 */
#ifndef QUIRE_READER_ENCODING_H
#define QUIRE_READER_ENCODING_H

#include "base/slice.h"

#include <stdint.h>

struct device;

enum encoding {
    ENCODING_UTF8,
    ENCODING_ASCII,
    ENCODING_OTHER, /* That of the user's locale, such as Latin-1 or EUC-JP. */
};

/* Sets the C library's locale, which ncurses goes by. Returns whether that is UTF-8. */
bool encoding_adopt(enum encoding encoding);

/* The columns that a character takes where the encoding is not UTF-8; -1 if it must be spelt. */
int encoding_width(uint32_t character);

/* A device that can only measure. `is_ascii` is for any encoding but UTF-8. */
struct device encoding_device(bool is_ascii);

/* The columns that valid UTF-8 takes on that device. */
int encoding_measure(bool is_ascii, struct slice text);

#endif
