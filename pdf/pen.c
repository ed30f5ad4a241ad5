/*
 * Writing text and strokes as a content stream, in short lines of printable ASCII.
 *
 * The pen tracks where a viewer's own position will be. While the face and colour stay the same,
 * text goes into one open string. Where the layout wants a glyph somewhere else, a number in
 * thousandths of an em corrects the position:
 *
 *     BT /F0 10 Tf 37.8 0 Td [(One sentence. )-250(Another.)]TJ ET
 */
#include "pdf/pen.h"

#include "base/utf8.h"

enum {
    LONGEST_NUMBER = 24,
    LONGEST_LINE = 140, /* With what may follow, this stays under PostScript's 255. */
    LONGEST_CODE = 10,  /* With its escapes and its kerning. */
    CODES_AT_ONCE = 8,
    MOST_SPACES = 32,
    TOLERANCE = POINT / 8,
    SLANT = 20,
    WEIGHT_PER_EM = 22,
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

/* These two write at `next`, where there is room, and return where they stop. */
static inline char *write_byte(char *next, unsigned byte)
{
    if (needs_no_escape((char)byte)) {
        *next = (char)byte;
        return next + 1;
    }
    const char octal[] = {'\\', (char)('0' + (byte >> 6)), (char)('0' + (byte >> 3 & 7)),
                          (char)('0' + (byte & 7))};
    return (char *)memcpy(next, octal, sizeof(octal)) + sizeof(octal);
}

/* No pair is kerned by as much as an em. */
static inline char *write_kerning(char *next, int kerning)
{
    const int size = kerning < 0 ? -kerning : kerning;
    *next++ = ')';
    if (kerning > 0)
        *next++ = '-';
    if (size >= 100)
        *next++ = (char)('0' + size / 100);
    *next++ = (char)('0' + size / 10 % 10);
    *next++ = (char)('0' + size % 10);
    *next++ = '(';
    return next;
}

/* A code of the present face. Those of embedded faces have two bytes. */
static inline void put_code(struct pen *pen, unsigned code)
{
    open_string(pen);
    buffer_reserve(pen->ink, LONGEST_CODE);
    char *next = pen->ink->data + pen->ink->length;
    if (pen->state.face >= FACE_FIRST_EMBEDDED)
        next = write_byte(next, code >> 8);
    pen->ink->length = (size_t)(write_byte(next, code & 0xFFU) - pen->ink->data);
}

/* Moves what follows in the open string to the left, by so many parts of an em. */
static void put_adjustment(struct pen *pen, coordinate amount)
{
    buffer_append_byte(pen->ink, ')');
    pen_append_number(pen->ink, amount * POINT);
    pen->ink->data[pen->ink->length - 1] = '(';
}

static inline bool is_near(coordinate left, coordinate right)
{
    return left - right <= TOLERANCE && right - left <= TOLERANCE;
}

static inline void put_space(struct pen *pen)
{
    put_code(pen, pen->state.face >= FACE_FIRST_EMBEDDED ? CODE_SPACE : ' ');
    pen->state.at.x += pen->state.space;
}

static inline void adjust_to(struct pen *pen, coordinate x)
{
    struct pen_state *state = &pen->state;
    if (is_near(x, state->at.x))
        return;
    const coordinate adjustment = (state->at.x - x) * EM / state->size;
    open_string(pen);
    put_adjustment(pen, adjustment);
    state->at.x -= adjustment * state->size / EM;
}

/* Moves along the baseline. A gap gets real space characters, so that copied words stay apart. */
static void move_along(struct pen *pen, coordinate x)
{
    struct pen_state *state = &pen->state;
    if (x - state->at.x >= state->size / 7)
        put_space(pen);
    for (int i = 1;
         state->is_monospaced && i < MOST_SPACES && x - state->at.x >= state->space - TOLERANCE;
         i++)
        put_space(pen);
    adjust_to(pen, x);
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
    /* Tw widens code 32 only where codes have one byte, but Poppler's copying applies it anyway. */
    const bool is_embedded = glyph.face >= FACE_FIRST_EMBEDDED;
    const coordinate word_space = is_embedded ? 0 : pen->word_space;
    if (word_space != state->word_space)
        operate(pen, &word_space, 1, SLICE("Tw "));
    state->word_space = word_space;
    state->is_monospaced = is_embedded ? font_embedded(pen->fonts, glyph.face)->is_monospaced
                                       : glyph.face & FONT_MONOSPACE;
    state->space = (state->is_monospaced ? COURIER_WIDTH : TIMES_SPACE) * size / EM + word_space;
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
    if (state->is_in_text && at.y == state->at.y)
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

static void show_single(struct pen *pen, struct point at, struct glyph glyph,
                        const struct lettering *lettering)
{
    prepare_glyph(pen, at, glyph, lettering);
    put_code(pen, glyph.code);
    pen->state.at.x += glyph.advance * lettering->size / EM;
}

/* Whether Times or Courier can simply go on in the open string, as it can from word to word. */
static inline bool goes_on(const struct pen_state *state, struct point at, unsigned face,
                           const struct lettering *lettering)
{
    return state->is_in_string && state->face == face && at.y == state->at.y &&
           state->size == lettering->size && state->color == lettering->color &&
           state->tallness == lettering->tallness && !state->is_slanted;
}

static void show_standard(struct pen *pen, struct point at, const struct run *run,
                          const struct lettering *lettering)
{
    const unsigned face = run->glyph.face;
    at.x += run->inset * lettering->size / EM;
    if (goes_on(&pen->state, at, face, lettering))
        move_along(pen, at.x);
    else
        prepare_glyph(pen, at, run->glyph, lettering);
    for (size_t first = 0; first < run->count; first += CODES_AT_ONCE) {
        open_string(pen);
        buffer_reserve(pen->ink, CODES_AT_ONCE * LONGEST_CODE);
        char *next = pen->ink->data + pen->ink->length;
        for (size_t i = first; i < run->count && i < first + CODES_AT_ONCE; i++) {
            const int kerning = run->is_kerned && i ? font_kerning(pen->fonts, face,
                                                                   run->codes[i - 1], run->codes[i])
                                                    : 0;
            next = write_byte(kerning ? write_kerning(next, kerning) : next, run->codes[i]);
        }
        pen->ink->length = (size_t)(next - pen->ink->data);
    }
    pen->state.at.x += run->advance * lettering->size / EM;
}

static void show_shaped(struct pen *pen, struct point at, const struct run *run,
                        const struct lettering *lettering)
{
    prepare_glyph(pen, at, run->glyph, lettering);
    for (size_t i = 0; i < run->word->count; i++) {
        const struct shaped_glyph *glyph = &run->word->glyphs[i];
        adjust_to(pen, at.x + glyph->x * lettering->size / EM);
        put_code(pen, glyph->code);
        pen->state.at.x += glyph->advance * lettering->size / EM;
    }
}

static inline void show_run(struct pen *pen, struct point at, const struct run *run,
                            const struct lettering *lettering)
{
    if (run->kind == RUN_STANDARD)
        show_standard(pen, at, run, lettering);
    else if (run->kind == RUN_SHAPED)
        show_shaped(pen, at, run, lettering);
    else if (run->glyph.face == FACE_MISSING)
        show_missing(pen, at, &run->glyph, run->character, lettering);
    else if (run->glyph.face != FACE_BLANK)
        show_single(pen, at, run->glyph, lettering);
}

coordinate pen_text(struct pen *pen, struct point at, struct slice text,
                    const struct lettering *lettering)
{
    coordinate width = 0;
    while (text.length) {
        if (text.data[0] == ' ') {
            width += font_space_width(pen->fonts, lettering->font);
            text = slice_drop(text, 1);
            continue;
        }
        struct run run;
        run_take(&run, pen->fonts, &text, lettering->font);
        show_run(pen, (struct point){at.x + width * lettering->size / EM, at.y}, &run, lettering);
        width += run.width;
    }
    return at.x + width * lettering->size / EM;
}

void pen_end_word(struct pen *pen)
{
    if (pen->state.is_in_text)
        put_space(pen);
}

static void begin_path(struct pen *pen, struct point start, coordinate thickness, uint32_t color)
{
    end_text(pen);
    set_color(pen, color);
    if (pen->state.is_heavy)
        operate(pen, NULL, 0, SLICE("0 Tr "));
    pen->state.is_heavy = false;
    operate(pen, &thickness, 1, SLICE("w "));
    operate(pen, (const coordinate[]){start.x, start.y}, 2, SLICE("m "));
}

void pen_begin_path(struct pen *pen, struct point start, coordinate thickness, uint32_t color)
{
    end_text(pen);
    if (!pen->state.is_round)
        operate(pen, NULL, 0, SLICE("1 J 1 j "));
    pen->state.is_round = true;
    begin_path(pen, start, thickness, color);
}

void pen_line_to(struct pen *pen, struct point end)
{
    operate(pen, (const coordinate[]){end.x, end.y}, 2, SLICE("l\n"));
}

void pen_curve_to(struct pen *pen, struct point first, struct point second, struct point end)
{
    operate(pen, (const coordinate[]){first.x, first.y, second.x, second.y, end.x, end.y}, 6,
            SLICE("c\n"));
}

void pen_end_path(struct pen *pen, bool is_closed, bool is_filled)
{
    if (is_closed)
        operate(pen, NULL, 0, SLICE("h "));
    operate(pen, NULL, 0, is_filled ? SLICE("f\n") : SLICE("S\n"));
    pen->line_start = pen->ink->length;
}

void pen_stroke(struct pen *pen, const struct point *points, size_t count, coordinate thickness,
                uint32_t color)
{
    begin_path(pen, points[0], thickness, color);
    for (size_t i = 1; i < count; i++)
        pen_line_to(pen, points[i]);
    pen_end_path(pen, false, false);
}

void pen_lift(struct pen *pen)
{
    end_text(pen);
    pen->state = (struct pen_state){0};
    pen->word_space = 0;
    pen->line_start = pen->ink->length;
}
