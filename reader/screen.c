/* Taking over the terminal, drawing on it, and giving it back. */
#include "reader/curses.h"

#include "base/unicode.h"
#include "base/utf8.h"
#include "config.h"
#include "term/term.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

enum { OWN_COLOR = -1, ESCAPE_MILLISECONDS = 50 };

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

static bool has_capability(const struct screen *screen, const char *name)
{
    return screen->curses.tigetstr(name) != NULL;
}

static void choose_colors(struct screen *screen)
{
    const struct curses *curses = &screen->curses;
    const char *refusal = getenv("NO_COLOR");
    screen->has_colors = !(refusal && *refusal) && curses->has_colors() &&
                         curses->start_color() == OK && curses->use_default_colors() == OK;
    screen->has_italics = screen->has_colors && has_capability(screen, "sitm");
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

/*
 * Quire goes by the locale's name, but ncurses needs one that is installed. Over ssh, the user's
 * often is not. Returns whether characters beyond ASCII can be drawn.
 */
static bool adopt_utf8(void)
{
    static const char names[][12] = {"", "C.UTF-8", "en_US.UTF-8"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (setlocale(LC_CTYPE, names[i]) && !strcmp(nl_langinfo(CODESET), "UTF-8"))
            return true;
    return false;
}

static void release_terminal(struct screen *screen)
{
    if (screen->terminal) {
        screen->curses.endwin();
        screen->curses.delscreen(screen->terminal);
    }
    if (screen->keyboard != stdin)
        (void)fclose(screen->keyboard);
}

/* Returns what is wrong, or NULL. */
static const char *start_curses(struct screen *screen)
{
    const struct curses *curses = &screen->curses;
    /* Else LINES and COLUMNS, which a shell may have exported, would fix the size for good. */
    curses->use_env(FALSE);
    screen->terminal = curses->newterm(NULL, stdout, screen->keyboard);
    if (!screen->terminal)
        return "the kind of terminal in TERM is unknown";
    if (!has_capability(screen, "cup"))
        return "the terminal cannot move its cursor";
    screen->window = curses->newwin(0, 0, 0, 0);
    if (!screen->window)
        return "out of memory";
    curses->cbreak();
    curses->noecho();
    curses->keypad(screen->window, TRUE);
    curses->idlok(screen->window, TRUE);
    curses->mouseinterval(0);
    if (!getenv("ESCDELAY"))
        curses->set_escdelay(ESCAPE_MILLISECONDS);
    choose_colors(screen);
    screen_resize(screen);
    return NULL;
}

#define CURSES_NAME(name) #name "\0"

struct screen *screen_open(struct arena *arena, bool is_ascii, const char **problem)
{
    struct screen *screen = ARENA_NEW(arena, struct screen);
    if (!library_load(LIBRARY_NCURSES, CURSES_FUNCTIONS(CURSES_NAME), &screen->curses,
                      sizeof(screen->curses))) {
        *problem = "cannot load " LIBRARY_NCURSES;
        return NULL;
    }
    screen->keyboard = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "re");
    if (!screen->keyboard) {
        *problem = "cannot open /dev/tty for the keyboard";
        return NULL;
    }
    screen->is_ascii = is_ascii || !adopt_utf8();
    screen->wants_mouse = true;
    /* First, since ncurses puts in handlers of its own where it finds none. */
    keyboard_catch_signals(screen);
    *problem = start_curses(screen);
    if (!*problem)
        return screen;
    screen_close(screen);
    return NULL;
}

static void send(const char *sequence)
{
    (void)fputs(sequence, stdout);
    (void)fflush(stdout);
}

/*
 * Many descriptions of terminals, such as that of screen, ask only for the oldest kind of mouse
 * report, which ends at column 223. Mode 1006 has no such limit, and keyboard.c can read it.
 */
static void use_mouse(struct screen *screen, bool is_on)
{
    const mmask_t events = BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED;
    screen->curses.mousemask(is_on ? events : 0, NULL);
    if (has_capability(screen, "kmous"))
        send(is_on ? "\033[?1006h" : "\033[?1006l");
}

bool screen_toggle_mouse(struct screen *screen)
{
    screen->wants_mouse = !screen->wants_mouse;
    use_mouse(screen, screen->wants_mouse);
    return screen->wants_mouse;
}

void screen_leave(struct screen *screen)
{
    if (!screen->is_taken)
        return;
    use_mouse(screen, false);
    screen->curses.endwin();
    screen->is_taken = false;
}

int screen_close(struct screen *screen)
{
    screen_leave(screen);
    release_terminal(screen);
    /* After a hang-up nothing can be written, and that is no failure. */
    clearerr(stdout);
    return keyboard_release_signals(screen);
}

void screen_resize(struct screen *screen)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) || !size.ws_row || !size.ws_col)
        return;
    screen->curses.resizeterm(size.ws_row, size.ws_col);
    screen->curses.wresize(screen->window, size.ws_row, size.ws_col);
    screen_forget(screen);
}

int screen_rows(const struct screen *screen)
{
    return screen->curses.getmaxy(screen->window);
}

int screen_columns(const struct screen *screen)
{
    return screen->curses.getmaxx(screen->window);
}

bool screen_is_ascii(const struct screen *screen)
{
    return screen->is_ascii;
}

int screen_measure(const struct screen *screen, struct slice text)
{
    struct device device = term_measuring_device(screen->is_ascii);
    return (int)device.measure(&device, text, FONT_ROMAN);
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
    const int width = unicode_is_control(character) ? 1 : unicode_width(character);
    const int known_width = wcwidth((wchar_t)character);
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
        if (character < 0x80 || !screen->is_ascii) {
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

void screen_show(struct screen *screen, int cursor)
{
    const struct curses *curses = &screen->curses;
    curses->wmove(screen->window, screen_rows(screen) - 1, cursor < 0 ? 0 : cursor);
    curses->wrefresh(screen->window);
    curses->curs_set(cursor >= 0);
    if (!screen->is_taken && screen->wants_mouse)
        use_mouse(screen, true);
    screen->is_taken = true;
}

void screen_forget(struct screen *screen)
{
    screen->curses.clearok(screen->window, TRUE);
}

/* The sequence is OSC 52, and the text in it is in Base64: each three bytes as four digits. */
void screen_copy(struct slice text)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    (void)fputs("\033]52;c;", stdout);
    for (size_t i = 0; i < text.length; i += 3) {
        uint32_t group = 0;
        for (size_t j = i; j < i + 3; j++)
            group = group << 8 | (j < text.length ? (unsigned char)text.data[j] : 0U);
        for (size_t j = 0; j < 4; j++)
            (void)putchar(i + j <= text.length ? digits[group >> (18 - 6 * j) & 0x3F] : '=');
    }
    send("\a");
}
