/*
 * Writing text and strokes as a content stream, in short lines of printable ASCII.
 *
 * The pen tracks where a viewer's own position will be. While the face and colour stay the same,
 * text goes into one open string. Where the layout wants a glyph somewhere else, a number in
 * thousandths of an em corrects the position:
 *
 *     BT /F0 10 Tf 37.8 0 Td [(One sentence. )-250 (Another.)]TJ ET
 */
#include "pdf/pen.h"

#include "base/utf8.h"

enum {
    LONGEST_NUMBER = 24,
    LONGEST_LINE = 140, /* With what may follow, this stays under PostScript's 255. */
    LONGEST_RUN = 32,
    TOLERANCE = POINT / 8,
    SLANT = 20,
    WEIGHT_PER_EM = 22,
    TIMES_SPACE = 250,
};

/* As buffer_append, but inline: most of what is written is a short constant. */
static inline void append(struct buffer *ink, struct slice text)
{
    buffer_reserve(ink, text.length);
    memcpy(ink->data + ink->length, text.data, text.length);
    ink->length += text.length;
}

void pen_append_number(struct buffer *ink, coordinate hundredths)
{
    char digits[LONGEST_NUMBER];
    char *start = digits + sizeof(digits);
    uint64_t rest = hundredths < 0 ? -(uint64_t)hundredths : (uint64_t)hundredths;
    *--start = ' ';
    if (rest % 10)
        *--start = (char)('0' + rest % 10);
    if (rest % 100) {
        *--start = (char)('0' + rest / 10 % 10);
        *--start = '.';
    }
    rest /= 100;
    do
        *--start = (char)('0' + rest % 10);
    while (rest /= 10);
    if (hundredths < 0)
        *--start = '-';
    append(ink, slice_between(start, digits + sizeof(digits)));
}

static void close_string(struct pen *pen)
{
    if (!pen->state.is_in_string)
        return;
    append(pen->ink, SLICE(")]TJ\n"));
    pen->line_start = pen->ink->length;
    pen->state.is_in_string = false;
}

static inline void operate(struct pen *pen, const coordinate *operands, size_t count,
                           struct slice name)
{
    close_string(pen);
    for (size_t i = 0; i < count; i++)
        pen_append_number(pen->ink, operands[i]);
    append(pen->ink, name);
}

static void end_text(struct pen *pen)
{
    if (pen->state.is_in_text)
        operate(pen, NULL, 0, SLICE("ET\n"));
    pen->state.is_in_text = false;
}

static void set_color(struct pen *pen, uint32_t color)
{
    if (color == pen->state.color)
        return;
    const coordinate parts[] = {(color >> 16 & 0xFF) * 100 / 0xFF, (color >> 8 & 0xFF) * 100 / 0xFF,
                                (color & 0xFF) * 100 / 0xFF};
    operate(pen, parts, 3, SLICE("rg "));
    operate(pen, parts, 3, SLICE("RG "));
    pen->state.color = color;
}

static inline void open_string(struct pen *pen)
{
    if (!pen->state.is_in_string)
        append(pen->ink, SLICE("[("));
    pen->state.is_in_string = true;
    if (pen->ink->length - pen->line_start > LONGEST_LINE) {
        append(pen->ink, SLICE("\\\n"));
        pen->line_start = pen->ink->length;
    }
}

/* A percent sign at the start of a line would be a comment to a program that sorts pages. */
static inline bool needs_no_escape(char byte)
{
    return font_is_ascii(byte) && byte != '(' && byte != ')' && byte != '\\' && byte != '%';
}

static void put_byte(struct pen *pen, unsigned byte)
{
    const char octal[] = {'\\', (char)('0' + (byte >> 6)), (char)('0' + (byte >> 3 & 7)),
                          (char)('0' + (byte & 7))};
    if (needs_no_escape((char)byte))
        buffer_append_byte(pen->ink, (char)byte);
    else
        append(pen->ink, (struct slice){octal, sizeof(octal)});
}

static inline bool is_near(coordinate left, coordinate right)
{
    return left - right <= TOLERANCE && right - left <= TOLERANCE;
}

