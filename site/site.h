/* Making a static site of manual pages. docs/site.md describes the files that result. */
#ifndef QUIRE_SITE_SITE_H
#define QUIRE_SITE_SITE_H

#include "base/context.h"

/* Each of these is called for one thing at a time, but on any thread. */
struct site_listener {
    void *user;
    /* What went wrong, and with which file. `error` is an errno, or 0. */
    void (*problem)(void *user, enum level level, const char *problem, const char *path, int error);
    /* A page that was left out, or is incomplete. The context has the reasons. */
    void (*bad_page)(void *user, struct context *context);
    void (*progress)(void *user, const char *stage, size_t done, size_t count);
    /* A cross-reference that leads nowhere. May be NULL. */
    void (*broken_link)(void *user, const char *path, struct slice name, struct slice section);
    /* The lint messages of a page that is new or has changed. May be NULL. */
    void (*lint)(void *user, struct context *context);
};

struct site_tree {
    const char *collection; /* The name of the release that it is part of. Empty for all or none. */
    const char *path;
};

struct site_request {
    const char *folder;
    const struct site_tree *trees; /* Of two pages with one name, the earlier tree's is taken. */
    size_t tree_count;
    bool takes_loose_pages;

    const char *title;
    const char *base_url;                /* May be NULL, as may the next three. */
    const char *style, *header, *footer; /* The names of files. */
    bool markdown, gzip;

    const char *version; /* Of the program. Another one looks at every page again. */
    bool knows_date;     /* From SOURCE_DATE_EPOCH. If not, a page that asks for it shows none. */
    bool lints_all;      /* For the listener's `lint`, every page counts as new. */
    struct site_listener listener;
};

struct site_summary {
    size_t pages, compiled;
    size_t written, removed; /* Files. */
};

/* Returns false if the site could not be finished, after telling the listener why. */
bool site_build(const struct site_request *request, struct site_summary *summary);

/* watch.c: changes whenever a file that the site is made from does. It reads none of them. */
uint64_t site_watch_stamp(const struct site_request *request);

/* Waits until the stamp is another and has come to rest, and returns it. */
uint64_t site_watch(const struct site_request *request, uint64_t stamp);

#endif
