/* Learning a file's encoding from -K, a byte-order mark or a coding tag, and running iconv. */
#include "input/stages.h"

#include "base/ascii.h"
#include "base/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

enum { NAME_SIZE = 48, TAG_SEARCH_LENGTH = 1024, EVIDENT_UTF16_LENGTH = 6 };

#define UTF8_MARK "\xEF\xBB\xBF"

struct encoding_name {
    char text[NAME_SIZE];
};

/* Emacs's names that iconv lacks, and the names of the two that need no iconv. */
static const struct {
    char alias[20], name[12];
} aliases[] = {
    {"utf-8", "UTF-8"},
    {"utf8", "UTF-8"},
    {"mule-utf-8", "UTF-8"},
    {"prefer-utf-8", "UTF-8"},
    {"latin-1", "CP1252"},
    {"latin1", "CP1252"},
    {"iso-8859-1", "CP1252"},
    {"iso8859-1", "CP1252"},
    {"windows-1252", "CP1252"},
    {"cp1252", "CP1252"},
    {"latin-2", "ISO-8859-2"},
    {"latin-3", "ISO-8859-3"},
    {"latin-4", "ISO-8859-4"},
    {"latin-5", "ISO-8859-9"},
    {"latin-6", "ISO-8859-10"},
    {"latin-7", "ISO-8859-13"},
    {"latin-8", "ISO-8859-14"},
    {"latin-9", "ISO-8859-15"},
    {"latin-0", "ISO-8859-15"},
    {"latin-10", "ISO-8859-16"},
    {"cyrillic-iso-8bit", "ISO-8859-5"},
    {"greek-iso-8bit", "ISO-8859-7"},
    {"hebrew-iso-8bit", "ISO-8859-8"},
    {"cyrillic-koi8", "KOI8-R"},
    {"koi8", "KOI8-R"},
    {"japanese-iso-8bit", "EUC-JP"},
    {"euc-japan", "EUC-JP"},
    {"japanese-shift-jis", "SHIFT_JIS"},
    {"korean-iso-8bit", "EUC-KR"},
    {"euc-korea", "EUC-KR"},
    {"chinese-iso-8bit", "GB2312"},
    {"euc-china", "GB2312"},
    {"chinese-big5", "BIG5"},
    {"mac-roman", "MACINTOSH"},
};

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

static struct slice without_decoration(struct slice name)
{
    static const char suffixes[][16] = {"-unix", "-dos", "-mac", "-with-signature", "-sig"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        const size_t length = strlen(suffixes[i]);
        if (name.length > length &&
            slice_is_caseless(slice_drop(name, name.length - length), suffixes[i]))
            name.length -= length;
    }
    if (name.length > 9 && slice_is_caseless(slice_take(name, 9), "iso-latin"))
        return slice_drop(name, 4);
    return name;
}

static struct encoding_name iconv_name(struct slice name)
{
    name = without_decoration(name);
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (slice_is_caseless(name, aliases[i].alias)) {
            name = slice_of(aliases[i].name);
            break;
        }
    }
    struct encoding_name result;
    (void)snprintf(result.text, sizeof(result.text), "%.*s", SLICE_PRINTF(name));
    return result;
}

static enum text_encoding built_in_encoding(const struct encoding_name *name)
{
    return strcmp(name->text, "UTF-8") == 0    ? TEXT_DECLARED_UTF8
           : strcmp(name->text, "CP1252") == 0 ? TEXT_WINDOWS_1252
                                               : TEXT_UNKNOWN;
}

/* An empty name would mean the locale's encoding to iconv. */
static bool open_converter(const char *name, iconv_t *converter)
{
    if (!*name)
        return false;
    *converter = iconv_open("UTF-8", name);
    return (intptr_t)*converter != -1;
}

bool input_knows_encoding(const char *encoding)
{
    const struct encoding_name name = iconv_name(slice_of(encoding));
    if (built_in_encoding(&name) != TEXT_UNKNOWN)
        return true;
    iconv_t converter;
    if (!open_converter(name.text, &converter))
        return false;
    iconv_close(converter);
    return true;
}

struct conversion {
    struct reading *reading;
    const char *name;
    iconv_t converter;
};

static size_t code_unit_size(const char *name)
{
    const struct slice family = {name, strnlen(name, 6)};
    return slice_is_caseless(family, "UTF-16") ? 2 : slice_is_caseless(family, "UTF-32") ? 4 : 1;
}

static void report_mismatch(const struct conversion *job, struct slice converted)
{
    struct position position = {.line = 1, .column = 1, .file = job->reading->file};
    for (size_t i = 0; i < converted.length; i++) {
        if (converted.data[i] == '\n')
            position = (struct position){position.line + 1, 1, position.file};
        else if (position.column < UINT16_MAX)
            position.column++;
    }
    context_report(job->reading->context, MESSAGE_ENCODING_MISMATCH, position, slice_of(job->name));
}

/* Converts until the output is full or the input is bad. Returns false for the latter. */
static bool convert_some(iconv_t converter, struct buffer *input, struct buffer *output)
{
    char *next = output->data + output->length;
    size_t room = output->capacity - output->length;
    const size_t result = iconv(converter, &input->data, &input->length, &next, &room);
    output->length = output->capacity - room;
    return result != (size_t)-1 || errno == E2BIG;
}

static void convert_all(void *argument)
{
    const struct conversion *job = argument;
    const size_t unit = code_unit_size(job->name);
    struct buffer input = job->reading->bytes, output = {.arena = input.arena};
    bool reported = false;
    while (input.length && output.length <= input_room(job->reading)) {
        buffer_reserve(&output, input.length + 16);
        if (convert_some(job->converter, &input, &output))
            continue;
        if (!reported)
            report_mismatch(job, buffer_slice(&output));
        reported = true;
        buffer_append_code_point(&output, UNICODE_REPLACEMENT);
        const size_t skipped = unit < input.length ? unit : input.length;
        input.data += skipped;
        input.length -= skipped;
    }
    job->reading->bytes = output;
}

static void close_converter(void *argument)
{
    const struct conversion *job = argument;
    iconv_close(job->converter);
}

/* Returns TEXT_UNKNOWN, after saying so, if there is no such encoding. */
static enum text_encoding decode_as(struct reading *reading, struct slice encoding, uint32_t line)
{
    const struct encoding_name name = iconv_name(encoding);
    if (built_in_encoding(&name) != TEXT_UNKNOWN)
        return built_in_encoding(&name);
    struct conversion job = {.reading = reading, .name = name.text};
    if (!open_converter(name.text, &job.converter)) {
        context_report(reading->context, MESSAGE_ENCODING_UNKNOWN,
                       (struct position){line, line > 0, reading->file}, encoding);
        return TEXT_UNKNOWN;
    }
    input_protect(reading->bytes.arena, convert_all, close_converter, &job);
    return TEXT_UTF8;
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
        if (tag.length && code_unit_size(iconv_name(tag).text) == 1)
            return decode_as(reading, tag, line);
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
    const enum text_encoding result = decode_as(reading, slice_of(encoding), 0);
    drop_mark(&reading->bytes);
    return result;
}
