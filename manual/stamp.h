/*
 * Stamps: numbers that change when files do. How they are made is part of the index's format, so
 * each function takes the `version` of the index that the stamp is for.
 *
 * Version 1 hashes a file's path, size and modification time. That misses changes where all times
 * are fixed, as in Nix and OSTree. So later versions add the inode and the change time, which no
 * program can set, of the file and of any link to it.
 */
#ifndef QUIRE_MANUAL_STAMP_H
#define QUIRE_MANUAL_STAMP_H

#include "manual/scan.h"

/* The first version that has the present stamps. */
enum { STAMP_VERSION = 2 };

int64_t stamp_of_text(struct slice text);

int64_t stamp_of_page(const struct scan_page *page, int version);

/* The same for the file now at `path` within `tree`, or 0 if there is none. */
int64_t stamp_of_path(const char *tree, struct slice path, int version);

/* As stamp_of_path, but a change of permissions always counts. `path` may be absolute. */
int64_t stamp_of_watched(const char *tree, struct slice path, int version);

/* The stamp of a set is the sum of its members'. */
static inline int64_t stamp_sum(int64_t left, int64_t right)
{
    return (int64_t)((uint64_t)left + (uint64_t)right);
}

int64_t stamp_of_pages(const struct scan_pages *pages, int version);

/*
 * The same for what scan_tree would list, but on every core. `likely_count` is a guess at the
 * number of files. The caller sets the arena's `failure`.
 */
int64_t stamp_of_tree(struct arena *arena, const char *tree, unsigned scan_flags,
                      size_t likely_count, int version);

#endif
