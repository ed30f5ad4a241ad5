/* Working out a page's line length from the environment and the terminal. */
#include "cli/width.h"

#include "base/integer.h"
#include "base/slice.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80, MOST_COLUMNS = 10000 };

/* The right margin is the one that man-db leaves. */
static int width_for(int columns)
{
    return columns ? integer_max(integer_min(columns - 2, columns * 39 / 40), 1) : 0;
}

static int columns_of_variable(const char *name)
{
    const char *value = getenv(name);
    return value ? integer_clamp(strtol(value, NULL, 10), 0, MOST_COLUMNS) : 0;
}

static int columns_of_terminal(int descriptor)
{
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) ? 0 : integer_min(size.ws_col, MOST_COLUMNS);
}

int width_chosen(void)
{
    return width_for(columns_of_variable("MANWIDTH"));
}

/* Standard input counts too, so that `man ls | less` fits. */
int width_of_page(void)
{
    const int columns[] = {columns_of_variable("MANWIDTH"), columns_of_variable("COLUMNS"),
                           columns_of_terminal(STDOUT_FILENO), columns_of_terminal(STDIN_FILENO)};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        if (columns[i])
            return width_for(columns[i]);
    return width_for(USUAL_COLUMNS);
}
