/* Asking the environment and the terminal. */
#include "console/terminal.h"

#include "base/integer.h"

#include <langinfo.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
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

bool terminal_wants_color(void)
{
    const char *value = getenv("NO_COLOR");
    return !value || !*value;
}

bool terminal_is_utf8(struct slice encoding)
{
    encoding = slice_split(&encoding, '/');
    return slice_is_caseless(encoding, "UTF-8") || slice_is_caseless(encoding, "utf8");
}

/* A name such as de_DE.UTF-8 says it, so that locale need not be loaded, or even installed. */
static struct slice encoding_of_locale(const char *name, char room[TERMINAL_ENCODING_SIZE])
{
    struct slice rest = slice_of(strchr(name, '.') ? strchr(name, '.') + 1 : name);
    if (strchr(name, '.') || terminal_is_utf8(rest))
        return slice_split(&rest, '@');
    if (slice_is(rest, "C") || slice_is(rest, "POSIX"))
        return SLICE("ASCII");
    locale_t locale = newlocale(LC_CTYPE_MASK, name, (locale_t)0);
    if (!locale)
        return SLICE("ASCII");
    (void)snprintf(room, TERMINAL_ENCODING_SIZE, "%s", nl_langinfo_l(CODESET, locale));
    freelocale(locale);
    return slice_of(room);
}

struct slice terminal_encoding(char room[TERMINAL_ENCODING_SIZE])
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        if (value && *value)
            return encoding_of_locale(value, room);
    }
    return SLICE("ASCII");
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
