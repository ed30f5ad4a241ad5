/* What the script of a site must know to read a question and add up as a search does. */
#ifndef QUIRE_SEARCH_RULES_H
#define QUIRE_SEARCH_RULES_H

#include "base/output.h"

/* As a JSON object, which docs/site.md describes. */
void rules_write(struct output *output);

#endif
