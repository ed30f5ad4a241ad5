/* The schema, and writing to it. */
#include "db/index.h"
#include "manual/stamp.h"

#include <stdio.h>

#define WORD_COLUMNS \
    "name, description, heading, text0, text1, text2, text3, text4, text5, text6, text7"

static const char schema[] =
    "CREATE TABLE state (options INTEGER, files INTEGER, stamp INTEGER, pages INTEGER,"
    " last_id INTEGER);"
    "CREATE TABLE watch (path TEXT UNIQUE, stamp INTEGER);"
    "CREATE TABLE exclusion (path TEXT PRIMARY KEY) WITHOUT ROWID;"
    "CREATE TABLE page (id INTEGER PRIMARY KEY, names TEXT, description TEXT, length INTEGER,"
    " path TEXT, file_stamp INTEGER, stamp INTEGER);"
    "CREATE TABLE catalog (records TEXT);"
    "CREATE TABLE keys (id INTEGER PRIMARY KEY, lines TEXT);"
    "CREATE VIRTUAL TABLE word USING fts5(" WORD_COLUMNS ","
    " content = '', columnsize = 0, detail = column, tokenize = \"ascii tokenchars '_'\");"
    "CREATE VIRTUAL TABLE place USING fts5vocab(word, instance);"
    /* Words go in fastest through a table that fits the processor's cache, and with few merges. */
    "INSERT INTO word (word, rank) VALUES ('hashsize', 2097152);"
    "INSERT INTO word (word, rank) VALUES ('automerge', 0);"
    "INSERT INTO word (word, rank) VALUES ('crisismerge', 24);";

/* No journal is needed: the file is a draft, which is thrown away if anything fails. */
static const char without_journal[] =
    "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA temp_store = MEMORY";

/* SQLite's cost for each row would be most of a search, so `page` is stored again in few rows. */
static const char catalog[] =
    "DELETE FROM catalog;"
    "INSERT INTO catalog SELECT group_concat(id || ' ' || length || ' ' || file_stamp || ' ' ||"
    " length(CAST(path AS BLOB)) || ' ' || path || description || char(10) || names || char(12),"
    " '') FROM page GROUP BY id / 64";

bool index_create(struct index *index, const char *tree, const char *file)
{
    struct database *database = &index->database;
    char header[128];
    (void)snprintf(header, sizeof(header),
                   "PRAGMA page_size = 4096; PRAGMA application_id = %d; PRAGMA user_version = %d",
                   INDEX_APPLICATION, INDEX_VERSION);
    *index = (struct index){.tree = tree, .version = INDEX_VERSION};
    database_open(database, file, DATABASE_WRITE);
    database_run(database, without_journal);
    database_run(database, header);
    database_run(database, schema);
    return database_is_sound(database);
}

void index_begin(struct index *index)
{
    database_run(&index->database, without_journal);
    database_run(&index->database,
                 "BEGIN; DELETE FROM state; DELETE FROM watch; DELETE FROM exclusion");
}

void index_add(struct index *index, const struct record *record, const struct tally *tally)
{
    struct database *database = &index->database;
    const struct database_value id = {.integer = ++index->state.last_id};
    const struct database_value page[] = {
        id,
        database_text_value(record->names),
        database_text_value(record->description),
        {.integer = record->length},
        database_text_value(record->path),
        {.integer = record->file_stamp},
        {.integer = record->stamp},
    };
    const struct database_value keys[] = {id, database_text_value(record->keys)};
    struct database_value words[1 + TALLY_COLUMNS] = {id};
    for (size_t i = 0; i < TALLY_COLUMNS; i++)
        words[1 + i] = database_text_value(tally->columns[i]);
    database_write(database, "INSERT INTO page VALUES (?, ?, ?, ?, ?, ?, ?)", page, COUNT_OF(page));
    database_write(database, "INSERT INTO keys VALUES (?, ?)", keys, COUNT_OF(keys));
    database_write(database,
                   "INSERT INTO word (rowid, " WORD_COLUMNS ")"
                   " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                   words, COUNT_OF(words));
    index->state.pages++;
}

void index_remove(struct index *index, int64_t id)
{
    const struct database_value value = {.integer = id};
    database_write(&index->database, "DELETE FROM page WHERE id = ?", &value, 1);
    database_write(&index->database, "DELETE FROM keys WHERE id = ?", &value, 1);
    index->state.pages--;
}

void index_watch(struct index *index, struct slice path)
{
    const struct database_value values[] = {database_text_value(path),
                                            {.integer = stamp_of_watched(index->tree, path)}};
    database_write(&index->database, "INSERT OR IGNORE INTO watch VALUES (?, ?)", values,
                   COUNT_OF(values));
}

void index_exclude(struct index *index, struct slice path)
{
    const struct database_value value = database_text_value(path);
    database_write(&index->database, "INSERT OR IGNORE INTO exclusion VALUES (?)", &value, 1);
}

bool index_commit(struct index *index)
{
    const struct index_state *state = &index->state;
    const struct database_value values[] = {{.integer = state->options},
                                            {.integer = state->files},
                                            {.integer = state->stamp},
                                            {.integer = state->pages},
                                            {.integer = state->last_id}};
    database_write(&index->database, "INSERT INTO state VALUES (?, ?, ?, ?, ?)", values,
                   COUNT_OF(values));
    database_run(&index->database, catalog);
    database_run(&index->database, "COMMIT");
    return database_is_sound(&index->database);
}
