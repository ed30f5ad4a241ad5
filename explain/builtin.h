/* Finding the page for a name that is a command of the user's shell, as in `man cd`. */
#ifndef QUIRE_EXPLAIN_BUILTIN_H
#define QUIRE_EXPLAIN_BUILTIN_H

#include "manual/lookup.h"

/*
 * For a name that no file has. Appends the page of $SHELL, to be opened at the builtin of that
 * name, or else what alias_find of db/alias.h finds. Returns whether there is a page.
 */
bool builtin_or_alias_find(struct lookup *lookup, struct slice name, struct slice section,
                           struct lookup_pages *pages);

#endif
