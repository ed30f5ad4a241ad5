/*
 * Writing text to a terminal.
 *
 * By default fonts are shown by overstrike, as on a teleprinter, which every pager understands: a
 * bold "a" is "a", backspace, "a", and an italic one is "_", backspace, "a". With `-O sgr`, sgr.c
 * writes escape sequences instead, and with `-O plain` fonts are not shown.
 *
 * Text goes straight into the output's buffer: a function reserves room for the worst case, writes
 * through a pointer, and commits as much as it used.
 */
#include "base/unicode.h"
#include "base/utf8.h"
#include "term/terminal.h"

/* Bold italics make five bytes of one: "_\ba\ba". Long text is written CHUNK bytes at a time. */
enum { MOST_PER_BYTE = 5, CHUNK = 1024 };

/* Writes one character in its font, and returns the end. A space has no font, but under `.cu`. */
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

/*
 * The same for a run of ASCII in bold or in italics, but not both. Three bytes are stored for every
 * character, and after a space the pointer moves on by only one. That is faster than a branch,
 * which the processor would guess wrongly at each space.
 */
static inline char *strike_ascii(char *to, struct slice text, bool is_italic)
{
    for (size_t i = 0; i < text.length; i++) {
        const char character = text.data[i];
        const bool is_struck = (unsigned char)character > ' ';
        to[0] = (char)(is_italic && is_struck ? '_' : character);
        to[1] = '\b';
        to[2] = character;
        to += 1 + 2 * is_struck;
    }
    return to;
}

/* There must be room for MOST_PER_BYTE times the text. */
static char *strike_all(char *to, struct slice text, unsigned font, bool is_ascii)
{
    const unsigned style = font & (FONT_BOLD_ITALIC | FONT_UNDERLINED_SPACES);
    if (is_ascii && style == FONT_BOLD)
        return strike_ascii(to, text, false);
    if (is_ascii && style == FONT_ITALIC)
        return strike_ascii(to, text, true);
    for (size_t i = 0, length; i < text.length; i += length) {
        length = utf8_length(text.data[i]);
        to = strike(to, text.data + i, length, font);
    }
    return to;
}

static void overstrike(struct output *output, struct slice text, unsigned font, bool is_ascii)
{
    while (text.length) {
        size_t chunk = text.length < CHUNK ? text.length : CHUNK;
        while (chunk < text.length && utf8_is_continuation(text.data[chunk]))
            chunk--;
        output_commit(output, strike_all(output_reserve(output, chunk * MOST_PER_BYTE),
                                         slice_take(text, chunk), font, is_ascii));
        text = slice_drop(text, chunk);
    }
}

/* The ASCII spelling of "é" is "'\be". Where overstrike is off, only the "e" is written. */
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

/* For -T ascii: writes each character beyond ASCII as its substitute, such as "(C)" for "©". */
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

enum { FEW_SPACES = 16 };

/* There must be room for FEW_SPACES at least: a store of fixed size is far cheaper than a call. */
static inline char *put_spaces(char *to, size_t count)
{
    if (count <= FEW_SPACES)
        memset(to, ' ', FEW_SPACES);
    else
        memset(to, ' ', count);
    return to + count;
}

void term_write_spaces(struct terminal *terminal, coordinate count, unsigned font)
{
    struct output *output = terminal->output;
    terminal->column += count;
    if (font & FONT_UNDERLINED_SPACES) {
        while (count--)
            term_write(terminal, SLICE(" "), (struct look){font, true, NULL});
    } else if ((size_t)count <= FEW_SPACES) {
        output_commit(output, put_spaces(output_reserve(output, FEW_SPACES), (size_t)count));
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

static inline char *put_piece(char *to, const struct piece *piece, unsigned struck_fonts)
{
    if (piece->font & struck_fonts)
        return strike_all(to, piece_text(piece), piece->font, piece->flags & NODE_ASCII);
    return (char *)memcpy(to, piece->text, piece->length) + piece->length;
}

/*
 * Nearly every line comes this way. It is written into reserved room while it is being checked. If
 * a piece turns out to need more than copying, or the room runs out, nothing has been committed
 * yet, and the caller starts the line again in the general way.
 */
bool term_write_usual_line(struct terminal *terminal, const struct line *line)
{
    enum { ROOM = 4096 };
    const enum styling styling = terminal->options->styling;
    const unsigned struck_fonts = styling == STYLING_OVERSTRIKE ? FONT_BOLD_ITALIC : 0;
    const unsigned needed_flags = terminal->is_ascii ? NODE_ASCII : 0;
    if (styling == STYLING_SGR)
        return false;
    char *const start = output_reserve(terminal->output, ROOM + FEW_SPACES);
    char *to = start;
    coordinate column = -line->shift;
    const struct piece *piece = line->pieces;
    for (size_t left = line->piece_count; left; left--, piece++) {
        const coordinate gap = piece->x - column;
        if (!piece->length)
            continue;
        if (gap < 0 || gap + (coordinate)piece->length * MOST_PER_BYTE > ROOM - (to - start) ||
            piece->kind != PIECE_TEXT || piece->font & FONT_UNDERLINED_SPACES ||
            needed_flags & ~piece->flags)
            return false;
        to = put_piece(put_spaces(to, (size_t)gap), piece, struck_fonts);
        column = piece->x + piece->width;
    }
    while (to > start && to[-1] == ' ')
        to--;
    *to++ = '\n';
    output_commit(terminal->output, to);
    terminal->lines_written++;
    return true;
}
