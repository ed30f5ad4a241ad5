/* The table of the escape sequences that make tokens, and the simplest of them. */
#include "roff/figure.h"
#include "roff/request.h"

static void ignore(struct roff *roff, char letter)
{
    (void)roff;
    (void)letter;
}

static void close_brace(struct roff *roff, char letter)
{
    (void)letter;
    roff_close_brace(roff);
}

static void skip_delimited(struct roff *roff, char letter)
{
    struct slice text;
    (void)letter;
    roff_read_delimited(roff, &text);
}

static void skip_device_control(struct roff *roff, char letter)
{
    struct slice text;
    if (letter == 'Y')
        roff_read_escape_name(roff, &text, NULL);
    else
        roff_read_delimited(roff, &text);
    roff_request_device(roff, 0);
}

static void put_dummy(struct roff *roff, char letter)
{
    if (letter == ')')
        roff_emit(roff, &(struct token){.kind = TOKEN_DUMMY});
    else
        roff_put_dummy(roff);
}

/* `\t` and `\a` print nothing here, but come out of a diversion as a tab and a leader. */
static void put_inert_tab(struct roff *roff, char letter)
{
    roff_put_dummy(roff);
    if (roff->diversion->outer && !roff->capture)
        roff_emit(roff, &(struct token){.kind = TOKEN_EMBEDDED,
                                        .text = letter == 't' ? SLICE("\t") : SLICE("\001")});
}

static void put_space(struct roff *roff, char letter)
{
    roff_put_space(roff, letter == '~' ? SPACE_STRETCHING : SPACE_FIXED,
                   letter == '0' ? UNITS_PER_EN : roff_word_space(roff));
}

static void put_break_point(struct roff *roff, char letter)
{
    if (letter == ':')
        roff->environment->style.ends_sentence = false;
    roff_emit(roff,
              &(struct token){.kind = TOKEN_BREAK_POINT,
                              .variant = letter == '%' ? BREAK_POINT_HYPHEN : BREAK_POINT_PLAIN});
}

static void put_escape_character(struct roff *roff, char letter)
{
    (void)letter;
    const struct slice text =
        roff->escape == '\\' ? SLICE("\\") : arena_format(roff->arena, "%c", roff->escape);
    roff_put_glyph(roff, &(struct glyph){text, text, false});
}

static void interrupt(struct roff *roff, char letter)
{
    (void)letter;
    roff_emit(roff, &(struct token){.kind = TOKEN_DUMMY});
    roff->environment->style.is_interrupted = true;
}

static void spread(struct roff *roff, char letter)
{
    (void)letter;
    roff->environment->style.spreads = true;
}

/* \O0 and \O1 turn output off and on, but not between \O3 and \O4. The rest are for images. */
static void suppress(struct roff *roff, char letter)
{
    struct slice name;
    (void)letter;
    if (!roff_read_escape_name(roff, &name, NULL) || (name.length > 2 && name.data[0] == '5'))
        return;
    if (name.length != 1 || name.data[0] < '0' || name.data[0] > '4')
        roff_report(roff, MESSAGE_ESCAPE_INVALID, name);
    else if (name.data[0] >= '3')
        roff->suppression = integer_max(0, roff->suppression + (name.data[0] == '3' ? 1 : -1));
    else if (!roff->suppression)
        roff->is_suppressed = name.data[0] == '0';
}

static const struct escape {
    escape_handler *run;
    bool is_transparent;
} escapes[128] = {
    [' '] = {put_space, false},
    ['~'] = {put_space, false},
    ['0'] = {put_space, false},
    ['&'] = {put_dummy, false},
    [')'] = {put_dummy, false},
    ['|'] = {put_dummy, false},
    ['^'] = {put_dummy, false},
    ['%'] = {put_break_point, false},
    [':'] = {put_break_point, false},
    [','] = {ignore, false},
    ['/'] = {ignore, false},
    ['!'] = {ignore, false},
    ['{'] = {ignore, false},
    ['a'] = {put_inert_tab, false},
    ['t'] = {put_inert_tab, false},
    ['}'] = {close_brace, false},
    ['?'] = {roff_escape_embed, false},
    ['D'] = {roff_escape_draw, false},
    ['F'] = {roff_escape_family, true},
    ['H'] = {skip_delimited, true},
    ['S'] = {skip_delimited, true},
    ['L'] = {roff_escape_vertical_line, false},
    ['M'] = {roff_escape_color, true},
    ['m'] = {roff_escape_color, true},
    ['O'] = {suppress, false},
    ['X'] = {skip_device_control, false},
    ['Y'] = {skip_device_control, false},
    ['Z'] = {roff_escape_zero_width, false},
    ['z'] = {roff_escape_zero_width, false},
    ['b'] = {roff_escape_pile, false},
    ['c'] = {interrupt, false},
    ['d'] = {roff_escape_half_line, false},
    ['u'] = {roff_escape_half_line, false},
    ['r'] = {roff_escape_half_line, false},
    ['e'] = {put_escape_character, false},
    ['f'] = {roff_escape_font, true},
    ['h'] = {roff_escape_horizontal, false},
    ['k'] = {roff_escape_mark, false},
    ['l'] = {roff_escape_line, false},
    ['o'] = {roff_escape_overstrike, false},
    ['p'] = {spread, false},
    ['s'] = {roff_escape_size, true},
    ['v'] = {roff_escape_vertical, false},
    ['x'] = {roff_escape_vertical, false},
};

static const struct escape *find_escape(const struct roff *roff)
{
    const unsigned char letter = (unsigned char)roff_escape_letter(roff);
    return letter < COUNT_OF(escapes) && letter != (unsigned char)roff->escape &&
                   escapes[letter].run
               ? &escapes[letter]
               : NULL;
}

bool roff_escape_is_transparent(const struct roff *roff)
{
    const struct escape *escape = find_escape(roff);
    return escape && escape->is_transparent;
}

/* An escape that means nothing stands for its own character. */
static void put_undefined(struct roff *roff)
{
    const struct position start = roff_here(roff);
    roff_advance(roff, 1);
    if ((unsigned char)*roff->frame->cursor <= ' ' ||
        (unsigned char)*roff->frame->cursor >= SCAN_FIRST_MARK)
        return;
    const struct slice character = roff_take_character(roff);
    if (character.data[0] != roff->escape && character.data[0] != '.')
        context_report(roff->context, MESSAGE_ESCAPE_UNDEFINED, start, character);
    roff_put_glyph(roff, &(struct glyph){character, character, false});
}

void roff_interpret_escape(struct roff *roff)
{
    const char letter = roff_escape_letter(roff);
    const struct escape *escape = find_escape(roff);
    struct glyph glyph = {SLICE("-"), SLICE("-"), true};
    if (!roff_descend(roff))
        return;
    if (escape) {
        roff_advance(roff, 2);
        escape->run(roff, letter);
    } else if (letter == '-' && !roff->capture && !roff_is_customized(roff, &glyph)) {
        roff_advance(roff, 1);
        roff_interpret_minus(roff);
    } else if (roff_read_glyph(roff, &glyph)) {
        roff_put_glyph(roff, &glyph);
    } else {
        put_undefined(roff);
    }
    roff_ascend(roff);
}
