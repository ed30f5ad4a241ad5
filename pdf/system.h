/* fontconfig and HarfBuzz, once loaded, and what they have allocated. Private to pdf/. */
#ifndef QUIRE_PDF_SYSTEM_H
#define QUIRE_PDF_SYSTEM_H

#include "base/library.h"
#include "config.h"
#include "pdf/font.h"

#if HAVE_FONTCONFIG && HAVE_HARFBUZZ

#include <fontconfig/fontconfig.h>
#include <hb.h>

/* clang-format off */
#define FONTCONFIG_FUNCTIONS(X) \
    X(FcInitLoadConfigAndFonts) X(FcConfigDestroy) X(FcConfigSubstitute) X(FcDefaultSubstitute) \
    X(FcPatternCreate) X(FcPatternAddString) X(FcPatternAddInteger) X(FcFontList) \
    X(FcPatternDestroy) X(FcFontSort) X(FcFontSetDestroy) X(FcCharSetHasChar) \
    X(FcPatternGetCharSet) X(FcPatternGetString) X(FcPatternGetInteger)
#define HARFBUZZ_FUNCTIONS(X) \
    X(hb_blob_create_from_file) X(hb_blob_destroy) X(hb_blob_get_length) \
    X(hb_face_create) X(hb_face_destroy) X(hb_face_reference_table) \
    X(hb_font_create) X(hb_font_destroy) X(hb_font_set_scale) X(hb_font_get_face) \
    X(hb_font_get_h_extents) X(hb_font_get_nominal_glyph) X(hb_font_get_glyph_h_advance) \
    X(hb_font_get_glyph_shape) X(hb_draw_funcs_create) X(hb_draw_funcs_destroy) \
    X(hb_draw_funcs_set_move_to_func) X(hb_draw_funcs_set_line_to_func) \
    X(hb_draw_funcs_set_cubic_to_func) X(hb_font_set_var_named_instance) \
    X(hb_unicode_funcs_get_default) X(hb_unicode_general_category) X(hb_unicode_script) \
    X(hb_script_get_horizontal_direction) X(hb_language_from_string) X(hb_shape) \
    X(hb_buffer_create) X(hb_buffer_destroy) X(hb_buffer_clear_contents) X(hb_buffer_add_utf8) \
    X(hb_buffer_set_direction) X(hb_buffer_set_language) X(hb_buffer_guess_segment_properties) \
    X(hb_buffer_allocation_successful) X(hb_buffer_get_glyph_infos) \
    X(hb_buffer_get_glyph_positions)
/* clang-format on */
#define MEMBER(name) LIBRARY_FUNCTION(name);

struct fontconfig {
    FONTCONFIG_FUNCTIONS(MEMBER)
};

struct harfbuzz {
    HARFBUZZ_FUNCTIONS(MEMBER)
};

struct system_face {
    struct system_face *next;
    const FcChar8 *file;
    int index;
    hb_font_t *font;
    struct embedded_face *embedded; /* NULL until a glyph is taken from it. */
};

/* What the libraries allocate is kept here, so that running out of memory leaks nothing. */
struct system_fonts {
    struct fontconfig fontconfig;
    struct harfbuzz harfbuzz;
    FcConfig *config;   /* NULL if the libraries cannot be used. */
    struct map choices; /* To an FcFontSet with the best first, by font and language. */
    struct system_face *faces;
    struct arena word_arena;
    struct map words; /* To a struct shaped_word, by face and text. */
    const char *word_language;
    hb_buffer_t *buffer;
    hb_draw_funcs_t *drawing;
};

static inline uint16_t system_advance(const struct harfbuzz *library, hb_font_t *font,
                                      hb_codepoint_t index)
{
    return (uint16_t)integer_clamp(library->hb_font_get_glyph_h_advance(font, index), 0, INT16_MAX);
}

#endif
#endif
