/* Reading an index, and checking that it is sound and current. */
#include "db/index.h"

#include "base/ascii.h"
#include "manual/folders.h"
#include "manual/stamp.h"

#include <sys/stat.h>

/* Up to this many files, to look at each costs about as much as to open the index. */
enum { SMALL_TREE = 1000 };
/* A count beyond this is taken for damage. */
enum { MOST_FILES = 1 << 22 };

static const char damage[] = "the index is damaged";

static void read_state(struct index *index)
{
    struct database *database = &index->database;
    struct index_state *state = &index->state;
    int64_t *const fields[] = {&state->options, &state->files, &state->stamp, &state->pages,
                               &state->last_id};
    struct sqlite3_stmt *row = database_start(database, "SELECT * FROM state", NULL, 0);
    const bool has_row = database_step(database, row);
    for (size_t i = 0; has_row && i < COUNT_OF(fields); i++)
        *fields[i] = database_integer(database, row, (int)i);
    /*
     * Readers allocate by these numbers, so absurd ones must not pass. Removed pages leave gaps
     * among the ids, but an update starts afresh long before there are this many.
     */
    if (!has_row || database_step(database, row) || state->pages < 0 ||
        state->files < state->pages || state->files > MOST_FILES || state->last_id < state->pages ||
        state->last_id > 4 * state->pages + 4096)
        database_fail(database, damage);
}

bool index_open(struct index *index, const char *tree, const char *file, enum database_mode mode)
{
    struct database *database = &index->database;
    *index = (struct index){.tree = tree};
    /* To open a FIFO would wait for ever. */
    struct stat status;
    if (stat(file, &status) || !S_ISREG(status.st_mode))
        database_fail(database, "not a file");
    else
        database_open(database, file, mode);
    /* A search reads each block once, so a larger cache would only be more memory to map. */
    if (mode == DATABASE_READ)
        database_run(database, "BEGIN; PRAGMA cache_size = 8");
    index->version = (int)database_number(database, "PRAGMA user_version");
    if (database_number(database, "PRAGMA application_id") != INDEX_APPLICATION ||
        index->version < 1 || index->version > INDEX_VERSION)
        database_fail(database, "not an index of this version");
    read_state(index);
    return database_is_sound(database);
}

bool index_has_our_words(struct index *index)
{
    struct database *database = &index->database;
    if (index->version != INDEX_VERSION)
        return false;
    const struct stemmer_signature signature = stemmer_signature_for_tree(index->tree);
    struct sqlite3_stmt *row = database_start(database, "SELECT stemmer FROM state", NULL, 0);
    return database_step(database, row) &&
           slice_is(database_text(database, row, 0), signature.text) &&
           !database_step(database, row);
}

bool index_is_intact(struct index *index)
{
    struct database *database = &index->database;
    struct sqlite3_stmt *row = database_start(database, "PRAGMA quick_check(1)", NULL, 0);
    if (!database_step(database, row) || !slice_is(database_text(database, row, 0), "ok") ||
        database_step(database, row) ||
        database_number(database, "SELECT count(*) FROM page") != index->state.pages)
        database_fail(database, damage);
    struct index_cursor cursor = index_records(index, false);
    for (struct record record; index_next_record(&cursor, &record);)
        continue;
    return database_is_sound(database);
}

static bool has_same_folders(struct index *index, struct arena *arena)
{
    struct database *database = &index->database;
    struct sqlite3_stmt *row = database_start(database, "SELECT * FROM watch", NULL, 0);
    size_t sections = 0;
    bool is_same = true;
    while (database_step(database, row)) {
        const struct slice path = database_text(database, row, 0);
        sections += scan_folder_section(path).length > 0;
        is_same = is_same && stamp_of_watched(index->tree, path, index->version) ==
                                 database_integer(database, row, 1);
    }
    return is_same && sections == folders_of_sections(arena, index->tree).count;
}

bool index_is_current(struct index *index, struct arena *arena, bool is_thorough)
{
    const bool is_loose = index->state.options & INDEX_LOOSE;
    if (!has_same_folders(index, arena) || !database_is_sound(&index->database))
        return false;
    if (!is_thorough && !is_loose && index->state.files > SMALL_TREE)
        return true;
    return stamp_of_tree(arena, index->tree, is_loose ? SCAN_LOOSE : 0, (size_t)index->state.files,
                         index->version) == index->state.stamp;
}

struct strings index_exclusions(struct index *index, struct arena *arena)
{
    struct database *database = &index->database;
    struct sqlite3_stmt *row = database_start(database, "SELECT path FROM exclusion", NULL, 0);
    struct strings paths = {0};
    while (database_step(database, row))
        strings_add(arena, &paths, database_text(database, row, 0));
    return paths;
}

/* The columns that read_row takes. Two of them are left empty where they are not needed. */
#define SELECT_PAGES(sketch, keys) \
    "SELECT id, names, description, " sketch ", path, file_stamp, stamp, " keys " FROM page"

