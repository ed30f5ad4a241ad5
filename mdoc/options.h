/* Reading the options of a macro, such as the -offset and -compact of `.Bd` and `.Bl`. */
#ifndef QUIRE_MDOC_OPTIONS_H
#define QUIRE_MDOC_OPTIONS_H

#include "mdoc/list.h"

/* Takes the next argument if it is this one. */
bool mdoc_take_option(struct mdoc *mdoc, const char *name);

/* Sets `*is_given`, and reports the option if that was set already. */
void mdoc_note_option(struct mdoc *mdoc, bool *is_given, struct slice name);

/* Reports the first argument that is left as one too many, and drops them all. */
void mdoc_end_options(struct mdoc *mdoc);

void mdoc_read_list_options(struct mdoc *mdoc, struct list *list);

/* width.c */

/* The width that a distance, a macro line or a sample of text stands for, in whole columns. */
int mdoc_measure(struct mdoc *mdoc, const struct roff_argument *argument);

/* Takes the value of -width or -offset, which may also be the name of a macro. */
void mdoc_take_width(struct mdoc *mdoc, int *width);

#endif
