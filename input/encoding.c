/* Learning a file's encoding from -K, a byte-order mark or a coding tag. */
#include "input/encoding.h"

#include "base/ascii.h"

enum { TAG_SEARCH_LENGTH = 1024, EVIDENT_UTF16_LENGTH = 6 };

#define UTF8_MARK "\xEF\xBB\xBF"

static bool is_name_character(char character)
{
    return ascii_is_alphanumeric(character) || ascii_is_one_of(character, "-_.");
}

static struct slice leading_name(struct slice text)
{
    size_t length = 0;
    while (length < text.length && is_name_character(text.data[length]))
        length++;
    return slice_take(text, length);
}

/* Whether the text starts with ASCII in 16-bit units whose low byte is at offset `low`. */
static bool is_evidently_utf16(struct slice bytes, size_t low)
{
    if (bytes.length < EVIDENT_UTF16_LENGTH)
        return false;
    for (size_t i = 0; i < EVIDENT_UTF16_LENGTH; i += 2) {
        const char character = bytes.data[i + low];
        const bool is_text =
            (character >= ' ' && character <= '~') || ascii_is_one_of(character, "\t\n\r");
        if (bytes.data[i + 1 - low] || !is_text)
            return false;
    }
    return true;
}

static const char *wide_encoding(struct slice bytes)
{
    const struct slice start = slice_take(bytes, bytes.length < 4 ? bytes.length : 4);
    if (slice_equal(start, SLICE("\xFF\xFE\0\0")))
        return "UTF-32LE";
    if (slice_equal(start, SLICE("\0\0\xFE\xFF")))
        return "UTF-32BE";
    if (slice_starts_with(start, "\xFF\xFE") || is_evidently_utf16(bytes, 0))
        return "UTF-16LE";
    if (slice_starts_with(start, "\xFE\xFF") || is_evidently_utf16(bytes, 1))
        return "UTF-16BE";
    return NULL;
}

/* What follows the first `word` in `text`; empty if there is none. */
static struct slice after(struct slice text, const char *word)
{
    while (text.length && !slice_starts_with(text, word))
        text = slice_drop(text, 1);
    return text.length ? slice_drop(text, strlen(word)) : text;
}

/* .\" -*- mode: troff; coding: NAME -*- */
static struct slice tag_in_line(struct slice line)
{
    if (!line.length || !ascii_is_one_of(line.data[0], ".'\\"))
        return SLICE("");
    const struct slice name = leading_name(slice_trim(after(after(line, "-*-"), "coding:")));
    /* The closing -*- may follow without a space. */
    return slice_last(name) == '-' ? slice_take(name, name.length - 1) : name;
}

static enum text_encoding decode_by_tag(struct reading *reading)
{
    struct slice head = buffer_slice(&reading->bytes);
    if (head.length > TAG_SEARCH_LENGTH)
        head.length = TAG_SEARCH_LENGTH;
    const char line_end = slice_has(head, '\n') ? '\n' : '\r';
    for (uint32_t line = 1; line <= 2; line++) {
        const struct slice tag = tag_in_line(slice_split(&head, line_end));
        /* We have just read the tag as ASCII, so if it says UTF-16 or UTF-32 it is wrong. */
        if (tag.length && encoding_unit_size(tag) == 1)
            return encoding_decode_as(reading, tag, line);
    }
    return TEXT_UNKNOWN;
}

static bool drop_mark(struct buffer *bytes)
{
    const size_t length = sizeof(UTF8_MARK) - 1;
    const bool is_marked = slice_starts_with(buffer_slice(bytes), UTF8_MARK);
    while (slice_starts_with(buffer_slice(bytes), UTF8_MARK))
        *bytes = (struct buffer){bytes->arena, bytes->data + length, bytes->length - length,
                                 bytes->capacity - length};
    return is_marked;
}

enum text_encoding input_decode(struct reading *reading, const char *encoding)
{
    const bool is_marked = drop_mark(&reading->bytes);
    if (!encoding && is_marked)
        return TEXT_UTF8;
    if (!encoding)
        encoding = wide_encoding(buffer_slice(&reading->bytes));
    if (!encoding)
        return decode_by_tag(reading);
    const enum text_encoding result = encoding_decode_as(reading, slice_of(encoding), 0);
    drop_mark(&reading->bytes);
    return result;
}
