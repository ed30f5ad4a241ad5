/* Telling which files are one page: by hard links, symbolic links and .so stubs. */
#ifndef QUIRE_MANUAL_GROUP_H
#define QUIRE_MANUAL_GROUP_H

#include "manual/scan.h"

struct group {
    struct {
        const struct scan_page **items;
        size_t count, capacity;
    } files;
    size_t own_count; /* The first files hold the page itself; the rest are stubs. */
    int64_t stamp;    /* Of them all. */
};

struct groups {
    struct group **items;
    size_t count, capacity;
};

/* Leaves out cat pages whose source is there too. The caller sets the arena's `failure`. */
struct groups group_pages(struct arena *arena, const char *tree, const struct scan_pages *pages);

#endif
