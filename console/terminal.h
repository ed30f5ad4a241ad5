/* What the terminal can do, and how long lines are to be. */
#ifndef QUIRE_CONSOLE_TERMINAL_H
#define QUIRE_CONSOLE_TERMINAL_H

#include "base/slice.h"

/* Whether this is a terminal, and not a dumb one. */
bool terminal_takes_controls(int descriptor);

/* False if NO_COLOR is set. */
bool terminal_wants_color(void);

enum { TERMINAL_ENCODING_SIZE = 64 };

/* The name of the locale's encoding, such as "UTF-8" or "ISO-8859-1"; "ASCII" if nothing says. */
struct slice terminal_encoding(char room[TERMINAL_ENCODING_SIZE]);

/* Whether this names UTF-8. A suffix such as iconv's //IGNORE does not count. */
bool terminal_is_utf8(struct slice encoding);

/* 0 if this is no terminal, or does not say. */
int terminal_columns(int descriptor);

/* For a list of results: MANWIDTH, COLUMNS, the columns of standard output, or else 80. */
size_t terminal_line_width(void);

/* The line length of a page that suits the same, with a margin. */
int terminal_page_width(void);

/* Whether MANWIDTH is set. */
bool terminal_has_chosen_width(void);

#endif
