/* An open index: the SQL of the schema that docs/index.md describes is all behind this header. */
#ifndef QUIRE_DB_INDEX_H
#define QUIRE_DB_INDEX_H

#include "base/strings.h"
#include "db/database.h"
#include "db/gather.h"
#include "search/record.h"
#include "search/tally.h"

#define INDEX_FILE "quire.db"

enum { INDEX_VERSION = 2, INDEX_APPLICATION = 0x51756972 };

enum index_option {
    INDEX_QUICK = 1 << 0, /* Only names and descriptions. */
    INDEX_LOOSE = 1 << 1, /* Also the pages that lie in the tree's own folder. */
};

struct index_state {
    int64_t options; /* enum index_option bits */
    int64_t files;   /* How many the tree had... */
    int64_t stamp;   /* ...and the stamp of them all. */
    int64_t pages;
    int64_t last_id; /* No id is used twice: a removed page's words still refer to its id. */
};

/* Failures are kept in the database. Close that when done, whatever has happened. */
struct index {
    struct database database;
    const char *tree;
    int version; /* Of the format. */
    struct index_state state;
};

/* index.c: reading. The caller sets the `failure` of any arena. */

/* Fails if the file is no index of this version or an earlier one. */
bool index_open(struct index *index, const char *tree, const char *file, enum database_mode mode);

/*
 * Whether it is of this version, and its words were stemmed as this program would stem them. If
 * not, it can neither be searched for words nor added to, but its records can still be read.
 */
bool index_has_our_words(struct index *index);

/* Looks over the whole file for damage. */
bool index_is_intact(struct index *index);

/*
 * Whether the tree is as it was. Unless `is_thorough`, a large tree is judged by its folders, which
 * shows every change but a page that was rewritten in place.
 */
bool index_is_current(struct index *index, struct arena *arena, bool is_thorough);

/* The files that were left out on request. */
struct strings index_exclusions(struct index *index, struct arena *arena);

/* Of a page that must exist. The record has no `keys`, and lasts until the next. */
bool index_record(struct index *index, int64_t id, struct record *record);

/* Whether the record's file is still as it was indexed. */
bool index_is_unchanged(const struct index *index, const struct record *record);

struct index_cursor {
    struct index *index;
    struct sqlite3_stmt *rows;
    bool is_catalog;
    struct slice records;          /* What is left of a row of the catalog. */
    int64_t count, expected_count; /* The latter is -1 if any will do. */
};

/*
 * Goes through all pages. Unless `is_full` it is much faster, but gives only id, names,
 * description.
 */
struct index_cursor index_records(struct index *index, bool is_full);

/* Version 1 has no table in which to look names up. */
static inline bool index_has_names(const struct index *index)
{
    return index->version > 1;
}

/* Goes through the pages that have this name, which is in lower case. They come without `keys`. */
struct index_cursor index_records_named(struct index *index, struct slice name);

/* The record's text lasts until the next. */
bool index_next_record(struct index_cursor *cursor, struct record *record);

/* These need index_has_our_words. Keys are as in search/tally.h. */

/* NULL if there are none. Some may be of pages that are gone. */
const struct postings_piece *index_postings(struct index *index, struct arena *arena,
                                            struct slice key);

/* Goes through the keys that start with `prefix`. A common key comes once for each piece. */
struct index_cursor index_keys(struct index *index, struct slice prefix);
bool index_next_key(struct index_cursor *cursor, struct slice *key, size_t *pages);

/* store.c: writing. All that is between index_begin and index_commit is one transaction. */

/* Opens an empty file, or ":memory:", and gives it the schema. */
bool index_create(struct index *index, const char *tree, const char *file);

/* Forgets what is watched and excluded. */
void index_begin(struct index *index);

/* Words wait in `gather` until there are many, or until index_commit. */
void index_add(struct index *index, struct gather *gather, const struct record *record,
               const struct tally *tally);
void index_remove(struct index *index, int64_t id);

/* From now on, a change to this file or folder makes the index stale. */
void index_watch(struct index *index, struct slice path);
void index_exclude(struct index *index, struct slice path);

/* Stores the state too. */
bool index_commit(struct index *index, struct gather *gather);

#endif
