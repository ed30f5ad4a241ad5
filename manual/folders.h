/* The folders at the top of a manual tree. Whoever calls these sets the arena's `failure` first. */
#ifndef QUIRE_MANUAL_FOLDERS_H
#define QUIRE_MANUAL_FOLDERS_H

#include "base/strings.h"

/* Names such as man1 and cat3p, in strcmp order. None if the tree cannot be read. */
struct strings folders_of_sections(struct arena *arena, const char *tree);

/* All other names at the top of the tree, likewise. Some may be of files. */
struct strings folders_beside_sections(struct arena *arena, const char *tree);

/* The names of the trees that lie within this one, such as de and pt_BR, likewise. */
struct strings folders_of_translations(struct arena *arena, const char *tree);

#endif
