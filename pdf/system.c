/* The system's fonts: finding one with fontconfig, and reading its metrics with HarfBuzz. */
#include "pdf/system.h"

#if HAVE_FONTCONFIG && HAVE_HARFBUZZ

#include "base/ascii.h"
#include "base/unicode.h"

#include <stdlib.h>

#define NAME(name) #name "\0"

/* fontconfig can crash if memory runs out while it starts, so check that there is enough. */
static void check_headroom(struct arena *arena)
{
    enum { HEADROOM = 32 << 20 };
    void *volatile room = malloc(HEADROOM);
    if (!room)
        longjmp(*arena->failure, 1);
    free(room);
}

static void load_libraries(struct system_fonts *system)
{
    if (library_load(LIBRARY_FONTCONFIG, FONTCONFIG_FUNCTIONS(NAME), &system->fontconfig,
                     sizeof(system->fontconfig)) &&
        library_load(LIBRARY_HARFBUZZ, HARFBUZZ_FUNCTIONS(NAME), &system->harfbuzz,
                     sizeof(system->harfbuzz)))
        system->config = system->fontconfig.FcInitLoadConfigAndFonts();
}

static struct system_fonts *open_system(struct fonts *fonts)
{
    if (fonts->system)
        return fonts->system;
    check_headroom(fonts->arena);
    fonts->system = ARENA_NEW(fonts->arena, struct system_fonts);
    fonts->system->choices.arena = fonts->arena;
    load_libraries(fonts->system);
    return fonts->system;
}

static bool is_installed(const struct system_fonts *system, const char *family)
{
    const struct fontconfig *library = &system->fontconfig;
    FcPattern *pattern = library->FcPatternCreate();
    if (!pattern)
        return false;
    library->FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)family);
    FcFontSet *found = library->FcFontList(system->config, pattern, NULL);
    const bool exists = found && found->nfont;
    if (found)
        library->FcFontSetDestroy(found);
    library->FcPatternDestroy(pattern);
    return exists;
}

bool system_has_family(const char *family)
{
    static const char generic[][12] = {"monospace", "sans-serif", "serif"};
    struct system_fonts system = {0};
    load_libraries(&system);
    if (!system.config)
        return false;
    const bool exists = SLICE_IS_AMONG(slice_of(family), generic) || is_installed(&system, family);
    system.fontconfig.FcConfigDestroy(system.config);
    return exists;
}

/* All installed fonts, the most like `family` first. The language "und" keeps the locale's out. */
static FcFontSet *sort_fonts(const struct fonts *fonts, const char *family, unsigned font)
{
    const struct fontconfig *library = &fonts->system->fontconfig;
    FcPattern *pattern = library->FcPatternCreate();
    if (!pattern)
        return NULL;
    library->FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)family);
    if (family != fonts->family)
        library->FcPatternAddString(
            pattern, FC_FAMILY, (const FcChar8 *)(font & FONT_MONOSPACE ? "monospace" : "serif"));
    library->FcPatternAddString(pattern, FC_LANG, (const FcChar8 *)fonts->cache->language);
    library->FcPatternAddString(pattern, FC_LANG, (const FcChar8 *)"und");
    library->FcPatternAddInteger(pattern, FC_WEIGHT,
                                 font & FONT_BOLD ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR);
    library->FcPatternAddInteger(pattern, FC_SLANT,
                                 font & FONT_ITALIC ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    library->FcConfigSubstitute(fonts->system->config, pattern, FcMatchPattern);
    library->FcDefaultSubstitute(pattern);
    FcResult result;
    FcFontSet *choices =
        library->FcFontSort(fonts->system->config, pattern, FcFalse, NULL, &result);
    library->FcPatternDestroy(pattern);
    return choices;
}

static int integer_of(const struct system_fonts *system, const FcPattern *pattern, const char *key)
{
    int value = 0;
    system->fontconfig.FcPatternGetInteger(pattern, key, 0, &value);
    return value;
}

static const FcChar8 *string_of(const struct system_fonts *system, const FcPattern *pattern,
                                const char *key)
{
    FcChar8 *value = NULL;
    system->fontconfig.FcPatternGetString(pattern, key, 0, &value);
    return value ? value : (const FcChar8 *)"";
}

/* Code is in the user's family only if that is monospaced. */
static const FcFontSet *choices_for(struct fonts *fonts, unsigned font)
{
    const struct slice key = ARENA_JOIN(fonts->arena, arena_number(fonts->arena, font),
                                        slice_of(fonts->cache->language));
    struct map_entry *entry = map_enter(&fonts->system->choices, key);
    if (entry->value)
        return entry->value;
    const char *family = fonts->family ? fonts->family : "Times";
    if (font & FONT_MONOSPACE) {
        const FcFontSet *text = fonts->family ? choices_for(fonts, FONT_ROMAN) : NULL;
        if (!text || !text->nfont ||
            integer_of(fonts->system, text->fonts[0], FC_SPACING) < FC_DUAL)
            family = "Courier";
    }
    return entry->value = sort_fonts(fonts, family, font);
}

