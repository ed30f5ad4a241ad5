/* What a file takes from a system font: a smaller font for PDF, or outlines for PostScript. */
#include "pdf/pen.h"
#include "pdf/system.h"

#if HAVE_FONTCONFIG && HAVE_HARFBUZZ

static hb_face_t *cut_down(const struct harfbuzz *library, const struct embedded_face *face)
{
    static const hb_tag_t unwanted[] = {HB_TAG('G', 'S', 'U', 'B'), HB_TAG('G', 'P', 'O', 'S'),
                                        HB_TAG('G', 'D', 'E', 'F'), HB_TAG('M', 'A', 'T', 'H'),
                                        HB_TAG('v', 'h', 'e', 'a'), HB_TAG('v', 'm', 't', 'x')};
    hb_subset_input_t *input = library->hb_subset_input_create_or_fail();
    if (!input)
        return NULL;
    for (size_t i = 0; i < face->glyphs.count; i++)
        library->hb_set_add(library->hb_subset_input_glyph_set(input), face->glyphs.items[i].code);
    for (size_t i = 0; i < COUNT_OF(unwanted); i++)
        library->hb_set_add(library->hb_subset_input_set(input, HB_SUBSET_SETS_DROP_TABLE_TAG),
                            unwanted[i]);
    library->hb_subset_input_set_flags(input,
                                       HB_SUBSET_FLAGS_RETAIN_GIDS | HB_SUBSET_FLAGS_NO_HINTING);
    hb_face_t *subset =
        library->hb_subset_or_fail(library->hb_font_get_face(face->system->font), input);
    library->hb_subset_input_destroy(input);
    return subset;
}

struct slice system_subset(struct fonts *fonts, const struct embedded_face *face)
{
    struct system_fonts *system = fonts->system;
    const struct harfbuzz *library = &system->harfbuzz;
    hb_face_t *subset = cut_down(library, face);
    if (!subset)
        return SLICE("");
    library->hb_blob_destroy(system->subset);
    system->subset = library->hb_face_reference_blob(subset);
    library->hb_face_destroy(subset);
    unsigned length = 0;
    const char *bytes = library->hb_blob_get_data(system->subset, &length);
    return (struct slice){bytes, length};
}

static void add_segment(struct buffer *path, const float *numbers, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        pen_append_number(path, (coordinate)(numbers[i] + (numbers[i] < 0 ? -0.5F : 0.5F)) * POINT);
    buffer_append(path, slice_of(name));
}

static void move_to(hb_draw_funcs_t *drawing, void *path, hb_draw_state_t *state, float x, float y,
                    void *user)
{
    (void)drawing, (void)state, (void)user;
    add_segment(path, (const float[]){x, y}, 2, "m\n");
}

static void line_to(hb_draw_funcs_t *drawing, void *path, hb_draw_state_t *state, float x, float y,
                    void *user)
{
    (void)drawing, (void)state, (void)user;
    add_segment(path, (const float[]){x, y}, 2, "l\n");
}

static void curve_to(hb_draw_funcs_t *drawing, void *path, hb_draw_state_t *state, float x1,
                     float y1, float x2, float y2, float x, float y, void *user)
{
    (void)drawing, (void)state, (void)user;
    add_segment(path, (const float[]){x1, y1, x2, y2, x, y}, 6, "c\n");
}

static void close_path(hb_draw_funcs_t *drawing, void *path, hb_draw_state_t *state, void *user)
{
    (void)drawing, (void)state, (void)user;
    add_segment(path, NULL, 0, "h\n");
}

void system_outline(struct fonts *fonts, const struct embedded_face *face, unsigned code,
                    struct buffer *path)
{
    struct system_fonts *system = fonts->system;
    const struct harfbuzz *library = &system->harfbuzz;
    if (!system->drawing) {
        system->drawing = library->hb_draw_funcs_create();
        library->hb_draw_funcs_set_move_to_func(system->drawing, move_to, NULL, NULL);
        library->hb_draw_funcs_set_line_to_func(system->drawing, line_to, NULL, NULL);
        library->hb_draw_funcs_set_cubic_to_func(system->drawing, curve_to, NULL, NULL);
        library->hb_draw_funcs_set_close_path_func(system->drawing, close_path, NULL, NULL);
    }
    library->hb_font_get_glyph_shape(face->system->font, code, system->drawing, path);
}

#else

struct slice system_subset(struct fonts *fonts, const struct embedded_face *face)
{
    (void)fonts, (void)face;
    return SLICE("");
}

void system_outline(struct fonts *fonts, const struct embedded_face *face, unsigned code,
                    struct buffer *path)
{
    (void)fonts, (void)face, (void)code, (void)path;
}

#endif
