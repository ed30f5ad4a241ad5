/* Writing text to a terminal, with bold and italics as a teleprinter would strike them. */
#include "base/unicode.h"
#include "base/utf8.h"
#include "term/terminal.h"

/* "_", backspace, the character, backspace, the character. */
enum { MOST_PER_BYTE = 5, CHUNK = 1024 };

static inline char *strike(char *to, const char *character, size_t length, unsigned font)
{
    if (length == 1 &&
        (*character == '\b' || (*character == ' ' && !(font & FONT_UNDERLINED_SPACES))))
        font = FONT_ROMAN;
    if (font & FONT_ITALIC) {
        *to++ = '_';
        *to++ = '\b';
    }
    for (size_t i = 0; i < length; i++)
        *to++ = character[i];
    if (font & FONT_BOLD) {
        *to++ = '\b';
        for (size_t i = 0; i < length; i++)
            *to++ = character[i];
    }
    return to;
}

static void overstrike(struct output *output, struct slice text, unsigned font, bool is_ascii)
{
    while (text.length) {
        const size_t chunk = text.length < CHUNK ? text.length : CHUNK;
        char *to = output_reserve(output, (chunk + UTF8_MAX_LENGTH) * MOST_PER_BYTE);
        size_t i = 0;
        if (is_ascii)
            for (; i < chunk; i++)
                to = strike(to, text.data + i, 1, font);
        for (size_t length; i < chunk; i += length) {
            length = utf8_length(text.data[i]);
            to = strike(to, text.data + i, length, font);
        }
        output_commit(output, to);
        text = slice_drop(text, i);
    }
}

/* Without overstrike, only the last of the characters struck in one place is shown. */
static void write_unstruck(struct output *output, struct slice text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (i + 1 < text.length && text.data[i + 1] == '\b')
            i++;
        else
            output_byte(output, text.data[i]);
    }
}

static inline void write_encoded(struct terminal *terminal, struct slice text, unsigned font,
                                 bool is_ascii)
{
    if (font & FONT_BOLD_ITALIC && terminal->options->styling == STYLING_OVERSTRIKE)
        overstrike(terminal->output, text, font, is_ascii);
    else
        output_write(terminal->output, text);
}

static void transliterate(struct terminal *terminal, struct slice text, unsigned font)
{
    while (text.length) {
        size_t plain = 0;
        while (plain < text.length && !(text.data[plain] & 0x80))
            plain++;
        write_encoded(terminal, slice_take(text, plain), font, true);
        text = slice_drop(text, plain);
        if (!text.length)
            return;
        const struct slice substitute = slice_of(unicode_to_ascii(utf8_next(&text)));
        if (terminal->options->styling == STYLING_OVERSTRIKE)
            write_encoded(terminal, substitute, font, true);
        else
            write_unstruck(terminal->output, substitute);
    }
}

void term_write(struct terminal *terminal, struct slice text, struct look look)
{
    if (terminal->options->styling == STYLING_SGR)
        term_select_look(terminal, look);
    if (terminal->is_ascii && !look.is_ascii)
        transliterate(terminal, text, look.font);
    else
        write_encoded(terminal, text, look.font, look.is_ascii);
}

void term_write_spaces(struct terminal *terminal, coordinate count, unsigned font)
{
    enum { FEW = 16 };
    struct output *output = terminal->output;
    terminal->column += count;
    if (font & FONT_UNDERLINED_SPACES) {
        while (count--)
            term_write(terminal, SLICE(" "), (struct look){font, true, NULL});
    } else if (count <= FEW) {
        /* A store of fixed size is far cheaper than a call. */
        output_commit(output, (char *)memset(output_reserve(output, FEW), ' ', FEW) + count);
    } else {
        output_repeat(output, ' ', (size_t)count);
    }
}

void term_end_line(struct terminal *terminal)
{
    if (terminal->options->styling == STYLING_SGR)
        term_select_look(terminal, (struct look){0});
    output_byte(terminal->output, '\n');
    terminal->column = 0;
    terminal->lines_written++;
}
