/* Finding the macro packages that nroff's -m flag names, such as groff's ms and me. */
#ifndef QUIRE_MANUAL_MACROS_H
#define QUIRE_MANUAL_MACROS_H

#include "base/strings.h"

/* After those that -M has named: the folders of GROFF_TMAC_PATH, groff's own, and a NULL. */
void macros_add_folders(struct arena *arena, struct strings *folders);

/* The name of the package's file, such as "ms.tmac" for "ms"; NULL if no folder has it. */
const char *macros_find_package(struct arena *arena, const struct strings *folders,
                                const char *name);

#endif
