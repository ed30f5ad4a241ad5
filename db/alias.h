/* Finding a page by a name that is only in its NAME section, where some index already knows it. */
#ifndef QUIRE_DB_ALIAS_H
#define QUIRE_DB_ALIAS_H

#include "manual/lookup.h"

/* Appends such a page, and returns whether there is one. It makes no index. */
bool alias_find(struct lookup *lookup, struct slice name, struct slice section,
                struct lookup_pages *pages);

#endif
