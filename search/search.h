/* Answering a question with a list of pages, or of the passages of one page. */
#ifndef QUIRE_SEARCH_SEARCH_H
#define QUIRE_SEARCH_SEARCH_H

#include "manual/lookup.h"
#include "search/quote.h"
#include "search/source.h"

struct search_request {
    struct slice question; /* Any bytes. */
    size_t limit;
    bool is_being_typed; /* Its last word may be unfinished. */
};

/*
 * The name and the description come straight from the index file: pass them through printable_text
 * before showing them.
 */
struct search_hit {
    struct record_name name;
    struct slice description;
    const char *path;
    bool is_formatted; /* A cat page. */
    struct quote quote;
    struct strings similar; /* The near copies that it stands for, each as "vdir(1)". */
};

struct search_result {
    struct search_hit *items; /* The best first. */
    size_t count, capacity;
    const struct question *question; /* Its terms say which spellings were corrected. */
    bool ignores_quotes;             /* No page has the phrase, so its words were sought. */
    bool is_stale;                   /* The file of some hit is not as the index knew it. */
    const char *problem;             /* Why some tree or page could not be read, or NULL. */
};

/*
 * For both, the result lives in `arena`, whose `failure` the caller sets. `english` is a stemmer
 * for that language.
 */

/* pages.c: the manual path says which sections are wanted. */
struct search_result search_pages(struct arena *arena, const struct search_request *request,
                                  const struct search_sources *sources,
                                  const struct manpath *manpath, const struct stemmer *english);

/* within.c: needs no index. Each hit is an entry or a paragraph. */
struct search_result search_within(struct arena *arena, const struct search_request *request,
                                   const struct lookup_page *page);

#endif
