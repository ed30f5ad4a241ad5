/* Searching the whole manual: search/ does the work, with what the index of each tree holds. */
#ifndef QUIRE_DB_SEARCH_H
#define QUIRE_DB_SEARCH_H

#include "db/consult.h"
#include "search/search.h"

/* Prints nothing, and leaves nothing open. The result lives in the scope's arena. */
struct search_result search_manual(const struct consult_scope *scope,
                                   const struct search_request *request);

#endif