/* An index has the font's place in its file, and above that the style of a variable font. */
static struct system_face *open_face(struct fonts *fonts, const FcPattern *pattern)
{
    struct system_fonts *system = fonts->system;
    const struct harfbuzz *library = &system->harfbuzz;
    const FcChar8 *file = string_of(system, pattern, FC_FILE);
    const int index = integer_of(system, pattern, FC_INDEX);
    for (struct system_face *face = system->faces; face; face = face->next)
        if (face->index == index && !strcmp((const char *)face->file, (const char *)file))
            return face;
    struct system_face *face = ARENA_NEW(fonts->arena, struct system_face);
    hb_blob_t *blob = library->hb_blob_create_from_file((const char *)file);
    hb_face_t *tables = library->hb_face_create(blob, (unsigned)index & UINT16_MAX);
    *face = (struct system_face){system->faces, file, index, library->hb_font_create(tables), NULL};
    library->hb_font_set_scale(face->font, EM, EM);
    if (index > UINT16_MAX)
        library->hb_font_set_var_named_instance(face->font, ((unsigned)index >> 16) - 1);
    library->hb_face_destroy(tables);
    library->hb_blob_destroy(blob);
    return system->faces = face;
}

static bool has_table(const struct harfbuzz *library, hb_font_t *font, hb_tag_t tag)
{
    hb_blob_t *table = library->hb_face_reference_table(library->hb_font_get_face(font), tag);
    const bool exists = library->hb_blob_get_length(table);
    library->hb_blob_destroy(table);
    return exists;
}

static struct slice name_of(struct fonts *fonts, const FcPattern *pattern)
{
    struct buffer name = {.arena = fonts->arena};
    for (const FcChar8 *next = string_of(fonts->system, pattern, FC_POSTSCRIPT_NAME); *next; next++)
        if (ascii_is_alphanumeric(*next) || *next == '-')
            buffer_append_byte(&name, (char)*next);
    return name.length ? buffer_slice(&name) : SLICE("Unnamed");
}

/* Fonts of bitmaps, such as most for emoji, have none of these tables. */
static bool has_outlines(const struct harfbuzz *library, hb_font_t *font)
{
    return has_table(library, font, HB_TAG('g', 'l', 'y', 'f')) ||
           has_table(library, font, HB_TAG('C', 'F', 'F', ' ')) ||
           has_table(library, font, HB_TAG('C', 'F', 'F', '2'));
}

/* Adds a face to the book's, if it is not there yet. */
static bool embed(struct fonts *fonts, struct system_face *face, const FcPattern *pattern)
{
    const struct harfbuzz *library = &fonts->system->harfbuzz;
    if (face->embedded)
        return true;
    if (fonts->embedded_count == COUNT_OF(fonts->embedded) || !has_outlines(library, face->font))
        return false;
    hb_font_extents_t extents = {0};
    library->hb_font_get_h_extents(face->font, &extents);
    struct embedded_face *embedded = &fonts->embedded[fonts->embedded_count];
    *embedded = (struct embedded_face){
        .system = face,
        .name = name_of(fonts, pattern),
        .is_monospaced = integer_of(fonts->system, pattern, FC_SPACING) >= FC_DUAL,
        .ascent = extents.ascender,
        .descent = extents.descender,
        .codes = {.arena = fonts->arena}};
    *ARENA_PUSH(fonts->arena, &embedded->glyphs) = (struct used_glyph){0};
    *ARENA_PUSH(fonts->arena, &embedded->glyphs) = (struct used_glyph){
        .character = ' ', .advance = embedded->is_monospaced ? COURIER_WIDTH : TIMES_SPACE};
    face->embedded = embedded;
    fonts->embedded_count++;
    return true;
}

bool system_face_has(const struct fonts *fonts, const struct embedded_face *face,
                     uint32_t character)
{
    hb_codepoint_t index;
    return fonts->system->harfbuzz.hb_font_get_nominal_glyph(face->system->font, character, &index);
}

static bool covers(const struct system_fonts *system, const FcPattern *pattern, uint32_t character)
{
    FcCharSet *characters = NULL;
    return !system->fontconfig.FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters) &&
           system->fontconfig.FcCharSetHasChar(characters, character);
}

