/* Waiting for keys, the mouse and signals. */
#include "reader/curses.h"

#include "base/ascii.h"

#include <poll.h>
#include <sys/select.h>
#include <unistd.h>

static const int signals[KEYBOARD_SIGNAL_COUNT] = {SIGHUP,  SIGINT,  SIGQUIT,
                                                   SIGTERM, SIGTSTP, SIGWINCH};

/* A handler has no other way to tell the program what came. */
static volatile sig_atomic_t ending_signal, must_stop, must_resize;

static void note_signal(int number)
{
    if (number == SIGTSTP)
        must_stop = true;
    else if (number == SIGWINCH)
        must_resize = true;
    else
        ending_signal = number;
}

void keyboard_catch_signals(struct screen *screen)
{
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        sigaction(signals[i], NULL, &screen->old_actions[i]);
        if (screen->old_actions[i].sa_handler != SIG_IGN || signals[i] == SIGWINCH)
            sigaction(signals[i], &action, NULL);
    }
}

int keyboard_release_signals(const struct screen *screen)
{
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        sigaction(signals[i], &screen->old_actions[i], NULL);
    return ending_signal;
}

/* Returns when the shell says `fg`. The window may have another size by then. */
static void stop(struct screen *screen)
{
    struct sigaction caught;
    screen_leave(screen);
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &caught);
    (void)raise(SIGTSTP);
    sigaction(SIGTSTP, &caught, NULL);
    must_resize = true;
}

static bool has_signal(void)
{
    return ending_signal || must_stop || must_resize;
}

static uint32_t answer_signal(struct screen *screen)
{
    if (ending_signal)
        return PRESS_HANG_UP;
    if (must_stop) {
        must_stop = false;
        stop(screen);
    }
    must_resize = false;
    screen_resize(screen);
    return PRESS_NOTHING;
}

/* Signals are held back until pselect is waiting, or one could come just before and be missed. */
static void wait_for_input(int descriptor)
{
    sigset_t held;
    sigset_t usual;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        sigaddset(&held, signals[i]);
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(descriptor, &readable);
    sigprocmask(SIG_BLOCK, &held, &usual);
    if (!has_signal())
        pselect(descriptor + 1, &readable, NULL, NULL, NULL, &usual);
    sigprocmask(SIG_SETMASK, &usual, NULL);
}

static struct press read_mouse(const struct screen *screen)
{
    MEVENT event;
    if (screen->curses.getmouse(&event) != OK)
        return (struct press){.key = PRESS_NOTHING};
    if (event.bstate & BUTTON4_PRESSED)
        return (struct press){.key = PRESS_WHEEL_UP};
    if (event.bstate & BUTTON5_PRESSED)
        return (struct press){.key = PRESS_WHEEL_DOWN};
    return (struct press){event.bstate & BUTTON1_PRESSED ? PRESS_CLICK : PRESS_NOTHING, event.y,
                          event.x};
}

static const struct special_key {
    wint_t code; /* From ncurses. */
    char letter; /* That ends its escape sequence on most terminals, if that has no number. */
    uint32_t key;
} special_keys[] = {
    {KEY_UP, 'A', PRESS_UP},         {KEY_DOWN, 'B', PRESS_DOWN},
    {KEY_RIGHT, 'C', PRESS_RIGHT},   {KEY_LEFT, 'D', PRESS_LEFT},
    {KEY_END, 'F', PRESS_END},       {KEY_HOME, 'H', PRESS_HOME},
    {KEY_BTAB, 'Z', PRESS_BACK_TAB}, {KEY_PPAGE, 0, PRESS_PAGE_UP},
    {KEY_NPAGE, 0, PRESS_PAGE_DOWN}, {KEY_BACKSPACE, 0, PRESS_BACKSPACE},
    {KEY_ENTER, 0, PRESS_ENTER},
};

/* A mouse report of mode 1006 is "ESC [ < button ; column ; row M", counted from 1. */
static struct press mouse_report(const int numbers[3])
{
    enum { LEFT_BUTTON = 0, WHEEL_UP = 64, WHEEL_DOWN = 65 };
    if (numbers[0] == LEFT_BUTTON)
        return (struct press){PRESS_CLICK, numbers[2] - 1, numbers[1] - 1};
    if (numbers[0] == WHEEL_UP)
        return (struct press){.key = PRESS_WHEEL_UP};
    return (struct press){.key = numbers[0] == WHEEL_DOWN ? PRESS_WHEEL_DOWN : PRESS_NOTHING};
}

/*
 * Reads what follows an Escape that ncurses has passed on. If that is a sequence which the
 * terminal's description lacks, all of it must go, or its letters would be taken for commands.
 */
static struct press read_escape(const struct screen *screen)
{
    enum { LARGEST_NUMBER = 10000 };
    const struct curses *curses = &screen->curses;
    wint_t next;
    const int kind = curses->wget_wch(screen->window, &next);
    if (kind == KEY_CODE_YES)
        curses->ungetch((int)next);
    else if (kind == OK && next != '[')
        curses->unget_wch((wchar_t)next);
    if (kind != OK || next != '[')
        return (struct press){.key = PRESS_ESCAPE};
    int numbers[3] = {0};
    size_t index = 0;
    while (curses->wget_wch(screen->window, &next) == OK && next < '@') {
        if (next == ';' && index + 1 < COUNT_OF(numbers))
            index++;
        else if (ascii_is_digit((int)next) && numbers[index] < LARGEST_NUMBER)
            numbers[index] = numbers[index] * 10 + (int)(next - '0');
    }
    if (next == 'M' && index == 2)
        return mouse_report(numbers);
    for (size_t i = 0; i < COUNT_OF(special_keys); i++)
        if (next && (wint_t)special_keys[i].letter == next)
            return (struct press){.key = special_keys[i].key};
    return (struct press){.key = PRESS_NOTHING};
}

static struct press translate(const struct screen *screen, int kind, wint_t code)
{
    if (kind == OK && code == PRESS_ESCAPE)
        return read_escape(screen);
    if (kind == OK && code == '\r')
        return (struct press){.key = PRESS_ENTER};
    if (kind == OK)
        return (struct press){.key = code == '\b' ? PRESS_BACKSPACE : (uint32_t)code};
    if (code == KEY_MOUSE)
        return read_mouse(screen);
    for (size_t i = 0; i < COUNT_OF(special_keys); i++)
        if (special_keys[i].code == code)
            return (struct press){.key = special_keys[i].key};
    return (struct press){.key = PRESS_NOTHING};
}

bool screen_has_input(const struct screen *screen)
{
    return poll(&(struct pollfd){.fd = fileno(screen->keyboard), .events = POLLIN}, 1, 0) > 0;
}

bool screen_must_close(void)
{
    return ending_signal;
}

/* ncurses may have read ahead, so it is asked before the terminal is waited for. */
struct press screen_read(struct screen *screen)
{
    const int descriptor = fileno(screen->keyboard);
    screen->curses.wtimeout(screen->window, 0);
    while (!has_signal()) {
        wint_t code;
        const int kind = screen->curses.wget_wch(screen->window, &code);
        if (kind != ERR)
            return translate(screen, kind, code);
        if (!isatty(descriptor))
            return (struct press){.key = PRESS_HANG_UP};
        wait_for_input(descriptor);
    }
    return (struct press){.key = answer_signal(screen)};
}
