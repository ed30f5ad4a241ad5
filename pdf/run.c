/* Dividing text into runs, and deciding which of them get kerning and ligatures. */
#include "pdf/run.h"

#include "base/ascii.h"
#include "base/compiler.h"
#include "base/utf8.h"
#include "pdf/prose.h"

/* What must be looked at twice in a word. Letters, digits and most punctuation are ORDINARY. */
enum byte_class {
    ORDINARY,
    LITERAL_SIGN, /* Prose has none of these. */
    HYPHEN,
    PARENTHESIS,
    DOT,
    HAS_PROSE_FORM, /* An f may start a ligature, and a quotation mark may be curved. */
};

static const uint8_t byte_classes[UINT8_MAX + 1] = {
    ['/'] = LITERAL_SIGN,  ['_'] = LITERAL_SIGN, ['='] = LITERAL_SIGN,   ['\\'] = LITERAL_SIGN,
    ['@'] = LITERAL_SIGN,  ['$'] = LITERAL_SIGN, ['{'] = LITERAL_SIGN,   ['-'] = HYPHEN,
    ['('] = PARENTHESIS,   ['.'] = DOT,          ['f'] = HAS_PROSE_FORM, ['\''] = HAS_PROSE_FORM,
    ['`'] = HAS_PROSE_FORM};

/*
 * Whether the word at the start of the text is something to type, though the page has not said so:
 * /etc/profile, O_NOFOLLOW, --file, config.h or fflush(). "well-defined" is prose.
 */
static bool looks_literal(struct slice text)
{
    const size_t most = text.length < LONGEST_RUN ? text.length : LONGEST_RUN;
    for (size_t i = 0; i < most && text.data[i] != ' '; i++) {
        const uint8_t sign = byte_classes[(unsigned char)text.data[i]];
        if (sign == ORDINARY)
            continue;
        const bool follows_letter =
            i && (ascii_is_alphanumeric(text.data[i - 1]) || text.data[i - 1] & 0x80);
        const bool precedes_letter = i + 1 < most && ascii_is_letter(text.data[i + 1]);
        if (sign == LITERAL_SIGN || (sign == HYPHEN && !follows_letter) ||
            (sign == PARENTHESIS && follows_letter) || (sign == DOT && precedes_letter))
            return true;
    }
    return false;
}

/* Bold text is mostly options, such as `.B --all`, so its hyphens are shown as minus signs too. */
static inline uint8_t hyphen_of(unsigned font)
{
    const bool is_minus = font & FONT_MINUS || (font & (FONT_BOLD | FONT_HEADING)) == FONT_BOLD;
    return is_minus && !(font & FONT_MONOSPACE) ? TYPED_MINUS : '-';
}

/* Removes a character, or two for a ligature, and returns its code. 0 if the face has none. */
static uint8_t take_code(struct fonts *fonts, struct slice before, struct slice *text,
                         unsigned font)
{
    if (prose_starts_with_curve(before, *text, font)) {
        const uint8_t quote = text->data[0] == '`' ? CODE_BACKQUOTE : CODE_APOSTROPHE;
        *text = slice_drop(*text, 1);
        return quote;
    }
    if (!(font & FONT_AS_TYPED) &&
        (slice_starts_with(*text, "fi") || slice_starts_with(*text, "fl"))) {
        const uint8_t ligature = text->data[1] == 'i' ? CODE_FI : CODE_FL;
        *text = slice_drop(*text, 2);
        return ligature;
    }
    struct slice rest = *text;
    uint32_t code = utf8_next(&rest);
    if (code > '~') {
        const struct glyph *glyph = font_find_glyph(fonts, code, font);
        code = glyph->face == font % FACE_SYMBOL ? glyph->code : 0;
    }
    if (code)
        *text = rest;
    return code == '-' ? hyphen_of(font) : (uint8_t)code;
}