/* The best font that has the character and also `companion`, and can be embedded; or NULL. */
static const FcPattern *find_font(struct fonts *fonts, const FcFontSet *choices, uint32_t character,
                                  uint32_t companion)
{
    for (int i = 0; i < choices->nfont; i++) {
        const FcPattern *pattern = choices->fonts[i];
        if (!covers(fonts->system, pattern, companion) ||
            !covers(fonts->system, pattern, character))
            continue;
        struct system_face *face = open_face(fonts, pattern);
        if (embed(fonts, face, pattern) && system_face_has(fonts, face->embedded, character))
            return pattern;
    }
    return NULL;
}

/*
 * Notes what run.c needs to find the words to shape. Ideographs need no shaping. In code, where
 * each character has its column, only scripts that cannot do without it are shaped.
 */
static void classify(const struct harfbuzz *library, uint32_t character, unsigned font,
                     struct glyph *glyph)
{
    hb_unicode_funcs_t *unicode = library->hb_unicode_funcs_get_default();
    const hb_unicode_general_category_t category =
        library->hb_unicode_general_category(unicode, character);
    const hb_script_t script = library->hb_unicode_script(unicode, character);
    if (category >= HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK &&
        category <= HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK)
        glyph->class = CLASS_ATTACHED;
    else if (category >= HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER &&
             category <= HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER)
        glyph->class = CLASS_LETTER;
    if (glyph->class == CLASS_LETTER && script != HB_SCRIPT_COMMON) {
        glyph->script = script;
        glyph->is_right_to_left =
            library->hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL;
    }
    const bool needs_shaping = glyph->script && script != HB_SCRIPT_LATIN &&
                               script != HB_SCRIPT_GREEK && script != HB_SCRIPT_CYRILLIC;
    glyph->starts_shaping =
        unicode_width(character) < 2 && (needs_shaping || !(font & FONT_MONOSPACE));
}

/* A wide character, such as the full stop U+3002, is first sought in fonts that have ideographs. */
bool system_find_glyph(struct fonts *fonts, uint32_t character, uint32_t copied, unsigned font,
                       struct glyph *glyph)
{
    enum { FIRST_IDEOGRAPH = 0x4E00 };
    const struct system_fonts *system = open_system(fonts);
    const FcFontSet *choices = system->config ? choices_for(fonts, font) : NULL;
    const FcPattern *pattern = NULL;
    if (choices && unicode_width(character) > 1)
        pattern = find_font(fonts, choices, character, FIRST_IDEOGRAPH);
    if (!choices || (!pattern && !(pattern = find_font(fonts, choices, character, character))))
        return false;
    const struct system_face *face = open_face(fonts, pattern);
    hb_codepoint_t index = 0;
    system->harfbuzz.hb_font_get_nominal_glyph(face->font, character, &index);
    const struct used_glyph used = {copied, system_advance(&system->harfbuzz, face->font, index), 1,
                                    &(struct component){.index = (uint16_t)index}};
    glyph->face = (uint8_t)(FACE_FIRST_EMBEDDED + (face->embedded - fonts->embedded));
    glyph->code = font_use_glyph(fonts, face->embedded, used);
    glyph->advance = used.advance;
    glyph->needs_weight =
        font & FONT_BOLD && integer_of(system, pattern, FC_WEIGHT) <= FC_WEIGHT_MEDIUM;
    glyph->needs_slant = font & FONT_ITALIC && !integer_of(system, pattern, FC_SLANT);
    classify(&system->harfbuzz, character, font, glyph);
    return true;
}

void system_close(struct fonts *fonts)
{
    struct system_fonts *system = fonts->system;
    if (!system || !system->config)
        return;
    arena_free(&system->word_arena);
    system->harfbuzz.hb_buffer_destroy(system->buffer);
    if (system->drawing)
        system->harfbuzz.hb_draw_funcs_destroy(system->drawing);
    for (const struct system_face *face = system->faces; face; face = face->next)
        system->harfbuzz.hb_font_destroy(face->font);
    for (const struct map_entry *entry = NULL; (entry = map_next(&system->choices, entry));)
        if (entry->value)
            system->fontconfig.FcFontSetDestroy(entry->value);
    system->fontconfig.FcConfigDestroy(system->config);
}

#else

bool system_has_family(const char *family)
{
    (void)family;
    return false;
}

bool system_find_glyph(struct fonts *fonts, uint32_t character, uint32_t copied, unsigned font,
                       struct glyph *glyph)
{
    (void)fonts, (void)character, (void)copied, (void)font, (void)glyph;
    return false;
}

bool system_face_has(const struct fonts *fonts, const struct embedded_face *face,
                     uint32_t character)
{
    (void)fonts, (void)face, (void)character;
    return false;
}

void system_close(struct fonts *fonts)
{
    (void)fonts;
}

#endif
