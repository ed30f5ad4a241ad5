/* Replacing what is not printable UTF-8. */
#include "db/harmless.h"

#include "base/buffer.h"
#include "base/utf8.h"

size_t harmless_character_length(struct slice text)
{
    char bytes[UTF8_MAX_LENGTH];
    struct slice rest = text;
    const uint32_t code_point = utf8_next(&rest);
    if (!unicode_is_valid(code_point))
        return 0;
    const struct slice encoded = {bytes, utf8_encode(code_point, bytes)};
    return slice_equal(encoded, slice_take(text, text.length - rest.length)) ? encoded.length : 0;
}

struct slice harmless_text(struct arena *arena, struct slice text)
{
    size_t plain = 0;
    while (plain < text.length && text.data[plain] >= ' ' && text.data[plain] <= '~')
        plain++;
    if (plain == text.length)
        return text;
    struct buffer result = {.arena = arena};
    while (text.length) {
        const size_t length = harmless_character_length(text);
        const struct slice character = slice_take(text, length ? length : 1);
        const bool is_printable =
            length && !unicode_is_control(utf8_next(&(struct slice){text.data, length}));
        buffer_append(&result, is_printable ? character : SLICE("?"));
        text = slice_drop(text, character.length);
    }
    return buffer_slice(&result);
}
