/* JSON strings. */
#include "base/json.h"

#include "base/utf8.h"

static bool is_plain(char byte)
{
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

/* Removes the first character, or else the first byte if no valid character starts there. */
static uint32_t take_character(struct slice *text)
{
    const struct slice start = *text;
    const uint32_t character = utf8_next(text);
    char bytes[UTF8_MAX_LENGTH];
    if (unicode_is_valid(character) &&
        slice_equal((struct slice){bytes, utf8_encode(character, bytes)},
                    slice_between(start.data, text->data)))
        return character;
    *text = slice_drop(start, 1);
    return UNICODE_REPLACEMENT;
}

static void write_character(struct output *output, uint32_t character)
{
    char bytes[UTF8_MAX_LENGTH];
    if (character == '"' || character == '\\')
        output_string(output, character == '"' ? "\\\"" : "\\\\");
    else if (character == '\n' || character == '\t')
        output_string(output, character == '\n' ? "\\n" : "\\t");
    else if (unicode_is_control(character))
        output_format(output, "\\u%04x", (unsigned)character);
    else
        output_write(output, (struct slice){bytes, utf8_encode(character, bytes)});
}

void json_write_string(struct output *output, struct slice text)
{
    output_byte(output, '"');
    while (text.length) {
        size_t length = 0;
        while (length < text.length && is_plain(text.data[length]))
            length++;
        output_write(output, slice_take(text, length));
        text = slice_drop(text, length);
        if (text.length)
            write_character(output, take_character(&text));
    }
    output_byte(output, '"');
}