/* Without this, the tail of an italic f would fill the space before it, and its top hit a ")". */
static void make_room_to_lean(struct run *run, const struct fonts *fonts, bool ends_word)
{
    const unsigned face = run->glyph.face;
    const uint8_t first = run->codes[0];
    run->inset =
        font_kerning(fonts, face, CODE_EDGE, first == CODE_FI || first == CODE_FL ? 'f' : first);
    run->width += run->inset;
    if (ends_word)
        run->width += font_kerning(fonts, face, run->codes[run->count - 1], CODE_EDGE);
}

/*
 * Takes characters of Times or Courier up to a space. Returns false if the first is not one.
 * This is the busiest loop, so whether the word is literal is only asked if it has an unusual byte.
 */
static bool take_standard(struct run *run, struct fonts *fonts, struct slice *text, unsigned font)
{
    const uint16_t *widths = fonts->widths[font % FACE_SYMBOL];
    const unsigned face = font & FONT_BOLD_ITALIC;
    const char *next = text->data;
    const char *end = next + text->length;
    bool is_examined = font & FONT_AS_TYPED;
    int width = 0;
    int kerning = 0;
    size_t count = 0;
    for (uint8_t previous = 0, code; next < end && count < LONGEST_RUN; previous = code) {
        code = (uint8_t)*next;
        if (code > ' ' && code <= '~' && byte_classes[code] == ORDINARY) {
            next++;
        } else if (code <= ' ') {
            break;
        } else {
            font |= !is_examined && looks_literal(*text) ? FONT_LITERAL_WORD : 0;
            is_examined = true;
            struct slice rest = slice_between(next, end);
            if (!(code = take_code(fonts, slice_between(text->data, next), &rest, font)))
                break;
            next = rest.data;
        }
        width += widths[code];
        kerning += count ? font_kerning(fonts, face, previous, code) : 0;
        run->codes[count++] = code;
    }
    run->kind = RUN_STANDARD;
    run->glyph = (struct glyph){.face = font % FACE_SYMBOL};
    run->is_kerned = !(font & FONT_AS_TYPED);
    run->width = run->advance = width + (run->is_kerned ? kerning : 0);
    run->count = count;
    run->inset = 0;
    *text = slice_between(next, end);
    if (count && (font & (FONT_ITALIC | FONT_MONOSPACE)) == FONT_ITALIC)
        make_room_to_lean(run, fonts, next == end || *next == ' ');
    return count;
}

static uint32_t take_character(struct slice *text, unsigned font)
{
    const uint32_t character = utf8_next(text);
    if (character == '-')
        return hyphen_of(font);
    return character < ' ' ? 0 : character;
}

/*
 * Whether a character is shaped together with the word so far, whose letters are of `script`.
 * A word stays in its first face as long as that has its letters, or they would not join up. Digits
 * and punctuation end a word that runs from right to left, as they have a direction of their own.
 */
static bool continues_word(struct fonts *fonts, const struct glyph *first, uint32_t script,
                           uint32_t character, const struct glyph *glyph)
{
    if (character == TYPED_MINUS || glyph->face <= FACE_SYMBOL)
        return false;
    if (glyph->face == FACE_BLANK)
        return glyph->class == CLASS_ATTACHED;
    if (glyph->face != first->face &&
        !(script && system_face_has(fonts, font_embedded(fonts, first->face), character)))
        return false;
    if (glyph->class == CLASS_ATTACHED)
        return true;
    if (glyph->class == CLASS_OTHER)
        return !first->is_right_to_left && glyph->width == glyph->advance;
    if (script)
        return !glyph->script || glyph->script == script;
    return !glyph->is_right_to_left;
}

/* `text` starts after the word's first character. */
static void take_rest_of_word(struct fonts *fonts, const struct glyph *first, struct slice *text,
                              unsigned font)
{
    uint32_t script = first->script;
    for (size_t count = 1; text->length && count < LONGEST_RUN; count++) {
        struct slice rest = *text;
        const uint32_t character = take_character(&rest, font);
        const struct glyph *glyph = font_find_glyph(fonts, character, font);
        if (!continues_word(fonts, first, script, character, glyph))
            return;
        if (glyph->script)
            script = glyph->script;
        *text = rest;
    }
}

