/* Finding the pages that best answer a question, in all trees. */
#ifndef QUIRE_DB_SEARCH_H
#define QUIRE_DB_SEARCH_H

#include "db/consult.h"
#include "search/snippet.h"

/* The text comes straight from the index file: pass it through printable_text before showing it. */
struct search_hit {
    struct record_name name;
    struct slice description;
    const char *path;
    bool is_formatted; /* A cat page. */
    struct snippet snippet;
};

struct search_result {
    struct search_hit *items; /* The best first. */
    size_t count, capacity;
    const char *problem; /* Why some tree could not be searched or page quoted, or NULL. */
};

struct search_result search_pages(const struct consult_scope *scope,
                                  const struct question *question, size_t limit);

#endif
