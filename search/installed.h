/* Telling whether the command that a page describes can be run here. */
#ifndef QUIRE_SEARCH_INSTALLED_H
#define QUIRE_SEARCH_INSTALLED_H

#include "base/slice.h"

/*
 * True for a page of section 1, 6 or 8 if no folder of $PATH has a program of its name. git-commit
 * is there if git is. `names` is as in search/record.h.
 */
bool installed_lacks(struct slice names);

#endif
