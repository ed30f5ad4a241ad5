/* Putting text in the screen's cells, in colour where there is any. */
#include "reader/curses.h"

#include "base/unicode.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <wchar.h>

enum { OWN_COLOR = -1 };

/*
 * The background is unknown. So of 256 colours, those for text are of middle brightness, with a
 * contrast of at least 3.8 against both black and white. Of the first eight, only red and magenta
 * come near that: blue is lost on black, and green, cyan and yellow on white.
 */
static const struct paint {
    short text, background;         /* Of 256 colours. */
    short few_text, few_background; /* Of 8. */
    attr_t without_color;
} paints[TONE_COUNT] = {
    [TONE_HEADING] = {133, OWN_COLOR, COLOR_MAGENTA, OWN_COLOR, A_BOLD},
    [TONE_OPTION] = {29, OWN_COLOR, COLOR_RED, OWN_COLOR, A_NORMAL},
    [TONE_ARGUMENT] = {166, OWN_COLOR, OWN_COLOR, OWN_COLOR, A_NORMAL},
    [TONE_LINK] = {32, OWN_COLOR, COLOR_MAGENTA, OWN_COLOR, A_NORMAL},
    [TONE_FAINT] = {244, OWN_COLOR, OWN_COLOR, OWN_COLOR, A_NORMAL},
    [TONE_MATCH] = {16, 186, COLOR_BLACK, COLOR_CYAN, A_REVERSE},
    [TONE_CURRENT_MATCH] = {16, 214, COLOR_BLACK, COLOR_YELLOW, A_REVERSE | A_BOLD | A_UNDERLINE},
};

void screen_choose_colors(struct screen *screen)
{
    const struct curses *curses = &screen->curses;
    const char *refusal = getenv("NO_COLOR");
    screen->has_colors = !(refusal && *refusal) && curses->has_colors() &&
                         curses->start_color() == OK && curses->use_default_colors() == OK;
    screen->has_italics = screen->has_colors && screen_can(screen, "sitm");
    /* With more than 256, the numbers are red, green and blue, and not places in the palette. */
    const bool has_palette = curses->tigetnum("colors") == 256;
    for (int tone = TONE_PLAIN + 1; screen->has_colors && tone < TONE_COUNT; tone++) {
        const struct paint *paint = &paints[tone];
        if (has_palette)
            curses->init_pair((short)tone, paint->text, paint->background);
        else
            curses->init_pair((short)tone, paint->few_text, paint->few_background);
    }
}

bool screen_is_ascii(const struct screen *screen)
{
    return screen->is_ascii;
}

int screen_measure(const struct screen *screen, struct slice text)
{
    return encoding_measure(screen->is_ascii, text);
}

struct slice screen_fit(const struct screen *screen, struct slice text, int room)
{
    size_t length = 0;
    while (length < text.length) {
        const size_t next = utf8_length(text.data[length]);
        room -= screen_measure(screen, (struct slice){text.data + length, next});
        if (room < 0)
            break;
        length += next;
    }
    return slice_take(text, length);
}

void screen_erase(struct screen *screen)
{
    screen->curses.werase(screen->window);
}

static void select_style(struct screen *screen, struct style style)
{
    attr_t attributes = screen->has_colors ? A_NORMAL : paints[style.tone].without_color;
    if (style.is_bold)
        attributes |= A_BOLD;
    if (style.is_italic)
        attributes |= screen->has_italics ? A_ITALIC : A_UNDERLINE;
    if (style.is_underlined)
        attributes |= A_UNDERLINE;
    if (style.is_reversed)
        attributes |= A_REVERSE;
    screen->curses.wattr_set(screen->window, attributes,
                             (short)(screen->has_colors ? style.tone : TONE_PLAIN), NULL);
}

/*
 * Returns the character's width. Each is put in its own column, so that the rest of the row stays
 * in place even if the C library has another idea of that width. One of no width, such as an
 * accent, joins the character drawn before it.
 */
static int put_character(struct screen *screen, int row, int column, uint32_t character)
{
    const int known_width = wcwidth((wchar_t)character);
    const int usual_width = screen->is_ascii ? encoding_width(character) : unicode_width(character);
    const int width = unicode_is_control(character) ? 1 : usual_width;
    const bool is_unknown = unicode_is_control(character) || known_width < 0;
    const wchar_t shown = is_unknown ? L'?' : (wchar_t)character;
    if (column < !width || column + width > screen_columns(screen) || (!width && known_width))
        return width;
    if (!width || screen->curses.wmove(screen->window, row, column) == OK)
        screen->curses.waddnwstr(screen->window, &shown, 1);
    return width;
}

int screen_write(struct screen *screen, int row, int column, struct slice text, struct style style)
{
    select_style(screen, style);
    while (text.length) {
        const uint32_t character = utf8_next(&text);
        if (!screen->is_ascii || encoding_width(character) >= 0) {
            column += put_character(screen, row, column, character);
            continue;
        }
        /* In a spelling such as "'\be", the letter is drawn over its accent. */
        for (const char *spelling = unicode_to_ascii(character); *spelling; spelling++)
            column +=
                *spelling == '\b' ? -1 : put_character(screen, row, column, (uint32_t)*spelling);
    }
    return column;
}

int screen_write_within(struct screen *screen, int row, int column, int end, struct slice text,
                        struct style style)
{
    const struct slice ellipsis = screen->is_ascii ? SLICE("...") : SLICE("…");
    if (screen_fit(screen, text, end - column).length == text.length)
        return screen_write(screen, row, column, text, style);
    const int room = end - column - screen_measure(screen, ellipsis);
    if (room <= 0)
        return column;
    column = screen_write(screen, row, column, screen_fit(screen, text, room), style);
    return screen_write(screen, row, column, ellipsis, style);
}