/* Moves along the baseline. A gap gets real space characters, so that copied words stay apart. */
static void move_along(struct pen *pen, coordinate x)
{
    struct pen_state *state = &pen->state;
    if (is_near(x, state->at.x))
        return;
    const coordinate space =
        (state->face & FONT_MONOSPACE ? COURIER_WIDTH : TIMES_SPACE) * state->size / EM +
        state->word_space;
    const int most = state->face >= FACE_FIRST_EMBEDDED ? 0
                     : state->face & FONT_MONOSPACE     ? LONGEST_RUN
                                                        : 1;
    open_string(pen);
    for (int i = 0; i < most && x - state->at.x >= (i ? space - TOLERANCE : space / 3); i++) {
        buffer_append_byte(pen->ink, ' ');
        state->at.x += space;
    }
    if (is_near(x, state->at.x))
        return;
    const coordinate adjustment = (state->at.x - x) * EM / state->size;
    buffer_append_byte(pen->ink, ')');
    pen_append_number(pen->ink, adjustment * POINT);
    buffer_append_byte(pen->ink, '(');
    state->at.x -= adjustment * state->size / EM;
}

static void set_face(struct pen *pen, struct glyph glyph, coordinate size)
{
    struct pen_state *state = &pen->state;
    if (glyph.face != state->face || size != state->size) {
        operate(pen, NULL, 0, SLICE("/F"));
        operate(pen, (const coordinate[]){glyph.face * POINT, size}, 2, SLICE("Tf "));
        pen->fonts->is_used[glyph.face] = true;
        state->face = glyph.face;
        state->size = size;
    }
    if (glyph.needs_weight != state->is_heavy) {
        operate(pen, (const coordinate[]){size * WEIGHT_PER_EM / EM}, 1,
                glyph.needs_weight ? SLICE("w 2 Tr ") : SLICE("w 0 Tr "));
        state->is_heavy = glyph.needs_weight;
    }
    if (pen->word_space != state->word_space)
        operate(pen, &pen->word_space, 1, SLICE("Tw "));
    state->word_space = pen->word_space;
}

/* Td is shorter than Tm, but counts from the move before, so it is used only for the first. */
static void move_to(struct pen *pen, struct point at, coordinate tallness, bool is_slanted)
{
    struct pen_state *state = &pen->state;
    const coordinate matrix[] = {100,  0,   is_slanted ? SLANT : 0, tallness ? tallness : 100,
                                 at.x, at.y};
    if (state->is_in_text || is_slanted || tallness)
        operate(pen, matrix, COUNT_OF(matrix), SLICE("Tm "));
    else
        operate(pen, (const coordinate[]){at.x, at.y}, 2, SLICE("Td "));
    state->is_in_text = true;
    state->is_slanted = is_slanted;
    state->tallness = tallness;
    state->at = at;
}

/* Sets the colour, face and position for a glyph. */
static void prepare_glyph(struct pen *pen, struct point at, struct glyph glyph,
                          const struct lettering *lettering)
{
    struct pen_state *state = &pen->state;
    const coordinate tallness = lettering->tallness;
    const bool is_level = state->is_in_text && at.y == state->at.y && tallness == state->tallness &&
                          glyph.needs_slant == state->is_slanted;
    if (is_level && state->face < FACE_FIRST_EMBEDDED)
        move_along(pen, at.x);
    if (!state->is_in_text)
        operate(pen, NULL, 0, SLICE("BT "));
    set_color(pen, lettering->color);
    set_face(pen, glyph, lettering->size);
    if (is_level)
        move_along(pen, at.x);
    else
        move_to(pen, at, tallness, glyph.needs_slant);
}

static void show_missing(struct pen *pen, struct point at, const struct glyph *glyph,
                         uint32_t character, const struct lettering *lettering)
{
    const coordinate size = lettering->size;
    const coordinate left = at.x + size / 10;
    const coordinate right = at.x + glyph->width * size / EM - size / 10;
    const coordinate top = at.y + size * 2 / 3;
    const struct point box[] = {
        {left, at.y}, {right, at.y}, {right, top}, {left, top}, {left, at.y}};
    if (glyph->width)
        pen_stroke(pen, box, COUNT_OF(box), size / 25, lettering->color);
    /* One warning for a character is enough, so the flag of its roman glyph serves all fonts. */
    struct glyph *roman = font_find_glyph(pen->fonts, character, FONT_ROMAN);
    if (roman->is_reported || !pen->context)
        return;
    roman->is_reported = true;
    context_report(pen->context, MESSAGE_GLYPH_MISSING, lettering->position,
                   arena_format(&pen->context->arena, "U+%04X", (unsigned)character));
}

