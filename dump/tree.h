/* The tree as an outline, for people who are debugging a page or Quire. */
#ifndef QUIRE_DUMP_TREE_H
#define QUIRE_DUMP_TREE_H

#include "tree/format.h"

extern const struct format dump_tree_format;

#endif
