/* Choosing glyphs: from the standard fonts where they will do, else from the system's. */
#include "pdf/font.h"

#include "base/unicode.h"
#include "base/utf8.h"

enum { BLOCK_SIZE = 256, OUTLINE_WORK = 256 };

const struct standard_glyph font_text_glyphs[CODE_COUNT] = {
#include "pdf/text.def"
};

const struct standard_glyph font_symbol_glyphs[CODE_COUNT] = {
#include "pdf/symbol.def"
};

/* The first is for all the pairs that are not listed. */
const struct kerning_pair font_kerning_pairs[] = {
    {0},
#include "pdf/kerning.def"
};

void font_start(struct fonts *fonts, struct arena *arena, const char *family)
{
    fonts->arena = fonts->caches.arena = arena;
    fonts->family = family;
    fonts->space_width = TIMES_SPACE;
    for (unsigned face = 0; face < FACE_SYMBOL; face++)
        for (size_t code = 0; code < CODE_COUNT; code++)
            fonts->widths[face][code] =
                face & FONT_MONOSPACE ? COURIER_WIDTH : font_text_glyphs[code].widths[face];
    for (size_t i = 1; i < COUNT_OF(font_kerning_pairs); i++)
        fonts->pair_numbers[font_kerning_pairs[i].left][font_kerning_pairs[i].right] = (uint16_t)i;
}

void font_set_language(struct fonts *fonts, const char *language)
{
    struct map_entry *entry = map_enter(&fonts->caches, slice_of(language));
    if (!entry->value) {
        struct glyph_cache *cache = ARENA_NEW(fonts->arena, struct glyph_cache);
        cache->language = arena_copy(fonts->arena, entry->key).data;
        entry->value = cache;
    }
    fonts->cache = entry->value;
    struct glyph space;
    if (fonts->family && system_find_glyph(fonts, ' ', ' ', FONT_ROMAN, &space))
        fonts->space_width = coordinate_max(space.advance, TIMES_SPACE);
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
        {0x0000, 0x0000, 0},   {0x007F, 0x009F, 0},   {0x00A0, 0x00A0, 250}, {0x00AD, 0x00AD, 0},
        {0x2000, 0x2000, 500}, {0x2001, 0x2001, EM},  {0x2002, 0x2002, 500}, {0x2003, 0x2003, EM},
        {0x2004, 0x2006, 250}, {0x2007, 0x2007, 500}, {0x2008, 0x200A, 167}, {0x200B, 0x200F, 0},
        {0x2028, 0x202E, 0},   {0x202F, 0x202F, 167}, {0x205F, 0x205F, 222}, {0x2060, 0x206F, 0},
        {0x3000, 0x3000, EM},  {0xFE00, 0xFE0F, 0},   {0xFEFF, 0xFEFF, 0},
    };
    for (size_t i = 0; i < COUNT_OF(blanks); i++)
        if (character >= blanks[i].first && character <= blanks[i].last)
            return blanks[i].width;
    return -1;
}