OUT_OF_LINE static void take_other(struct run *run, struct fonts *fonts, struct slice *text,
                                   unsigned font)
{
    const struct slice start = *text;
    run->kind = RUN_SINGLE;
    run->character = take_character(text, font);
    run->glyph = *font_find_glyph(fonts, run->character, font);
    run->width = run->glyph.width;
    if (!run->glyph.starts_shaping)
        return;
    take_rest_of_word(fonts, &run->glyph, text, font);
    run->kind = RUN_SHAPED;
    run->word = shape_word(fonts, slice_between(start.data, text->data), &run->glyph,
                           font | (looks_literal(start) ? FONT_LITERAL_WORD : 0));
    run->width = run->word->width;
}

void run_take(struct run *run, struct fonts *fonts, struct slice *text, unsigned font)
{
    if (fonts->family || !take_standard(run, fonts, text, font))
        take_other(run, fonts, text, font);
}

OUT_OF_LINE static coordinate take_run_width(struct fonts *fonts, struct slice *text, unsigned font)
{
    struct run run;
    run_take(&run, fonts, text, font);
    return run.width;
}

/* Removes a space or a run from the text, and returns its width in parts of an em. */
static IN_LINE coordinate take_width(struct fonts *fonts, struct slice *text, unsigned font)
{
    if (text->data[0] == ' ') {
        *text = slice_drop(*text, 1);
        return font_space_width(fonts, font);
    }
    enum { BITS = 7, MOST_KNOWN = 64 / BITS };
    uint64_t letters = 0;
    size_t length = 0;
    for (; length < text->length && length <= MOST_KNOWN &&
           (uint8_t)(text->data[length] - '!') <= '~' - '!';
         length++)
        letters = letters << BITS | (uint8_t)text->data[length];
    const bool is_whole = length == text->length || text->data[length] == ' ';
    if (!is_whole || length > MOST_KNOWN || fonts->family)
        return take_run_width(fonts, text, font);
    struct known_word *known =
        &fonts->known_words[(letters + font) * UINT64_C(0x9E3779B97F4A7C15) >>
                            (64 - KNOWN_WORD_BITS)];
    if (known->letters == letters && known->font == font)
        *text = slice_drop(*text, length);
    else
        *known = (struct known_word){letters, font, (int32_t)take_run_width(fonts, text, font)};
    return known->width;
}

coordinate run_measure(struct fonts *fonts, struct slice text, unsigned font, coordinate size)
{
    coordinate width = 0;
    while (text.length)
        width += take_width(fonts, &text, font);
    return width * size / EM;
}

/* For one run that does not fit whole. Each try may have to be shaped, so this halves its way. */
static size_t fit_part(struct fonts *fonts, struct slice run, unsigned font, coordinate size,
                       coordinate room)
{
    size_t fits = 0;
    for (size_t too_long = run.length; fits + utf8_length(run.data[fits]) < too_long;) {
        size_t middle = (fits + too_long) / 2;
        while (utf8_is_continuation(run.data[middle]))
            middle--;
        if (middle == fits)
            middle += utf8_length(run.data[fits]);
        if (run_measure(fonts, slice_take(run, middle), font, size) <= room)
            fits = middle;
        else
            too_long = middle;
    }
    return fits;
}

size_t run_fit(struct fonts *fonts, struct slice text, unsigned font, coordinate size,
               coordinate room)
{
    coordinate width = 0;
    for (struct slice rest = text; rest.length;) {
        const char *start = rest.data;
        const coordinate before = width * size / EM;
        width += take_width(fonts, &rest, font);
        if (width * size / EM > room)
            return (size_t)(start - text.data) +
                   fit_part(fonts, slice_between(start, rest.data), font, size, room - before);
    }
    return text.length;
}
