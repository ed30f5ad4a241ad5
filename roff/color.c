/* Colours. Only that of text shows; the fill colour is kept for its register. */
#include "roff/output.h"
#include "roff/request.h"

enum { CHANNEL_FULL = 65535, CHANNELS_MOST = 4 };

static const struct known_color {
    char name[8];
    uint32_t color;
} known_colors[] = {
    {"black", COLOR_SET | 0x000000},  {"blue", COLOR_SET | 0x0000FF},
    {"cyan", COLOR_SET | 0x00FFFF},   {"default", 0},
    {"green", COLOR_SET | 0x00FF00},  {"magenta", COLOR_SET | 0xFF00FF},
    {"red", COLOR_SET | 0xFF0000},    {"white", COLOR_SET | 0xFFFFFF},
    {"yellow", COLOR_SET | 0xFFFF00},
};

static const uint32_t *find_color(struct roff *roff, struct slice name)
{
    const uint32_t *defined = map_get(&roff->colors, name);
    const struct known_color *known = SLICE_SEARCH(name, known_colors);
    return defined ? defined : known ? &known->color : NULL;
}

bool roff_has_color(struct roff *roff, struct slice name)
{
    return find_color(roff, name);
}

static void select_color(struct roff *roff, struct slice name, bool is_fill)
{
    struct text_style *style = &roff->environment->style;
    struct color_names *names = is_fill ? &style->fill_color_names : &style->color_names;
    if (!name.length)
        name = names->previous;
    const uint32_t *color = find_color(roff, name);
    *names = (struct color_names){color ? name : SLICE(""), names->current};
    if (!is_fill)
        style->color = color && !roff->ignores_color ? *color : 0;
}

void roff_escape_color(struct roff *roff, char letter)
{
    struct slice name;
    if (roff_read_escape_name(roff, &name, NULL))
        select_color(roff, name, letter == 'M');
}

void roff_request_gcolor(struct roff *roff, int is_fill)
{
    select_color(roff, roff_read_name(roff), is_fill);
}

void roff_request_color(struct roff *roff, int variant)
{
    (void)variant;
    roff->ignores_color = !roff_read_switch(roff);
}

/* "#" and two hexadecimal digits a channel, "##" and four, or a fraction for each. */
static bool read_channels(struct roff *roff, int *channels, size_t count)
{
    roff_skip_spaces(roff);
    if (!roff_accept(roff, '#')) {
        for (size_t i = 0; i < count; i++)
            if (!roff_read_number(roff, 'f', &channels[i]))
                return false;
        return true;
    }
    const size_t digits = roff_accept(roff, '#') ? 4 : 2;
    const struct slice text = roff_read_name(roff);
    if (text.length != digits * count)
        return false;
    for (size_t i = 0; i < count * 4; i++) {
        const int digit = ascii_hexadecimal(text.data[i / 4 * digits + i % digits]);
        if (digit < 0)
            return false;
        channels[i / 4] = channels[i / 4] * 16 + digit;
    }
    return true;
}

void roff_request_defcolor(struct roff *roff, int variant)
{
    (void)variant;
    const struct slice name = roff_read_name(roff);
    const struct slice scheme = roff_read_name(roff);
    const bool is_gray = slice_is(scheme, "gray") || slice_is(scheme, "grey");
    const bool is_ink = slice_is(scheme, "cmy") || slice_is(scheme, "cmyk");
    int channels[CHANNELS_MOST] = {0};
    if (!(is_gray || is_ink || slice_is(scheme, "rgb")) || slice_is(name, "default") ||
        !read_channels(roff, channels, is_gray ? 1 : scheme.length))
        return;
    uint32_t *color = ARENA_NEW(roff->arena, uint32_t);
    for (size_t i = 0; i < 3; i++) {
        const int64_t amount = (int64_t)channels[is_gray ? 0 : i] + channels[3];
        *color =
            *color << 8 |
            (uint32_t)integer_clamp(is_ink ? CHANNEL_FULL - amount : amount, 0, CHANNEL_FULL) >> 8;
    }
    *color |= COLOR_SET;
    map_enter(&roff->colors, name)->value = color;
}