static void show(struct pen *pen, struct point at, struct glyph glyph,
                 const struct lettering *lettering)
{
    prepare_glyph(pen, at, glyph, lettering);
    open_string(pen);
    if (glyph.face >= FACE_FIRST_EMBEDDED)
        put_byte(pen, glyph.code >> 8);
    put_byte(pen, glyph.code & 0xFFU);
    pen->state.at.x += glyph.advance * lettering->size / EM;
}

/* Whether ASCII can simply go on in the open string, as it can from word to word. */
static inline bool goes_on(const struct pen_state *state, struct point at,
                           const struct lettering *lettering)
{
    return state->is_in_string && state->face == lettering->font % FACE_SYMBOL &&
           at.y == state->at.y && state->size == lettering->size &&
           state->color == lettering->color && state->tallness == lettering->tallness &&
           !state->is_slanted;
}

/* Moves plain characters from the text to the ink. Returns their width in parts of an em. */
static inline coordinate append_plain(struct pen *pen, struct slice *text, unsigned font)
{
    const uint16_t *widths = font_plain_widths(pen->fonts, font);
    const unsigned char *bytes = (const unsigned char *)text->data;
    const size_t most = text->length < LONGEST_RUN ? text->length : LONGEST_RUN;
    /* The viewer would stretch a space that the layout has not. */
    const unsigned char stop = pen->state.word_space ? ' ' : '\0';
    buffer_reserve(pen->ink, most);
    char *end = pen->ink->data + pen->ink->length;
    coordinate width = 0;
    size_t count = 0;
    for (; count < most && widths[bytes[count]] && bytes[count] != stop; count++) {
        width += widths[bytes[count]];
        end[count] = (char)bytes[count];
    }
    pen->ink->length += count;
    *text = slice_drop(*text, count);
    return width;
}

/* Shows the plain characters that the text starts with. Returns their width in parts of an em. */
static inline coordinate show_plain(struct pen *pen, struct point at, struct slice *text,
                                    const struct lettering *lettering)
{
    if (goes_on(&pen->state, at, lettering))
        move_along(pen, at.x);
    else
        prepare_glyph(pen, at, font_ascii_glyph(text->data[0], lettering->font), lettering);
    open_string(pen);
    const coordinate width = append_plain(pen, text, lettering->font);
    pen->state.at.x += width * lettering->size / EM;
    return width;
}

/* Shows any one character, and returns its width in parts of an em. */
static coordinate show_character(struct pen *pen, struct point at, uint32_t character,
                                 const struct lettering *lettering)
{
    if (character >= ' ' && character <= '~') {
        const struct glyph glyph = font_ascii_glyph((char)character, lettering->font);
        if (character != ' ')
            show(pen, at, glyph, lettering);
        return glyph.width;
    }
    const struct glyph *glyph = font_find_glyph(pen->fonts, character, lettering->font);
    if (glyph->face == FACE_MISSING)
        show_missing(pen, at, glyph, character, lettering);
    else if (glyph->face != FACE_BLANK)
        show(pen, at, *glyph, lettering);
    return glyph->width;
}

coordinate pen_text(struct pen *pen, struct point at, struct slice text,
                    const struct lettering *lettering)
{
    coordinate width = 0;
    while (text.length) {
        const struct point here = {at.x + width * lettering->size / EM, at.y};
        if (text.data[0] != ' ' && font_text_glyphs[(unsigned char)text.data[0]].is_plain)
            width += show_plain(pen, here, &text, lettering);
        else
            width += show_character(pen, here, utf8_next(&text), lettering);
    }
    return at.x + width * lettering->size / EM;
}

void pen_stroke(struct pen *pen, const struct point *points, size_t count, coordinate thickness,
                uint32_t color)
{
    end_text(pen);
    set_color(pen, color);
    if (pen->state.is_heavy)
        operate(pen, NULL, 0, SLICE("0 Tr "));
    pen->state.is_heavy = false;
    operate(pen, &thickness, 1, SLICE("w "));
    for (size_t i = 0; i < count; i++)
        operate(pen, (const coordinate[]){points[i].x, points[i].y}, 2,
                i ? SLICE("l ") : SLICE("m "));
    operate(pen, NULL, 0, SLICE("S\n"));
    pen->line_start = pen->ink->length;
}

void pen_lift(struct pen *pen)
{
    end_text(pen);
    pen->state = (struct pen_state){0};
    pen->word_space = 0;
    pen->line_start = pen->ink->length;
}
