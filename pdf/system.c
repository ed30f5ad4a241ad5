/* The system's fonts: finding one with fontconfig, and reading its metrics with HarfBuzz. */
#include "pdf/system.h"

#if HAVE_FONTCONFIG && HAVE_HARFBUZZ

#include "base/ascii.h"
#include "base/integer.h"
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

static struct system_fonts *open_system(struct fonts *fonts)
{
    if (fonts->system)
        return fonts->system;
    check_headroom(fonts->arena);
    struct system_fonts *system = fonts->system = ARENA_NEW(fonts->arena, struct system_fonts);
    if (library_load(LIBRARY_FONTCONFIG, FONTCONFIG_FUNCTIONS(NAME), &system->fontconfig,
                     sizeof(system->fontconfig)) &&
        library_load(LIBRARY_HARFBUZZ, HARFBUZZ_FUNCTIONS(NAME), &system->harfbuzz,
                     sizeof(system->harfbuzz)))
        system->config = system->fontconfig.FcInitLoadConfigAndFonts();
    return system;
}

/* All installed fonts, the most like Times or Courier first. `lang` keeps the locale out of it. */
static FcFontSet *sort_fonts(struct fonts *fonts, unsigned font)
{
    const struct fontconfig *library = &fonts->system->fontconfig;
    const struct slice name = arena_format(
        fonts->arena, "%s%s%s:lang=en", font & FONT_MONOSPACE ? "Courier,monospace" : "Times,serif",
        font & FONT_BOLD ? ":bold" : "", font & FONT_ITALIC ? ":italic" : "");
    FcPattern *pattern = library->FcNameParse((const FcChar8 *)name.data);
    if (!pattern)
        return NULL;
    FcResult result;
    library->FcConfigSubstitute(fonts->system->config, pattern, FcMatchPattern);
    library->FcDefaultSubstitute(pattern);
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

static struct system_face *open_face(struct fonts *fonts, const FcPattern *pattern)
{
    struct system_fonts *system = fonts->system;
    const struct harfbuzz *library = &system->harfbuzz;
    const FcChar8 *file = string_of(system, pattern, FC_FILE);
    const int index = integer_of(system, pattern, FC_INDEX) & UINT16_MAX;
    for (struct system_face *face = system->faces; face; face = face->next)
        if (face->index == index && !strcmp((const char *)face->file, (const char *)file))
            return face;
    struct system_face *face = ARENA_NEW(fonts->arena, struct system_face);
    hb_blob_t *blob = library->hb_blob_create_from_file((const char *)file);
    hb_face_t *tables = library->hb_face_create(blob, (unsigned)index);
    *face = (struct system_face){system->faces, file, index, library->hb_font_create(tables), NULL};
    library->hb_font_set_scale(face->font, EM, EM);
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

/* Adds a face to the book's. It must have outlines of a kind that PDF knows: TrueType or CFF. */
static bool embed(struct fonts *fonts, struct system_face *face, const FcPattern *pattern)
{
    const struct harfbuzz *library = &fonts->system->harfbuzz;
    if (face->embedded)
        return true;
    const bool is_truetype = has_table(library, face->font, HB_TAG('g', 'l', 'y', 'f'));
    if (fonts->embedded_count == COUNT_OF(fonts->embedded) ||
        !(is_truetype || has_table(library, face->font, HB_TAG('C', 'F', 'F', ' '))))
        return false;
    hb_font_extents_t extents = {0};
    library->hb_font_get_h_extents(face->font, &extents);
    fonts->embedded[fonts->embedded_count] = (struct embedded_face){.system = face,
                                                                    .name = name_of(fonts, pattern),
                                                                    .is_truetype = is_truetype,
                                                                    .ascent = extents.ascender,
                                                                    .descent = extents.descender};
    face->embedded = &fonts->embedded[fonts->embedded_count++];
    return true;
}

static bool covers(const struct system_fonts *system, const FcPattern *pattern, uint32_t character)
{
    FcCharSet *characters = NULL;
    return !system->fontconfig.FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters) &&
           system->fontconfig.FcCharSetHasChar(characters, character);
}

static bool take_glyph(struct fonts *fonts, const FcPattern *pattern, uint32_t character,
                       struct glyph *glyph)
{
    const struct system_fonts *system = fonts->system;
    if (!covers(system, pattern, character))
        return false;
    struct system_face *face = open_face(fonts, pattern);
    hb_codepoint_t code = 0;
    if (!system->harfbuzz.hb_font_get_nominal_glyph(face->font, character, &code) ||
        !embed(fonts, face, pattern))
        return false;
    glyph->face = (uint8_t)(FACE_FIRST_EMBEDDED + (face->embedded - fonts->embedded));
    glyph->code = (uint16_t)code;
    glyph->advance = (uint16_t)integer_clamp(
        system->harfbuzz.hb_font_get_glyph_h_advance(face->font, code), 0, UINT16_MAX);
    *ARENA_PUSH(fonts->arena, &face->embedded->glyphs) =
        (struct used_glyph){character, glyph->code, glyph->advance};
    return true;
}

/* Takes the glyph from the best font that also has `companion`. */
static bool find_with(struct fonts *fonts, uint32_t character, uint32_t companion, unsigned font,
                      struct glyph *glyph)
{
    const struct system_fonts *system = fonts->system;
    for (int i = 0; i < system->choices[font]->nfont; i++) {
        const FcPattern *pattern = system->choices[font]->fonts[i];
        if (!covers(system, pattern, companion) || !take_glyph(fonts, pattern, character, glyph))
            continue;
        /* Of a variable font, only the default weight is embedded. */
        const bool is_bold = integer_of(system, pattern, FC_INDEX) <= UINT16_MAX &&
                             integer_of(system, pattern, FC_WEIGHT) > FC_WEIGHT_MEDIUM;
        glyph->needs_weight = font & FONT_BOLD && !is_bold;
        glyph->needs_slant = font & FONT_ITALIC && !integer_of(system, pattern, FC_SLANT);
        return true;
    }
    return false;
}

/* A wide character, such as the full stop U+3002, is first sought in fonts that have ideographs. */
bool system_find_glyph(struct fonts *fonts, uint32_t character, unsigned font, struct glyph *glyph)
{
    enum { FIRST_IDEOGRAPH = 0x4E00 };
    struct system_fonts *system = open_system(fonts);
    if (system->config && !system->choices[font])
        system->choices[font] = sort_fonts(fonts, font);
    if (!system->choices[font])
        return false;
    return (unicode_width(character) > 1 &&
            find_with(fonts, character, FIRST_IDEOGRAPH, font, glyph)) ||
           find_with(fonts, character, character, font, glyph);
}

void system_close(struct fonts *fonts)
{
    const struct system_fonts *system = fonts->system;
    if (!system || !system->config)
        return;
    system->harfbuzz.hb_blob_destroy(system->subset);
    if (system->drawing)
        system->harfbuzz.hb_draw_funcs_destroy(system->drawing);
    for (const struct system_face *face = system->faces; face; face = face->next)
        system->harfbuzz.hb_font_destroy(face->font);
    for (size_t i = 0; i < COUNT_OF(system->choices); i++)
        if (system->choices[i])
            system->fontconfig.FcFontSetDestroy(system->choices[i]);
    system->fontconfig.FcConfigDestroy(system->config);
}

#else

bool system_find_glyph(struct fonts *fonts, uint32_t character, unsigned font, struct glyph *glyph)
{
    (void)fonts, (void)character, (void)font, (void)glyph;
    return false;
}

void system_close(struct fonts *fonts)
{
    (void)fonts;
}

#endif
