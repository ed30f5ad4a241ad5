/* Colours: that of text and lines, and the one with which figures are filled. */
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
    *(is_fill ? &style->fill_color : &style->color) = color && !roff->ignores_color ? *color : 0;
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

/* `count` channels of ink, or of light: 1 for grey, 3 for red, green and blue. */
static uint32_t mix(const int *channels, size_t count, bool is_ink)
{
    uint32_t color = 0;
    for (size_t i = 0; i < 3; i++) {
        const int64_t amount = (int64_t)channels[count == 1 ? 0 : i] + channels[3];
        const int light = integer_clamp(is_ink ? CHANNEL_FULL - amount : amount, 0, CHANNEL_FULL);
        color = color << 8 | (uint32_t)light >> 8;
    }
    return color | COLOR_SET;
}

void roff_request_defcolor(struct roff *roff, int variant)
{
    (void)variant;
    const struct slice name = roff_read_name(roff);
    const struct slice scheme = roff_read_name(roff);
    const bool is_gray = slice_is(scheme, "gray") || slice_is(scheme, "grey");
    const bool is_ink = slice_is(scheme, "cmy") || slice_is(scheme, "cmyk");
    const size_t count = is_gray ? 1 : scheme.length;
    int channels[CHANNELS_MOST] = {0};
    if (!(is_gray || is_ink || slice_is(scheme, "rgb")) || slice_is(name, "default") ||
        !read_channels(roff, channels, count))
        return;
    uint32_t *color = ARENA_NEW(roff->arena, uint32_t);
    *color = mix(channels, count, is_ink);
    map_enter(&roff->colors, name)->value = color;
}

/* 0 is white and 1000 black. Any other number means the colour of the lines. */
static uint32_t read_shade(struct roff *roff)
{
    enum { BLACK = 1000 };
    int shade = -1;
    roff_read_number(roff, 'u', &shade);
    if (shade < 0 || shade > BLACK)
        return roff->environment->style.color;
    return mix((const int[CHANNELS_MOST]){shade * CHANNEL_FULL / BLACK}, 1, true);
}

static uint32_t read_scheme(struct roff *roff)
{
    static const struct scheme {
        char name[2];
        uint8_t count;
        bool is_ink;
    } schemes[] = {{"c", 3, true}, {"g", 1, false}, {"k", 4, true}, {"r", 3, false}};
    const struct scheme *scheme = SLICE_SEARCH(roff_read_name(roff), schemes);
    int channels[CHANNELS_MOST] = {0};
    return scheme && read_channels(roff, channels, scheme->count)
               ? mix(channels, scheme->count, scheme->is_ink)
               : 0;
}

void roff_read_fill_color(struct roff *roff, char command)
{
    const uint32_t color = command == 'f' ? read_shade(roff) : read_scheme(roff);
    /* pic fills arrowheads with black. As the default colour, they show on a dark page too. */
    roff->environment->style.fill_color = color == COLOR_SET ? 0 : color;
}
