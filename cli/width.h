/* How long the lines of a page are when man or explain shows it. */
#ifndef QUIRE_CLI_WIDTH_H
#define QUIRE_CLI_WIDTH_H

/* The line length that suits MANWIDTH, or 0 if that is not set. */
int width_chosen(void);

/* The line length that suits MANWIDTH, COLUMNS or the terminal. */
int width_of_page(void);

#endif
