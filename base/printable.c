/* Telling valid characters from stray bytes. */
#include "base/printable.h"

#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"

/* The length of the valid character that `text`, which is not empty, starts with; or 0. */
static size_t character_length(struct slice text)
{
    char bytes[UTF8_MAX_LENGTH];
    struct slice rest = text;
    const uint32_t code_point = utf8_next(&rest);
    if (!unicode_is_valid(code_point))
        return 0;
    const struct slice encoded = {bytes, utf8_encode(code_point, bytes)};
    return slice_equal(encoded, slice_take(text, text.length - rest.length)) ? encoded.length : 0;
}

bool printable_take_character(struct slice *text, struct slice *character)
{
    const size_t length = character_length(*text);
    *character = slice_take(*text, length ? length : 1);
    *text = slice_drop(*text, character->length);
    return length && !unicode_is_control(utf8_next(&(struct slice){character->data, length}));
}

struct slice printable_text(struct arena *arena, struct slice text)
{
    size_t plain = 0;
    while (plain < text.length && text.data[plain] >= ' ' && text.data[plain] <= '~')
        plain++;
    if (plain == text.length)
        return text;
    struct buffer result = {.arena = arena};
    while (text.length) {
        struct slice character;
        const bool is_printable = printable_take_character(&text, &character);
        buffer_append(&result, is_printable ? character : SLICE("?"));
    }
    return buffer_slice(&result);
}

void printable_append_lower(struct buffer *buffer, struct slice text)
{
    buffer_reserve(buffer, text.length);
    while (text.length) {
        if (text.data[0] & 0x80 && character_length(text)) {
            buffer_append_code_point(buffer, unicode_lower(utf8_next(&text)));
        } else {
            buffer_append_byte(buffer, ascii_lower(text.data[0]));
            text = slice_drop(text, 1);
        }
    }
}
