/* What the files that find and convert encodings share. */
#ifndef QUIRE_INPUT_ENCODING_H
#define QUIRE_INPUT_ENCODING_H

#include "input/stages.h"

/* convert.c. An encoding may have any name that iconv or Emacs gives it. */

/*
 * Converts the file, unless input_clean can read it as it is. If there is no such encoding it says
 * so, for the given line, and returns TEXT_UNKNOWN.
 */
enum text_encoding encoding_decode_as(struct reading *reading, struct slice encoding,
                                      uint32_t line);

/* Invalid bytes become U+FFFD, without a message. Returns false if there is no such encoding. */
bool encoding_convert(struct arena *arena, struct slice bytes, const char *encoding,
                      struct slice *text);

/* The bytes in a code unit: 2 for UTF-16, 4 for UTF-32, else 1. */
size_t encoding_unit_size(struct slice encoding);

/* language.c: what the folder of the page at `path` suggests. Any of these may be NULL. */
struct folder_encodings {
    const char *named;   /* In the folder's name, as in ru.CP1251. */
    const char *usual;   /* For its language, on Unix. */
    const char *windows; /* For its language, on Windows. */
};
struct folder_encodings encodings_of_folder(struct arena *arena, struct slice path);

/* uchardet.c: NULL if the library has no idea, or is missing. */
const char *encoding_detect(struct arena *arena, struct slice bytes);

#endif
