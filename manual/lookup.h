/* Finding pages by name along the manual path. */
#ifndef QUIRE_MANUAL_LOOKUP_H
#define QUIRE_MANUAL_LOOKUP_H

#include "base/diagnostic.h"
#include "manual/manpath.h"
#include "manual/scan.h"

/* Set the first members and zero the rest. The caller sets the arena's `failure`. */
struct lookup {
    struct arena *arena;
    const struct manpath *manpath;
    const char *extension;    /* That a page's section must have, as "ssl"; may be NULL. */
    const char *architecture; /* Whose pages come before the general ones; may be NULL. */
    bool matches_case;

    /* For each tree, the names in those section folders that a search has needed so far. */
    struct scan_pages *listings;
    bool is_listed[sizeof(SCAN_INITIALS)];

    /* The last file that had the name sought, but was a link or a stub that leads nowhere. */
    const char *dead_end;
};

struct lookup_page {
    const char *path; /* After any stubs, but perhaps a link; NULL for standard input. */
    struct slice name, section;
    bool is_formatted;     /* It is a cat page, not roff source. */
    bool is_named_by_path; /* By the user, so it may be of no tree. */
    struct position start; /* Of the term at which it is to open; line 0 for the top. */
};

struct lookup_pages {
    struct lookup_page *items;
    size_t count, capacity;
};

typedef bool lookup_test(const void *user, struct slice name);

struct lookup_query {
    struct slice name;
    lookup_test *test; /* If not NULL, it picks the names, and `name` is not used. */
    const void *user;
    struct slice section; /* "3" also finds 3ssl. If empty, those of the manual path. */
    bool wants_all;       /* Not only the best. */
};

/* Appends the pages, the best first and no file twice. Returns how many. */
size_t lookup_find(struct lookup *lookup, const struct lookup_query *query,
                   struct lookup_pages *pages);

/*
 * The path to show the user: that of the page, or of the file that a tree's link leads to.
 */
const char *lookup_real_path(struct arena *arena, const struct lookup_page *page);

/* The names of all pages in one of the manual path's trees. */
const struct scan_pages *lookup_listing(struct lookup *lookup, size_t tree);

/* Whether a file of that listing is a page, or leads to one. */
bool lookup_has_text(struct lookup *lookup, size_t tree, const struct scan_page *page);

/* suggest.c: a few pages whose names are nearest to `name`, each as "ls(1)". There may be none. */
struct strings lookup_suggest(struct lookup *lookup, struct slice name);

#endif
