/* What screen.c, cells.c and keyboard.c share: ncursesw, which is loaded, and the screen. */
#ifndef QUIRE_READER_CURSES_H
#define QUIRE_READER_CURSES_H

#include "base/library.h"
#include "reader/screen.h"

#define NCURSES_NOMACROS 1
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <signal.h>

/* clang-format off */
#define CURSES_FUNCTIONS(F) \
    F(cbreak) F(clearok) F(curs_set) F(delscreen) F(endwin) F(getmaxx) F(getmaxy) \
    F(getmouse) F(has_colors) F(idlok) F(init_pair) F(keypad) F(mouseinterval) F(mousemask) \
    F(newterm) F(newwin) F(noecho) F(resizeterm) F(set_escdelay) F(start_color) F(tigetnum) \
    F(tigetstr) F(unget_wch) F(ungetch) F(use_default_colors) F(use_env) F(waddnwstr) F(wattr_set) \
    F(werase) F(wget_wch) F(wmove) F(wrefresh) F(wresize) F(wtimeout)
/* clang-format on */

#define CURSES_MEMBER(name) LIBRARY_FUNCTION(name);
struct curses {
    CURSES_FUNCTIONS(CURSES_MEMBER)
};

enum { KEYBOARD_SIGNAL_COUNT = 6 };

struct screen {
    struct curses curses;
    SCREEN *terminal;
    WINDOW *window;
    FILE *keyboard; /* Standard input, or else /dev/tty. */
    bool is_ascii, has_colors, has_italics;
    bool is_taken; /* The terminal is in the reader's modes. */
    bool wants_mouse;
    struct sigaction old_actions[KEYBOARD_SIGNAL_COUNT];
};

/* Whether the terminal's description has this string, such as "cup". */
static inline bool screen_can(const struct screen *screen, const char *name)
{
    return screen->curses.tigetstr(name) != NULL;
}

/* cells.c */

void screen_choose_colors(struct screen *screen);

/* screen.c */

/* Adopts the terminal's present size. */
void screen_resize(struct screen *screen);

/* keyboard.c */

void keyboard_catch_signals(struct screen *screen);

/* Returns the signal that asked the program to end, or 0. */
int keyboard_release_signals(const struct screen *screen);

#endif
