/* What libFuzzer calls. Each target is one file in this folder. */
#ifndef QUIRE_REGRESS_FUZZ_FUZZ_H
#define QUIRE_REGRESS_FUZZ_FUZZ_H

#include "base/utf8.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Stops the run unless the text is UTF-8 whose only control characters are those in `allowed`. */
static inline void fuzz_check_text(struct slice text, const char *allowed)
{
    while (text.length) {
        char bytes[UTF8_MAX_LENGTH];
        const char *start = text.data;
        const uint32_t character = utf8_next(&text);
        const bool is_valid = unicode_is_valid(character) &&
                              slice_equal(slice_between(start, text.data),
                                          (struct slice){bytes, utf8_encode(character, bytes)});
        if (is_valid &&
            (!unicode_is_control(character) || (character && strchr(allowed, (int)character))))
            continue;
        (void)fprintf(stderr, "stray byte 0x%02x before: %.*s\n", (unsigned char)*start,
                      (int)(text.length < 40 ? text.length : 40), text.data);
        abort();
    }
}

#endif
