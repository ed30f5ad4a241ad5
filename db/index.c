/* Reading an index, and judging whether it can be believed. */
#include "db/index.h"

#include "base/ascii.h"
#include "db/folders.h"
#include "db/stamp.h"

#include <sys/stat.h>

/* Up to this many files, to look at each costs about as much as to open the index. */
enum { SMALL_TREE = 1000 };

static const char damage[] = "the index is damaged";

static int64_t read_number(struct database *database, const char *sql)
{
    struct sqlite3_stmt *row = database_start(database, sql, NULL, 0);
    const int64_t number = database_step(database, row) ? database_integer(database, row, 0) : -1;
    database_step(database, row);
    return number;
}

static void read_state(struct index *index)
{
    struct database *database = &index->database;
    struct index_state *state = &index->state;
    int64_t *const fields[] = {&state->options, &state->files, &state->stamp, &state->pages,
                               &state->last_id};
    struct sqlite3_stmt *row = database_start(
        database, "SELECT options, files, stamp, pages, last_id FROM state", NULL, 0);
    const bool has_row = database_step(database, row);
    for (size_t i = 0; has_row && i < COUNT_OF(fields); i++)
        *fields[i] = database_integer(database, row, (int)i);
    /* Readers size tables by last_id. An update starts afresh long before it is this far ahead. */
    if (!has_row || database_step(database, row) || state->pages < 0 ||
        state->pages > INT32_MAX / 64 || state->last_id < state->pages ||
        state->last_id > 4 * state->pages + 4096)
        database_fail(database, damage);
}

bool index_open(struct index *index, const char *tree, const char *file, bool is_writable)
{
    struct database *database = &index->database;
    *index = (struct index){.tree = tree};
    /* To open a FIFO would wait for ever. */
    struct stat status;
    if (stat(file, &status) || !S_ISREG(status.st_mode))
        database_fail(database, "not a file");
    else
        database_open(database, file, is_writable);
    /* A search reads each block once, so a larger cache would only be more memory to map. */
    if (!is_writable)
        database_run(database, "BEGIN; PRAGMA cache_size = 8");
    if (read_number(database, "PRAGMA application_id") != INDEX_APPLICATION ||
        read_number(database, "PRAGMA user_version") != INDEX_VERSION)
        database_fail(database, "not an index of this version");
    read_state(index);
    return database_is_sound(database);
}

bool index_is_intact(struct index *index)
{
    struct database *database = &index->database;
    struct sqlite3_stmt *row = database_start(database, "PRAGMA quick_check(1)", NULL, 0);
    if (!database_step(database, row) || !slice_is(database_text(database, row, 0), "ok") ||
        database_step(database, row) ||
        read_number(database, "SELECT count(*) FROM page") != index->state.pages)
        database_fail(database, damage);
    return database_is_sound(database);
}

static bool has_same_folders(struct index *index, struct arena *arena)
{
    struct database *database = &index->database;
    struct sqlite3_stmt *row = database_start(database, "SELECT path, stamp FROM watch", NULL, 0);
    size_t sections = 0;
    bool is_same = true;
    while (database_step(database, row)) {
        const struct slice path = database_text(database, row, 0);
        sections += scan_folder_section(path).length > 0;
        is_same =
            is_same && stamp_of_watched(index->tree, path) == database_integer(database, row, 1);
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
    struct scan_pages pages = {0};
    scan_tree(arena, index->tree, is_loose ? SCAN_LOOSE : 0, &pages);
    return stamp_of_pages(&pages) == index->state.stamp;
}

struct strings index_exclusions(struct index *index, struct arena *arena)
{
    struct database *database = &index->database;
    struct sqlite3_stmt *row = database_start(database, "SELECT path FROM exclusion", NULL, 0);
    struct strings paths = {0};
    while (database_step(database, row))
        *ARENA_PUSH(arena, &paths) = arena_copy(arena, database_text(database, row, 0)).data;
    return paths;
}

#define ENTRY_COLUMNS "id, names, description, length, path, file_stamp, stamp"

struct index_cursor index_entries(struct index *index, bool with_keys)
{
    const char *sql = with_keys ? "SELECT " ENTRY_COLUMNS ", lines FROM page JOIN keys USING (id)"
                                : "SELECT " ENTRY_COLUMNS " FROM page";
    return (struct index_cursor){index, database_start(&index->database, sql, NULL, 0), with_keys,
                                 0};
}

bool index_next_entry(struct index_cursor *cursor, struct entry *entry)
{
    struct database *database = &cursor->index->database;
    if (!database_step(database, cursor->rows)) {
        if (cursor->count != cursor->index->state.pages)
            database_fail(database, damage);
        return false;
    }
    cursor->count++;
    entry->id = database_integer(database, cursor->rows, 0);
    entry->names = database_text(database, cursor->rows, 1);
    entry->description = database_text(database, cursor->rows, 2);
    entry->keys = cursor->has_keys ? database_text(database, cursor->rows, 7) : SLICE("");
    if (entry->id < 1 || entry->id > cursor->index->state.last_id ||
        slice_last(entry->names) != '\n')
        database_fail(database, damage);
    return database_is_sound(database);
}

void index_complete_entry(const struct index_cursor *cursor, struct entry *entry)
{
    const struct database *database = &cursor->index->database;
    entry->length = database_integer(database, cursor->rows, 3);
    entry->path = database_text(database, cursor->rows, 4);
    entry->file_stamp = database_integer(database, cursor->rows, 5);
    entry->stamp = database_integer(database, cursor->rows, 6);
}

struct index_cursor index_places(struct index *index, struct slice stem)
{
    const struct database_value value = database_text_value(stem);
    return (struct index_cursor){.index = index,
                                 .rows = database_start(&index->database,
                                                        "SELECT doc, col FROM place WHERE term = ?",
                                                        &value, 1)};
}

/* The columns are name, description, heading, and then text0, text1 and so on. */
static int column_by_name(struct slice name)
{
    if (ascii_is_digit(slice_last(name)))
        return TALLY_ONCE + slice_last(name) - '0';
    return slice_is(name, "name")          ? TALLY_NAME
           : slice_is(name, "description") ? TALLY_DESCRIPTION
                                           : TALLY_HEADING;
}

bool index_next_place(struct index_cursor *cursor, int64_t *id, enum tally_column *column)
{
    struct database *database = &cursor->index->database;
    if (!database_step(database, cursor->rows))
        return false;
    *id = database_integer(database, cursor->rows, 0);
    const int number = column_by_name(database_text(database, cursor->rows, 1));
    *column = (enum tally_column)number;
    if (*id < 1 || *id > cursor->index->state.last_id || number >= TALLY_COLUMNS)
        database_fail(database, damage);
    return database_is_sound(database);
}
