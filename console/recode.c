/* Converting a column at a time, so that a substitute can be struck over as its original was. */
#include "console/recode.h"

#include "base/unicode.h"
#include "base/utf8.h"
#include "term/box.h"

bool recode_open(iconv_t *converter, const char *encoding)
{
    *converter = iconv_open(encoding, "UTF-8");
    return *converter != (iconv_t)-1; /* NOLINT(performance-no-int-to-ptr) */
}

/* Returns false, and writes nothing, if the encoding lacks any of the text. */
static bool write_converted(iconv_t converter, struct slice text, FILE *stream)
{
    char bytes[64];
    char *from = (char *)text.data;
    char *to = bytes;
    size_t room = sizeof(bytes);
    /* A count above 0 is of characters that the library has replaced, as musl does with "*". */
    if (iconv(converter, &from, &text.length, &to, &room))
        return false;
    (void)fwrite(bytes, 1, sizeof(bytes) - room, stream);
    return true;
}

static const char *spelling_of(struct slice character)
{
    const char *rule = box_spelling(character);
    const uint32_t code_point = utf8_next(&character);
    if (rule)
        return rule;
    return code_point < 0x80 ? "?" : unicode_to_ascii(code_point);
}

/* `column` is a character c alone, or struck over: "c\bc" for bold, "_\bc" for italic. */
static void write_substitute(iconv_t converter, struct slice column, FILE *stream)
{
    struct slice before = column;
    utf8_previous(&before);
    const bool is_italic = slice_starts_with(before, "_\b");
    const bool is_bold = before.length > (is_italic ? strlen("_\b") : 0);
    for (const char *next = spelling_of(slice_drop(column, before.length)); *next; next++) {
        /* Of a spelling that is itself struck over, such as "+\bo", only the last part is kept. */
        if (*next == '\b' || next[1] == '\b')
            continue;
        if (is_italic)
            write_converted(converter, SLICE("_\b"), stream);
        if (is_bold)
            write_converted(converter, (struct slice){(const char[]){*next, '\b'}, 2}, stream);
        write_converted(converter, (struct slice){next, 1}, stream);
    }
}

void recode_write(iconv_t converter, struct slice text, FILE *stream)
{
    while (text.length) {
        const char *start = text.data;
        utf8_next(&text);
        while (text.length > 1 && text.data[0] == '\b') {
            text = slice_drop(text, 1);
            utf8_next(&text);
        }
        const struct slice column = slice_between(start, text.data);
        if (!write_converted(converter, column, stream))
            write_substitute(converter, column, stream);
    }
}
