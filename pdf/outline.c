/* The outlines of a system font's glyphs, which HarfBuzz reads from TrueType, CFF or CFF2. */
#include "pdf/system.h"

#if HAVE_FONTCONFIG && HAVE_HARFBUZZ

struct tracing {
    struct outline *outline;
    const struct component *component;
};

/* The difference between two points must fit in 16 bits. */
static int round_within_limit(float number)
{
    enum { FARTHEST = 16 * EM };
    if (number > -FARTHEST && number < FARTHEST)
        return (int)(number + (number < 0 ? -0.5F : 0.5F));
    return number < 0 ? -FARTHEST : FARTHEST;
}

static void add_segment(const struct tracing *tracing, enum segment_kind kind, const float *numbers,
                        size_t count)
{
    struct segment *segment = ARENA_PUSH(tracing->outline->arena, tracing->outline);
    const float offsets[] = {tracing->component->x, tracing->component->y};
    *segment = (struct segment){.kind = kind, .count = count};
    for (size_t i = 0; i < count; i++)
        segment->numbers[i] = round_within_limit(numbers[i] + offsets[i % 2]);
}

static void move_to(hb_draw_funcs_t *drawing, void *tracing, hb_draw_state_t *state, float x,
                    float y, void *user)
{
    (void)drawing, (void)state, (void)user;
    add_segment(tracing, SEGMENT_MOVE, (const float[]){x, y}, 2);
}

static void line_to(hb_draw_funcs_t *drawing, void *tracing, hb_draw_state_t *state, float x,
                    float y, void *user)
{
    (void)drawing, (void)state, (void)user;
    add_segment(tracing, SEGMENT_LINE, (const float[]){x, y}, 2);
}

/* HarfBuzz turns TrueType's quadratic curves into cubic ones. */
static void curve_to(hb_draw_funcs_t *drawing, void *tracing, hb_draw_state_t *state, float x1,
                     float y1, float x2, float y2, float x, float y, void *user)
{
    (void)drawing, (void)state, (void)user;
    add_segment(tracing, SEGMENT_CURVE, (const float[]){x1, y1, x2, y2, x, y}, 6);
}

void outline_read(struct fonts *fonts, const struct embedded_face *face, size_t code,
                  struct outline *outline)
{
    struct system_fonts *system = fonts->system;
    const struct harfbuzz *library = &system->harfbuzz;
    if (!system->drawing) {
        system->drawing = library->hb_draw_funcs_create();
        library->hb_draw_funcs_set_move_to_func(system->drawing, move_to, NULL, NULL);
        library->hb_draw_funcs_set_line_to_func(system->drawing, line_to, NULL, NULL);
        library->hb_draw_funcs_set_cubic_to_func(system->drawing, curve_to, NULL, NULL);
    }
    outline->count = 0;
    const struct used_glyph *glyph = &face->glyphs.items[code];
    for (size_t i = 0; i < glyph->component_count; i++) {
        struct tracing tracing = {outline, &glyph->components[i]};
        library->hb_font_get_glyph_shape(face->system->font, tracing.component->index,
                                         system->drawing, &tracing);
    }
}

#else

void outline_read(struct fonts *fonts, const struct embedded_face *face, size_t code,
                  struct outline *outline)
{
    (void)fonts, (void)face, (void)code;
    outline->count = 0;
}

#endif
