/* Choosing glyphs: from the standard fonts where they will do, else from the system's. */
#include "pdf/font.h"

#include "base/compiler.h"
#include "base/unicode.h"
#include "base/utf8.h"

#include <stdlib.h>

enum { BLOCK_SIZE = 256 };

const struct standard_glyph font_text_glyphs[CODE_COUNT] = {
#include "pdf/text.def"
};

const struct standard_glyph font_symbol_glyphs[CODE_COUNT] = {
#include "pdf/symbol.def"
};

void font_start(struct fonts *fonts, struct arena *arena)
{
    fonts->arena = arena;
    for (unsigned face = 0; face < FACE_SYMBOL; face++)
        for (size_t code = 0; code < CODE_COUNT; code++)
            if (font_text_glyphs[code].is_plain)
                fonts->plain_widths[face][code] =
                    font_standard_width(&font_text_glyphs[code], face);
}

const char *font_standard_name(unsigned face)
{
    static const char names[FACE_FIRST_EMBEDDED][20] = {
        "Times-Roman", "Times-Italic",    "Times-Bold",   "Times-BoldItalic",
        "Courier",     "Courier-Oblique", "Courier-Bold", "Courier-BoldOblique",
        "Symbol"};
    return names[face];
}

/* The width of a space or an invisible character, which needs no glyph; -1 for any other. */
static int blank_width(uint32_t character)
{
    static const struct blank {
        uint32_t first, last;
        int width;
    } blanks[] = {
        {0x0000, 0x009F, 0},   {0x00A0, 0x00A0, 250}, {0x00AD, 0x00AD, 0},  {0x2000, 0x2000, 500},
        {0x2001, 0x2001, EM},  {0x2002, 0x2002, 500}, {0x2003, 0x2003, EM}, {0x2004, 0x2006, 250},
        {0x2007, 0x2007, 500}, {0x2008, 0x200A, 167}, {0x200B, 0x200F, 0},  {0x2028, 0x202E, 0},
        {0x202F, 0x202F, 167}, {0x205F, 0x205F, 222}, {0x2060, 0x206F, 0},  {0x3000, 0x3000, EM},
        {0xFE00, 0xFE0F, 0},   {0xFEFF, 0xFEFF, 0},
    };
    for (size_t i = 0; i < COUNT_OF(blanks); i++)
        if (character >= blanks[i].first && character <= blanks[i].last)
            return blanks[i].width;
    return -1;
}

/* The standard fonts lack these, but have a character that looks the same: Omega for Ohm, say. */
static uint32_t look_alike(uint32_t character)
{
    static const uint32_t pairs[][2] = {{0x2010, '-'},    {0x2011, '-'},    {0x2012, 0x2013},
                                        {0x2015, 0x2014}, {0x2126, 0x03A9}, {0x2206, 0x0394},
                                        {0x2329, 0x27E8}, {0x232A, 0x27E9}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (pairs[i][0] == character)
            return pairs[i][1];
    return character;
}

static bool find_standard(uint32_t character, unsigned face, struct glyph *glyph)
{
    const struct standard_glyph *table =
        face == FACE_SYMBOL ? font_symbol_glyphs : font_text_glyphs;
    for (unsigned code = CODE_TYPED_MINUS + 1; code < CODE_COUNT; code++) {
        if (table[code].character != character)
            continue;
        glyph->face = (uint8_t)face;
        glyph->code = (uint16_t)code;
        glyph->advance = font_standard_width(&table[code], face);
        return true;
    }
    return false;
}

static bool find_visible(struct fonts *fonts, uint32_t character, unsigned face,
                         struct glyph *glyph)
{
    if (find_standard(character, face, glyph))
        return true;
    if (!find_standard(character, FACE_SYMBOL, glyph))
        return system_find_glyph(fonts, character, face, glyph);
    glyph->needs_weight = face & FONT_BOLD;
    glyph->needs_slant = face & FONT_ITALIC && unicode_is_letter(character);
    return true;
}

/*
 * A character comes from Times or Courier if they have it, else from Symbol, else from a font of
 * the system. In code it takes at least one column, so that what follows still lines up.
 */
static struct glyph choose(struct fonts *fonts, uint32_t character, unsigned face)
{
    struct glyph glyph = {.is_known = true};
    const int columns = unicode_width(character);
    const int blank = blank_width(character);
    if (blank >= 0) {
        glyph.face = FACE_BLANK;
        glyph.advance = (uint16_t)blank;
    } else if (!find_visible(fonts, look_alike(character), face, &glyph)) {
        glyph.face = FACE_MISSING;
        glyph.advance = columns > 1 ? EM : (uint16_t)(columns * COURIER_WIDTH);
    }
    const bool fills_column =
        face & FONT_MONOSPACE && glyph.advance && glyph.advance < COURIER_WIDTH;
    glyph.width = fills_column ? COURIER_WIDTH : glyph.advance;
    return glyph;
}

/* Each choice is remembered, in a table of two levels that is filled as characters are met. */
struct glyph *font_find_glyph(struct fonts *fonts, uint32_t character, unsigned font)
{
    const unsigned face = font % FACE_SYMBOL;
    if (character > UNICODE_LAST)
        character = UNICODE_REPLACEMENT;
    if (!fonts->blocks[face])
        fonts->blocks[face] =
            ARENA_ARRAY(fonts->arena, struct glyph *, UNICODE_LAST / BLOCK_SIZE + 1);
    struct glyph **block = &fonts->blocks[face][character / BLOCK_SIZE];
    if (!*block)
        *block = ARENA_ARRAY(fonts->arena, struct glyph, BLOCK_SIZE);
    struct glyph *glyph = &(*block)[character % BLOCK_SIZE];
    if (!glyph->is_known)
        *glyph = choose(fonts, character, face);
    return glyph;
}

/* Goes on from the first character that is not plain. `width` is that of the text before it. */
OUT_OF_LINE static coordinate measure_rest(struct fonts *fonts, struct slice text, unsigned font,
                                           coordinate size, coordinate width)
{
    while (text.length) {
        const char byte = text.data[0];
        if (font_is_ascii(byte)) {
            width += font_ascii_glyph(byte, font).width;
            text = slice_drop(text, 1);
        } else {
            width += font_find_glyph(fonts, utf8_next(&text), font)->width;
        }
    }
    return width * size / EM;
}

coordinate font_measure(struct fonts *fonts, struct slice text, unsigned font, coordinate size)
{
    const uint16_t *widths = font_plain_widths(fonts, font);
    coordinate width = 0;
    for (size_t i = 0; i < text.length; i++) {
        const uint16_t advance = widths[(unsigned char)text.data[i]];
        if (!advance)
            return measure_rest(fonts, slice_drop(text, i), font, size, width);
        width += advance;
    }
    return width * size / EM;
}

static int compare_used(const void *first, const void *second)
{
    const struct used_glyph *left = first;
    const struct used_glyph *right = second;
    if (left->code != right->code)
        return left->code < right->code ? -1 : 1;
    return (left->character > right->character) - (left->character < right->character);
}

void font_sort_glyphs(struct embedded_face *face)
{
    struct used_glyph *glyphs = face->glyphs.items;
    size_t count = 0;
    qsort(glyphs, face->glyphs.count, sizeof(*glyphs), compare_used);
    for (size_t i = 0; i < face->glyphs.count; i++)
        if (!count || glyphs[count - 1].code != glyphs[i].code)
            glyphs[count++] = glyphs[i];
    face->glyphs.count = count;
}
