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
        index->version != INDEX_VERSION)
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
    return stamp_of_tree(arena, index->tree, is_loose ? SCAN_LOOSE : 0,
                         (size_t)index->state.files) == index->state.stamp;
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

struct index_cursor index_records(struct index *index, bool is_full)
{
    const char *sql = is_full ? "SELECT id, names, description, lines, length, path, file_stamp,"
                                " stamp FROM page JOIN keys USING (id)"
                              : "SELECT * FROM catalog";
    return (struct index_cursor){
        .index = index, .rows = database_start(&index->database, sql, NULL, 0), .is_full = is_full};
}

static struct record read_row(const struct database *database, struct sqlite3_stmt *row)
{
    return (struct record){
        .id = database_integer(database, row, 0),
        .names = database_text(database, row, 1),
        .description = database_text(database, row, 2),
        .keys = database_text(database, row, 3),
        .length = database_integer(database, row, 4),
        .path = database_text(database, row, 5),
        .file_stamp = database_integer(database, row, 6),
        .stamp = database_integer(database, row, 7),
    };
}

/* Removes a number and the space after it. */
static int64_t take_number(struct slice *text)
{
    const bool is_negative = text->length && text->data[0] == '-';
    uint64_t number = 0;
    size_t i = is_negative;
    for (; i < text->length && text->data[i] != ' '; i++)
        number = number * 10 + (uint64_t)(text->data[i] - '0');
    *text = slice_drop(*text, i + (i < text->length));
    return (int64_t)(is_negative ? -number : number);
}

static struct record take_record(struct slice *records)
{
    struct record record = {.id = take_number(records)};
    record.length = take_number(records);
    record.file_stamp = take_number(records);
    const uint64_t length = (uint64_t)take_number(records);
    record.path = slice_take(*records, length < records->length ? (size_t)length : records->length);
    *records = slice_drop(*records, record.path.length);
    record.names = slice_split(records, '\f');
    record.description = slice_split(&record.names, '\n');
    return record;
}

bool index_next_record(struct index_cursor *cursor, struct record *record)
{
    struct database *database = &cursor->index->database;
    if (!cursor->records.length && !database_step(database, cursor->rows)) {
        if (cursor->count != cursor->index->state.pages)
            database_fail(database, damage);
        return false;
    }
    if (!cursor->is_full && !cursor->records.length)
        cursor->records = database_text(database, cursor->rows, 0);
    *record = cursor->is_full ? read_row(database, cursor->rows) : take_record(&cursor->records);
    if (++cursor->count > cursor->index->state.pages || record->id < 1 ||
        record->id > cursor->index->state.last_id || record->length < 0 ||
        slice_last(record->names) != '\n')
        database_fail(database, damage);
    return database_is_sound(database);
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
