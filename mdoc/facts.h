/* The full names of standards and libraries. Each lookup returns NULL for an unknown name. */
#ifndef QUIRE_MDOC_FACTS_H
#define QUIRE_MDOC_FACTS_H

#include "base/slice.h"

const char *mdoc_standard(struct slice name);
const char *mdoc_library(struct slice name);

#endif
