/* fontconfig and HarfBuzz, once loaded, and what they have allocated. Private to pdf/. */
#ifndef QUIRE_PDF_SYSTEM_H
#define QUIRE_PDF_SYSTEM_H

#include "base/library.h"
#include "config.h"
#include "pdf/font.h"

#if HAVE_FONTCONFIG && HAVE_HARFBUZZ

#include <fontconfig/fontconfig.h>
#include <hb-subset.h>

/* clang-format off */
#define FONTCONFIG_FUNCTIONS(X) \
    X(FcInitLoadConfigAndFonts) X(FcConfigDestroy) X(FcConfigSubstitute) X(FcDefaultSubstitute) \
    X(FcNameParse) X(FcPatternDestroy) X(FcFontSort) X(FcFontSetDestroy) X(FcCharSetHasChar) \
    X(FcPatternGetCharSet) X(FcPatternGetString) X(FcPatternGetInteger)
#define HARFBUZZ_FUNCTIONS(X) \
    X(hb_blob_create_from_file) X(hb_blob_destroy) X(hb_blob_get_data) X(hb_blob_get_length) \
    X(hb_face_create) X(hb_face_destroy) X(hb_face_reference_blob) X(hb_face_reference_table) \
    X(hb_font_create) X(hb_font_destroy) X(hb_font_set_scale) X(hb_font_get_face) \
    X(hb_font_get_h_extents) X(hb_font_get_nominal_glyph) X(hb_font_get_glyph_h_advance) \
    X(hb_font_get_glyph_shape) X(hb_draw_funcs_create) X(hb_draw_funcs_destroy) \
    X(hb_draw_funcs_set_move_to_func) X(hb_draw_funcs_set_line_to_func) \
    X(hb_draw_funcs_set_cubic_to_func) X(hb_draw_funcs_set_close_path_func) X(hb_set_add) \
    X(hb_subset_input_create_or_fail) X(hb_subset_input_destroy) X(hb_subset_input_glyph_set) \
    X(hb_subset_input_set) X(hb_subset_input_set_flags) X(hb_subset_or_fail)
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
    FcConfig *config;                /* NULL if the libraries cannot be used. */
    FcFontSet *choices[FACE_SYMBOL]; /* For each font, best first. */
    struct system_face *faces;
    hb_blob_t *subset;
    hb_draw_funcs_t *drawing;
};

#endif
#endif
