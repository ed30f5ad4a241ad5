/* Special characters: from the ways of naming one to its text. */
#include "base/unicode.h"
#include "base/utf8.h"
#include "roff/glyph.h"
#include "roff/output.h"

static struct glyph glyph_of_text(struct slice text)
{
    return (struct glyph){text, text, false};
}

/* Control characters have no glyph, however they are asked for. */
static void append_printable(struct buffer *text, uint32_t code_point)
{
    buffer_append_code_point(text,
                             unicode_is_control(code_point) ? UNICODE_REPLACEMENT : code_point);
}

/* Four hexadecimal digits, or five or six without a leading zero. */
static bool parse_code_point(struct slice digits, uint32_t *code_point)
{
    if (digits.length < 4 || digits.length > 6 || (digits.length > 4 && digits.data[0] == '0'))
        return false;
    *code_point = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (ascii_hexadecimal(digits.data[i]) < 0)
            return false;
        *code_point = *code_point << 4 | (uint32_t)ascii_hexadecimal(digits.data[i]);
    }
    return unicode_is_valid(*code_point);
}

/* Adds a combining character, merging it with the last one where Unicode has both in one. */
static void combine(struct buffer *text, uint32_t mark)
{
    buffer_reserve(text, UTF8_MAX_LENGTH);
    if (!unicode_combine(text->data, &text->length, mark))
        append_printable(text, mark);
}

/* uXXXX, or uXXXX_XXXX... for a composite. */
static struct slice unicode_text(struct roff *roff, struct slice name)
{
    struct buffer text = {.arena = roff->arena};
    for (struct slice rest = slice_drop(name, 1); rest.length;) {
        uint32_t code_point;
        if (!parse_code_point(slice_split(&rest, '_'), &code_point))
            return SLICE("");
        combine(&text, code_point);
    }
    return buffer_slice(&text);
}

static struct slice numbered_text(struct roff *roff, int number)
{
    struct buffer text = {.arena = roff->arena};
    const bool exists = number >= 0 && unicode_is_valid((uint32_t)number) &&
                        (number < 256 || !roff->options.is_ascii);
    if (exists && !unicode_is_control((uint32_t)number))
        buffer_append_code_point(&text, (uint32_t)number);
    return buffer_slice(&text);
}

static struct slice latin1_text(struct roff *roff, struct slice digits)
{
    int number = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (!ascii_is_digit(digits.data[i]) || i > 2)
            return SLICE("");
        number = number * 10 + digits.data[i] - '0';
    }
    return number < 256 ? numbered_text(roff, number) : SLICE("");
}

static struct glyph named_glyph(struct roff *roff, struct slice name)
{
    const struct slice known = slice_is(name, "-") ? name : glyph_by_name(name);
    if (known.length)
        return (struct glyph){name, known, true};
    const struct slice text = slice_starts_with(name, "u") ? unicode_text(roff, name)
                              : slice_starts_with(name, "char")
                                  ? latin1_text(roff, slice_drop(name, 4))
                                  : SLICE("");
    return text.length ? glyph_of_text(text) : (struct glyph){name, text, true};
}

static uint32_t component_code(struct roff *roff, struct slice name)
{
    struct slice text = name.length == 1 ? name : named_glyph(roff, name).text;
    return text.length ? utf8_next(&text) : 0;
}

static uint32_t combining_code(struct roff *roff, struct slice name)
{
    const struct slice *mapped = map_get(&roff->characters.composites, name);
    const uint32_t accent = component_code(roff, mapped ? *mapped : name);
    return accent && !mapped && glyph_combining_form(accent) ? glyph_combining_form(accent)
                                                             : accent;
}

/* \[e aa], once `base` has been read. */
static struct glyph read_composite(struct roff *roff, struct slice base)
{
    const struct roff_call parts = roff_read_call(roff, base, ']');
    struct buffer text = {.arena = roff->arena};
    for (size_t i = 0; i <= parts.count; i++) {
        const uint32_t code_point =
            i ? combining_code(roff, parts.arguments[i - 1].source) : component_code(roff, base);
        if (!code_point || !unicode_is_valid(code_point))
            return (struct glyph){base, SLICE(""), true};
        combine(&text, code_point);
    }
    return glyph_of_text(buffer_slice(&text));
}

static struct glyph read_special(struct roff *roff, char letter)
{
    struct slice name;
    int number;
    bool has_more = false;
    if (letter == 'N')
        return glyph_of_text(roff_read_delimited_number(roff, 'u', &number, NULL)
                                 ? numbered_text(roff, number)
                                 : SLICE(""));
    if (!(letter == 'C' ? roff_read_delimited(roff, &name)
                        : roff_read_escape_name(roff, &name, &has_more)))
        return glyph_of_text(SLICE(""));
    return has_more ? read_composite(roff, name) : named_glyph(roff, name);
}

bool roff_read_glyph(struct roff *roff, struct glyph *glyph)
{
    static const char short_forms[][3] = {['\''] = "aa", ['`'] = "ga", ['-'] = "-", ['_'] = "ul"};
    const int next = roff_peek(roff, READ_ALL);
    if (next > ' ' && next < SCAN_FIRST_MARK) {
        *glyph = glyph_of_text(roff_take_character(roff));
        return true;
    }
    if (next != ROFF_ESCAPE)
        return false;
    const char letter = roff_escape_letter(roff);
    if (letter == roff->escape || letter == 'e' || letter == '.') {
        roff_advance(roff, 2);
        *glyph = glyph_of_text(letter == '.' ? SLICE(".")
                                             : arena_format(roff->arena, "%c", roff->escape));
    } else if (ascii_is_one_of(letter, "'`-_")) {
        roff_advance(roff, 2);
        *glyph = named_glyph(roff, slice_of(short_forms[(int)letter]));
    } else if (ascii_is_one_of(letter, roff->is_compatible ? "(CN" : "([CN")) {
        roff_advance(roff, ascii_is_letter(letter) ? 2 : 1);
        *glyph = read_special(roff, letter);
    } else {
        return false;
    }
    return true;
}
