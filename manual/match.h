/* Finding pages by a pattern, in their names or in all their text. */
#ifndef QUIRE_MANUAL_MATCH_H
#define QUIRE_MANUAL_MATCH_H

#include "manual/lookup.h"

enum match_kind { MATCH_LITERAL, MATCH_REGEX, MATCH_WILDCARD };

/* Case matters if it does to the lookup. */
struct match_query {
    enum match_kind kind;
    const char *pattern;
    struct slice section; /* As in a lookup_query. */
};

/* Each appends the pages that match. It returns NULL, or a message that says what went wrong. */

const char *match_names(struct lookup *lookup, const struct match_query *query,
                        struct lookup_pages *pages);

/* Compiles every page, on every core. */
const char *match_text(struct lookup *lookup, const struct match_query *query,
                       struct lookup_pages *pages);

#endif
