/* Stamps: numbers that change when files do. How they are made is part of the index's format. */
#ifndef QUIRE_MANUAL_STAMP_H
#define QUIRE_MANUAL_STAMP_H

#include "manual/scan.h"

int64_t stamp_of_text(struct slice text);

/* Of the path, size and time of a page's file. */
int64_t stamp_of_page(const struct scan_page *page);

/* The same for the file now at `path` within `tree`, or 0 if there is none. */
int64_t stamp_of_path(const char *tree, struct slice path);

/* As stamp_of_path, but a change of permissions counts too. `path` may be absolute. */
int64_t stamp_of_watched(const char *tree, struct slice path);

/* The stamp of a set is the sum of its members'. */
static inline int64_t stamp_sum(int64_t left, int64_t right)
{
    return (int64_t)((uint64_t)left + (uint64_t)right);
}

int64_t stamp_of_pages(const struct scan_pages *pages);

/*
 * The same for what scan_tree would list, but on every core. `likely_count` is a guess at the
 * number of files. The caller sets the arena's `failure`.
 */
int64_t stamp_of_tree(struct arena *arena, const char *tree, unsigned scan_flags,
                      size_t likely_count);

#endif
