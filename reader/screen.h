/* The terminal, through ncursesw: cells to draw in, and keys. Nothing else knows the library. */
#ifndef QUIRE_READER_SCREEN_H
#define QUIRE_READER_SCREEN_H

#include "base/arena.h"
#include "reader/encoding.h"

/* What text is, which decides its colour on a terminal that has any. */
enum tone {
    TONE_PLAIN,
    TONE_HEADING,
    TONE_OPTION,
    TONE_ARGUMENT,
    TONE_LINK,
    TONE_FAINT,
    TONE_MATCH,
    TONE_CURRENT_MATCH,
    TONE_COUNT
};

struct style {
    enum tone tone;
    bool is_bold, is_italic, is_underlined, is_reversed;
};

/* A key is a character, CONTROL of a letter, or one of these. */
enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 0x1B,
    PRESS_BACKSPACE = 0x7F,
    PRESS_UP = 0x110000, /* Beyond Unicode. */
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_BACK_TAB,
    PRESS_WHEEL_UP,
    PRESS_WHEEL_DOWN,
    PRESS_CLICK,
    PRESS_NOTHING, /* No key, but the screen must be drawn again: its size may have changed. */
    PRESS_HANG_UP, /* A signal has asked the program to end, or the terminal has gone. */
};
#define CONTROL(letter) ((letter)&0x1F)

struct press {
    uint32_t key;
    int row, column; /* Of a click. */
};

struct screen;

/* Takes over the terminal of standard output. If it cannot, returns NULL and sets `*problem`. */
struct screen *screen_open(struct arena *arena, enum encoding encoding, const char **problem);

/* Restores the terminal. Returns the signal that asked the program to end, or 0. */
int screen_close(struct screen *screen);

/* Restores the terminal for another program, until the next screen_show. */
void screen_leave(struct screen *screen);

int screen_rows(const struct screen *screen);
int screen_columns(const struct screen *screen);

/* True for any encoding but UTF-8: see encoding.h. */
bool screen_is_ascii(const struct screen *screen);

/* The columns that valid UTF-8 takes on this screen. */
int screen_measure(const struct screen *screen, struct slice text);

/* As much of the start of the text as takes no more than `room` columns. */
struct slice screen_fit(const struct screen *screen, struct slice text, int room);

void screen_erase(struct screen *screen);

/*
 * Draws valid UTF-8, and returns the column after it. What falls off either edge is left out, and
 * a control character is shown as "?".
 */
int screen_write(struct screen *screen, int row, int column, struct slice text, struct style style);

/* As screen_write, but text that would go beyond column `end` is cut short, with an ellipsis. */
int screen_write_within(struct screen *screen, int row, int column, int end, struct slice text,
                        struct style style);

/* Sends what has been drawn, with the cursor in this column of the last row; -1 hides it. */
void screen_show(struct screen *screen, int cursor);

/* Makes the next screen_show send everything, in case another program has written over it. */
void screen_forget(struct screen *screen);

/* Waits for a key. Ctrl-Z is dealt with here. */
struct press screen_read(struct screen *screen);

/* Whether a key is already waiting. */
bool screen_has_input(const struct screen *screen);

/* Whether a signal has asked the program to end. */
bool screen_must_close(void);

/* Without the mouse, the terminal can select text. Returns whether the mouse is now used. */
bool screen_toggle_mouse(struct screen *screen);

/* Asks the terminal to put text on the clipboard. Not all of them do. */
void screen_copy(struct slice text);

#endif
