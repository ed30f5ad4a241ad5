/* Asking the environment and the terminal. */
#include "console/terminal.h"

#include "base/integer.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80, MOST_COLUMNS = 10000 };

bool terminal_takes_controls(int descriptor)
{
    const char *kind = getenv("TERM");
    return !(kind && !strcmp(kind, "dumb")) && isatty(descriptor);
}

int terminal_columns(int descriptor)
{
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) ? 0 : size.ws_col;
}

static int columns_of_variable(const char *name)
{
    const char *value = getenv(name);
    return value ? integer_clamp(strtol(value, NULL, 10), 0, INT_MAX) : 0;
}

/* `fallback` is a descriptor to ask last. */
static int wanted_columns(int fallback)
{
    int columns = columns_of_variable("MANWIDTH");
    columns = columns ? columns : columns_of_variable("COLUMNS");
    columns = columns ? columns : terminal_columns(STDOUT_FILENO);
    columns = columns ? columns : terminal_columns(fallback);
    return columns ? columns : USUAL_COLUMNS;
}

size_t terminal_line_width(void)
{
    return (size_t)wanted_columns(STDOUT_FILENO);
}

/* Standard input counts too, so that `man ls | less` fits. The margin is that of man-db. */
int terminal_page_width(void)
{
    const int columns = integer_min(wanted_columns(STDIN_FILENO), MOST_COLUMNS);
    return integer_max(integer_min(columns - 2, columns * 39 / 40), 1);
}

bool terminal_has_chosen_width(void)
{
    return columns_of_variable("MANWIDTH") > 0;
}
