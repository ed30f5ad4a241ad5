/* The schema, and writing to it. */
#include "db/index.h"
#include "manual/stamp.h"

#include <errno.h>
#include <stdio.h>

/* In bytes: how much memory the postings may take before they are written. */
enum { LARGEST_GATHER = 40 << 20 };

static const char schema[] =
    "CREATE TABLE state (options INTEGER, files INTEGER, stamp INTEGER, pages INTEGER,"
    " last_id INTEGER, stemmer TEXT);"
    "CREATE TABLE watch (path TEXT PRIMARY KEY, stamp INTEGER) WITHOUT ROWID;"
    "CREATE TABLE exclusion (path TEXT PRIMARY KEY) WITHOUT ROWID;"
    "CREATE TABLE page (id INTEGER PRIMARY KEY, names TEXT, description TEXT, sketch TEXT,"
    " path TEXT, file_stamp INTEGER, stamp INTEGER, page_line TEXT);"
    "CREATE TABLE name (name TEXT, id INTEGER, PRIMARY KEY (name, id)) WITHOUT ROWID;"
    "CREATE TABLE catalog (records TEXT);"
    "CREATE TABLE keys (id INTEGER PRIMARY KEY, lines TEXT);"
    "CREATE TABLE word (key TEXT, first_id INTEGER, pages INTEGER, postings BLOB,"
    " PRIMARY KEY (key, first_id)) WITHOUT ROWID";

/* No journal is needed: the file is a draft, which is thrown away if anything fails. */
static const char without_journal[] =
    "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA temp_store = MEMORY";

/* SQLite's cost for each row would be most of an apropos, so names are stored again in few rows. */
static const char make_catalog[] =
    "DELETE FROM catalog;"
    "INSERT INTO catalog SELECT group_concat(id || ' ' || description || char(10) || names ||"
    " char(12), '') FROM page GROUP BY id / 128";

bool index_create(struct index *index, const char *tree, const char *file)
{
    struct database *database = &index->database;
    char header[128];
    (void)snprintf(header, sizeof(header),
                   "PRAGMA page_size = 8192; PRAGMA application_id = %d; PRAGMA user_version = %d",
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

static void write_postings(struct database *database, struct gather *gather)
{
    gather_sort(gather);
    for (size_t i = 0; i < gather->pieces.count; i++) {
        const struct piece *piece = gather->pieces.items[i].piece;
        const size_t size = postings_pack((struct slice){piece->text, piece->length}, piece->text);
        const struct database_value values[] = {
            database_text_value(piece->key),
            {.integer = piece->first_page},
            {.integer = piece->pages},
            {.text = {piece->length ? piece->text : "", size}, .is_blob = true},
        };
        database_write(database, "INSERT INTO word VALUES (?, ?, ?, ?)", values, COUNT_OF(values));
    }
    gather_clear(gather);
}

static void gather_keys(struct database *database, struct gather *gather, int64_t id,
                        struct slice lines)
{
    if (!gather_page(gather, (uint32_t)id, lines))
        database_fail(database, strerror(ENOMEM));
}

static void add_names(struct database *database, int64_t id, struct slice lines)
{
    while (lines.length) {
        const struct database_value values[] = {database_text_value(slice_split(&lines, '\n')),
                                                {.integer = id}};
        database_write(database, "INSERT OR IGNORE INTO name VALUES (?, ?)", values,
                       COUNT_OF(values));
    }
}

void index_add(struct index *index, struct gather *gather, const struct record *record,
               const struct tally *tally)
{
    struct database *database = &index->database;
    const struct database_value id = {.integer = ++index->state.last_id};
    const struct database_value page[] = {
        id,
        database_text_value(record->names),
        database_text_value(record->description),
        database_text_value((struct slice){tally->sketch, TALLY_SKETCH_SIZE}),
        database_text_value(record->path),
        {.integer = record->file_stamp},
        {.integer = record->stamp},
        database_text_value(tally->page_line),
    };
    const struct database_value keys[] = {id, database_text_value(record->keys)};
    database_write(database, "INSERT INTO page VALUES (?, ?, ?, ?, ?, ?, ?, ?)", page,
                   COUNT_OF(page));
    database_write(database, "INSERT INTO keys VALUES (?, ?)", keys, COUNT_OF(keys));
    add_names(database, id.integer, record->lower_names);
    gather_keys(database, gather, id.integer, tally->lines);
    if (gather->arena.size > LARGEST_GATHER)
        write_postings(database, gather);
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
    const struct database_value values[] = {
        database_text_value(path), {.integer = stamp_of_watched(index->tree, path, INDEX_VERSION)}};
    database_write(&index->database, "INSERT OR IGNORE INTO watch VALUES (?, ?)", values,
                   COUNT_OF(values));
}

void index_exclude(struct index *index, struct slice path)
{
    const struct database_value value = database_text_value(path);
    database_write(&index->database, "INSERT OR IGNORE INTO exclusion VALUES (?)", &value, 1);
}

/* The postings of this one key are made afresh, so they tell which pages exist. */
static void gather_page_keys(struct database *database, struct gather *gather)
{
    database_run(database, "DELETE FROM word WHERE key = '" TALLY_PAGE_KEY "'");
    struct sqlite3_stmt *row =
        database_start(database, "SELECT id, page_line FROM page ORDER BY id", NULL, 0);
    while (database_step(database, row))
        gather_keys(database, gather, database_integer(database, row, 0),
                    database_text(database, row, 1));
}

static void write_state(struct index *index)
{
    const struct index_state *state = &index->state;
    const struct stemmer_signature signature = stemmer_signature_for_tree(index->tree);
    const struct database_value values[] = {
        {.integer = state->options}, {.integer = state->files},
        {.integer = state->stamp},   {.integer = state->pages},
        {.integer = state->last_id}, database_text_value(slice_of(signature.text)),
    };
    database_write(&index->database, "INSERT INTO state VALUES (?, ?, ?, ?, ?, ?)", values,
                   COUNT_OF(values));
}

bool index_commit(struct index *index, struct gather *gather)
{
    struct database *database = &index->database;
    gather_page_keys(database, gather);
    write_postings(database, gather);
    write_state(index);
    if (index->state.pages < index->state.last_id)
        database_run(database, "DELETE FROM name WHERE id NOT IN (SELECT id FROM page)");
    database_run(database, make_catalog);
    database_run(database, "COMMIT");
    return database_is_sound(database);
}