static struct record read_row(const struct database *database, struct sqlite3_stmt *row)
{
    return (struct record){
        .id = database_integer(database, row, 0),
        .names = database_text(database, row, 1),
        .description = database_text(database, row, 2),
        .sketch = database_text(database, row, 3),
        .path = database_text(database, row, 4),
        .file_stamp = database_integer(database, row, 5),
        .stamp = database_integer(database, row, 6),
        .keys = database_text(database, row, 7),
    };
}

static bool check_record(struct index *index, const struct record *record)
{
    if (record->id < 1 || record->id > index->state.last_id || slice_last(record->names) != '\n')
        database_fail(&index->database, damage);
    return database_is_sound(&index->database);
}

bool index_record(struct index *index, int64_t id, struct record *record)
{
    struct database *database = &index->database;
    const struct database_value value = {.integer = id};
    struct sqlite3_stmt *row =
        database_start(database,
                       index->version == 1 ? SELECT_PAGES("''", "''") " WHERE id = ?"
                                           : SELECT_PAGES("sketch", "''") " WHERE id = ?",
                       &value, 1);
    if (database_step(database, row))
        *record = read_row(database, row);
    else
        database_fail(database, damage);
    return database_is_sound(database) && check_record(index, record);
}

bool index_is_unchanged(const struct index *index, const struct record *record)
{
    return stamp_of_path(index->tree, record->path, index->version) == record->file_stamp;
}

/* The catalog of version 1 has another form, so there the pages' own rows are read. */
struct index_cursor index_records(struct index *index, bool is_full)
{
    const bool is_catalog = !is_full && index->version > 1;
    const char *sql = "SELECT records FROM catalog";
    if (!is_catalog)
        sql = is_full ? SELECT_PAGES("''", "lines") " JOIN keys USING (id)"
                      : SELECT_PAGES("''", "''");
    return (struct index_cursor){index, database_start(&index->database, sql, NULL, 0), is_catalog,
                                 .expected_count = index->state.pages};
}

struct index_cursor index_records_named(struct index *index, struct slice name)
{
    static const char sql[] =
        SELECT_PAGES("''", "''") " WHERE id IN (SELECT id FROM name WHERE name = ?)";
    const struct database_value value = database_text_value(name);
    return (struct index_cursor){index, database_start(&index->database, sql, &value, 1),
                                 .expected_count = -1};
}

/* "7 list directory contents", a line end, the names and a form feed. */
static struct record take_record(struct slice *records)
{
    struct record record = {.names = slice_split(records, '\f')};
    uint32_t id = 0;
    for (; record.names.length && ascii_is_digit(record.names.data[0]);
         record.names = slice_drop(record.names, 1))
        id = id * 10 + (uint32_t)(record.names.data[0] - '0');
    record.id = id;
    record.names = slice_drop(record.names, record.names.length > 0);
    record.description = slice_split(&record.names, '\n');
    return record;
}

bool index_next_record(struct index_cursor *cursor, struct record *record)
{
    struct database *database = &cursor->index->database;
    if (!cursor->records.length && !database_step(database, cursor->rows)) {
        if (cursor->expected_count >= 0 && cursor->count != cursor->expected_count)
            database_fail(database, damage);
        return false;
    }
    if (cursor->is_catalog && !cursor->records.length)
        cursor->records = database_text(database, cursor->rows, 0);
    *record = cursor->is_catalog ? take_record(&cursor->records) : read_row(database, cursor->rows);
    if (++cursor->count > cursor->index->state.pages)
        database_fail(database, damage);
    return check_record(cursor->index, record);
}

const struct postings_piece *index_postings(struct index *index, struct arena *arena,
                                            struct slice key)
{
    struct database *database = &index->database;
    const struct database_value value = database_text_value(key);
    struct sqlite3_stmt *row =
        database_start(database, "SELECT postings FROM word WHERE key = ?", &value, 1);
    const struct postings_piece *list = NULL;
    while (database_step(database, row)) {
        struct postings_piece *piece = ARENA_NEW(arena, struct postings_piece);
        *piece =
            (struct postings_piece){postings_unpack(arena, database_text(database, row, 0)), list};
        list = piece;
    }
    return list;
}

/* No UTF-8 text has the byte FF, so all keys with the prefix come before the prefix and that. */
struct index_cursor index_keys(struct index *index, struct slice prefix)
{
    static const char sql[] = "SELECT key, pages FROM word WHERE key >= ?1 AND key < ?1 || x'FF'";
    const struct database_value value = database_text_value(prefix);
    return (struct index_cursor){index, .rows = database_start(&index->database, sql, &value, 1)};
}

bool index_next_key(struct index_cursor *cursor, struct slice *key, size_t *pages)
{
    struct database *database = &cursor->index->database;
    if (!database_step(database, cursor->rows))
        return false;
    *key = database_text(database, cursor->rows, 0);
    *pages = (uint32_t)database_integer(database, cursor->rows, 1);
    return true;
}
