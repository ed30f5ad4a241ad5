/* The names of roles. */
#ifndef QUIRE_TREE_ROLE_H
#define QUIRE_TREE_ROLE_H

#include "tree/node.h"

/* "flag", "argument" and so on. */
const char *role_name(enum role role);

/* The two letters by which people know the role, in searches and stylesheets: "Fl", "Ar". */
const char *role_abbreviation(enum role role);

#endif
