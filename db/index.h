/* An open index: the SQL of the schema that docs/index.md describes is all behind this header. */
#ifndef QUIRE_DB_INDEX_H
#define QUIRE_DB_INDEX_H

#include "base/strings.h"
#include "db/database.h"
#include "search/record.h"
#include "search/tally.h"

#define INDEX_FILE "quire.db"

enum { INDEX_VERSION = 1, INDEX_APPLICATION = 0x51756972 };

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

/* Fails if the file is no index of this version. */
bool index_open(struct index *index, const char *tree, const char *file, enum database_mode mode);

/* Looks over the whole file for damage. */
bool index_is_intact(struct index *index);

/*
 * Whether the tree is as it was. Unless `is_thorough`, a large tree is judged by its folders, which
 * shows every change but a page that was rewritten in place.
 */
bool index_is_current(struct index *index, struct arena *arena, bool is_thorough);

/* The files that were left out on request. */
struct strings index_exclusions(struct index *index, struct arena *arena);

struct index_cursor {
    struct index *index;
    struct sqlite3_stmt *rows;
    bool is_full;
    struct slice records; /* What is left of a row of the catalog. */
    int64_t count;
};

/* Goes through all pages; much faster unless `is_full`, but without their `keys` and `stamp`. */
struct index_cursor index_records(struct index *index, bool is_full);

/* The record's text lasts until the next. */
bool index_next_record(struct index_cursor *cursor, struct record *record);

/* Goes through the places of a stem. Some ids may be of pages that are gone. */
struct index_cursor index_places(struct index *index, struct slice stem);
bool index_next_place(struct index_cursor *cursor, int64_t *id, enum tally_column *column);

/* store.c: writing. All that is between index_begin and index_commit is one transaction. */

/* Opens an empty file, or ":memory:", and gives it the schema. */
bool index_create(struct index *index, const char *tree, const char *file);

/* Forgets what is watched and excluded. */
void index_begin(struct index *index);
void index_add(struct index *index, const struct record *record, const struct tally *tally);
void index_remove(struct index *index, int64_t id);

/* From now on, a change to this file or folder makes the index stale. */
void index_watch(struct index *index, struct slice path);
void index_exclude(struct index *index, struct slice path);

/* Stores the state too. */
bool index_commit(struct index *index);

#endif
