/* Taking over the terminal, sending it what has been drawn, and giving it back. */
#include "reader/curses.h"

#include "config.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { ESCAPE_MILLISECONDS = 50 };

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
    if (!screen_can(screen, "cup"))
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
    screen_choose_colors(screen);
    screen_resize(screen);
    /* Until its first endwin, ncurses sends each row by itself, which flickers on a slow link. */
    curses->endwin();
    curses->wrefresh(screen->window);
    return NULL;
}

#define CURSES_NAME(name) #name "\0"

struct screen *screen_open(struct arena *arena, enum encoding encoding, const char **problem)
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
    screen->is_ascii = !encoding_adopt(encoding);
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
    if (screen_can(screen, "kmous"))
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
