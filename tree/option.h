/* How the options of a command are spelt in a page. */
#ifndef QUIRE_TREE_OPTION_H
#define QUIRE_TREE_OPTION_H

#include "base/arena.h"

/*
 * The length of the option's name with which the text starts, or 0: 7 for "--color[=WHEN]". The
 * name may start with an en dash, which is what some generators make of two hyphens.
 */
size_t option_length(struct slice text);

/*
 * Returns the next name in a tag such as "-w N, --width=N" and drops all up to its end; or empty.
 */
struct slice option_next(struct slice *tag);

/* The name as a user would type it. */
struct slice option_as_typed(struct arena *arena, struct slice name);

#endif