/* The standard fonts lack these, but have a character that looks the same: Omega for Ohm, say. */
static uint32_t look_alike(uint32_t character)
{
    static const uint32_t pairs[][2] = {{TYPED_MINUS, 0x2212}, {0x2010, '-'},    {0x2011, '-'},
                                        {0x2012, 0x2013},      {0x2015, 0x2014}, {0x2126, 0x03A9},
                                        {0x2206, 0x0394},      {0x2329, 0x27E8}, {0x232A, 0x27E9}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (pairs[i][0] == character)
            return pairs[i][1];
    return character;
}

static bool find_standard(const struct fonts *fonts, uint32_t character, unsigned face,
                          struct glyph *glyph)
{
    const struct standard_glyph *table =
        face == FACE_SYMBOL ? font_symbol_glyphs : font_text_glyphs;
    for (unsigned code = TYPED_MINUS + 1; code < CODE_COUNT && !fonts->family; code++) {
        if (table[code].character != character)
            continue;
        glyph->face = (uint8_t)face;
        glyph->code = (uint16_t)code;
        glyph->advance = face == FACE_SYMBOL ? table[code].widths[0] : fonts->widths[face][code];
        return true;
    }
    return false;
}

/* From Times or Courier if they have the character, else from Symbol, else from the system. */
static bool find_visible(struct fonts *fonts, uint32_t character, unsigned face,
                         struct glyph *glyph)
{
    const uint32_t shown = look_alike(character);
    if (find_standard(fonts, shown, face, glyph))
        return true;
    if (find_standard(fonts, shown, FACE_SYMBOL, glyph)) {
        glyph->needs_weight = face & FONT_BOLD;
        glyph->needs_slant = face & FONT_ITALIC && unicode_is_letter(character);
        return true;
    }
    if (!system_find_glyph(fonts, shown, character == TYPED_MINUS ? '-' : shown, face, glyph))
        return false;
    /* Shaping starts from the page's own text, and would undo the exchange. */
    glyph->starts_shaping = glyph->starts_shaping && shown == character;
    return true;
}

/* In code a narrow glyph gets a whole column, so that what follows still lines up. */
static bool fills_column(struct fonts *fonts, const struct glyph *glyph, uint32_t character)
{
    if (glyph->advance <= COURIER_WIDTH)
        return glyph->advance;
    return glyph->face >= FACE_FIRST_EMBEDDED && glyph->face < FACE_LIMIT &&
           font_embedded(fonts, glyph->face)->is_monospaced && unicode_width(character) == 1;
}

static struct glyph choose(struct fonts *fonts, uint32_t character, unsigned face)
{
    enum { NON_JOINER = 0x200C, JOINER = 0x200D };
    struct glyph glyph = {.is_known = true};
    const int columns = unicode_width(character);
    const int blank = character == ' ' ? (int)fonts->space_width : blank_width(character);
    if (blank >= 0) {
        glyph.face = FACE_BLANK;
        glyph.advance = (uint16_t)blank;
        glyph.class = character == NON_JOINER || character == JOINER ? CLASS_ATTACHED : CLASS_OTHER;
    } else if (!find_visible(fonts, character, face, &glyph)) {
        glyph.face = FACE_MISSING;
        glyph.advance = columns > 1 ? EM : (uint16_t)(columns * COURIER_WIDTH);
    }
    const bool is_in_column = face & FONT_MONOSPACE && fills_column(fonts, &glyph, character);
    glyph.width = is_in_column ? COURIER_WIDTH : glyph.advance;
    return glyph;
}

/* Each choice is remembered, in a table of two levels that is filled as characters are met. */
struct glyph *font_find_glyph(struct fonts *fonts, uint32_t character, unsigned font)
{
    const unsigned face = font % FACE_SYMBOL;
    if (character > UNICODE_LAST)
        character = UNICODE_REPLACEMENT;
    if (!fonts->cache->blocks[face])
        fonts->cache->blocks[face] =
            ARENA_ARRAY(fonts->arena, struct glyph *, UNICODE_LAST / BLOCK_SIZE + 1);
    struct glyph **block = &fonts->cache->blocks[face][character / BLOCK_SIZE];
    if (!*block)
        *block = ARENA_ARRAY(fonts->arena, struct glyph, BLOCK_SIZE);
    struct glyph *glyph = &(*block)[character % BLOCK_SIZE];
    if (!glyph->is_known)
        *glyph = choose(fonts, character, face);
    return glyph;
}

uint16_t font_use_glyph(struct fonts *fonts, struct embedded_face *face, struct used_glyph glyph)
{
    enum { HEAD = offsetof(struct used_glyph, component_count) };
    const size_t size = glyph.component_count * sizeof(struct component);
    char key[HEAD + MOST_COMPONENTS * sizeof(struct component)];
    memcpy(key, &glyph, HEAD);
    memcpy(key + HEAD, glyph.components, size);
    const uint16_t *known = map_get(&face->codes, (struct slice){key, HEAD + size});
    if (known || face->glyphs.count == UINT16_MAX)
        return known ? *known : CODE_UNDEFINED;
    uint16_t *code = ARENA_NEW(fonts->arena, uint16_t);
    *code = (uint16_t)face->glyphs.count;
    glyph.components = memcpy(arena_allocate(fonts->arena, size), glyph.components, size);
    *ARENA_PUSH(fonts->arena, &face->glyphs) = glyph;
    map_enter(&face->codes, (struct slice){key, HEAD + size})->value = code;
    fonts->work += (size_t)glyph.component_count * OUTLINE_WORK;
    return *code;
}
