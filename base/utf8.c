/* Encoding UTF-8, and reading it backward. */
#include "base/utf8.h"

uint32_t utf8_previous(struct slice *text)
{
    size_t start = text->length - 1;
    while (start && utf8_is_continuation(text->data[start]))
        start--;
    struct slice last = slice_drop(*text, start);
    text->length = start;
    return utf8_next(&last);
}

size_t utf8_encode(uint32_t code_point, char *bytes)
{
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = code_point < 0x80      ? 1
                          : code_point < 0x800   ? 2
                          : code_point < 0x10000 ? 3
                                                 : 4;
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    bytes[0] = (char)(leads[length] | code_point);
    return length;
}
