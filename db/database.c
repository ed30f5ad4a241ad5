/* Calling SQLite, and remembering its first complaint. */
#include "db/database.h"

#include "base/library.h"
#include "config.h"

#include <errno.h>
#include <stdio.h>

/* From SQLite's interface, which never changes a number. */
enum {
    RESULT_INPUT_OUTPUT = 10,
    RESULT_ROW = 100,
    RESULT_DONE = 101,
    OPEN_READ_ONLY = 0x1,
    OPEN_READ_WRITE = 0x2,
    OPEN_NO_MUTEX = 0x8000,
    OPEN_NO_FOLLOW = 0x1000000,
    CONFIGURE_TRIGGERS = 1003,
    CONFIGURE_VIEWS = 1015,
};

void database_fail(struct database *database, const char *problem)
{
    if (database_is_sound(database))
        (void)snprintf(database->problem, sizeof(database->problem), "%s", problem);
}

static void check(struct database *database, int result)
{
    if (!result || result == RESULT_ROW || result == RESULT_DONE)
        return;
    const bool is_explained = result == RESULT_INPUT_OUTPUT && (errno == EFBIG || errno == EDQUOT);
    database_fail(database,
                  is_explained ? strerror(errno) : database->library.message(database->connection));
}

static bool load(struct database *database)
{
#if HAVE_SQLITE
    if (!library_load(LIBRARY_SQLITE,
                      "sqlite3_open_v2\0sqlite3_close\0sqlite3_db_config\0sqlite3_errmsg\0"
                      "sqlite3_exec\0sqlite3_prepare_v2\0sqlite3_finalize\0sqlite3_reset\0"
                      "sqlite3_bind_int64\0sqlite3_bind_text\0sqlite3_step\0"
                      "sqlite3_column_int64\0sqlite3_column_blob\0sqlite3_column_bytes",
                      &database->library, sizeof(database->library)))
        database_fail(database, "cannot load " LIBRARY_SQLITE);
#else
    database_fail(database, "this quire was built without SQLite");
#endif
    return database_is_sound(database);
}

bool database_open(struct database *database, const char *path, enum database_mode mode)
{
    *database = (struct database){.peek = mode == DATABASE_PEEK ? peek_open(path) : NULL};
    if (mode == DATABASE_PEEK && !database->peek)
        database_fail(database, "not a database");
    if (mode == DATABASE_PEEK || !load(database))
        return database_is_sound(database);
    const int flags = mode == DATABASE_WRITE ? OPEN_READ_WRITE | OPEN_NO_FOLLOW : OPEN_READ_ONLY;
    check(database,
          database->library.open(path, &database->connection, flags | OPEN_NO_MUTEX, "unix-none"));
    if (!database_is_sound(database))
        return false;
    /* An index is trusted no more than the pages beside it, so it brings no SQL of its own. */
    database->library.configure(database->connection, CONFIGURE_TRIGGERS, 0, (int *)NULL);
    database->library.configure(database->connection, CONFIGURE_VIEWS, 0, (int *)NULL);
    return true;
}

void database_close(struct database *database)
{
    for (size_t i = 0; i < DATABASE_STATEMENTS && database->statements[i].handle; i++)
        database->library.finalize(database->statements[i].handle);
    memset(database->statements, 0, sizeof(database->statements));
    if (database->connection)
        database->library.close(database->connection);
    if (database->peek)
        peek_close(database->peek);
    database->connection = NULL;
    database->peek = NULL;
}

void database_run(struct database *database, const char *sql)
{
    if (database_is_sound(database))
        check(database, database->library.run(database->connection, sql, NULL, NULL, NULL));
}

static struct sqlite3_stmt *find_statement(struct database *database, const char *sql)
{
    for (size_t i = 0; i < DATABASE_STATEMENTS && database_is_sound(database); i++) {
        struct sqlite3_stmt **handle = &database->statements[i].handle;
        if (*handle && database->statements[i].sql != sql)
            continue;
        database->statements[i].sql = sql;
        check(database,
              *handle ? database->library.reset(*handle)
                      : database->library.prepare(database->connection, sql, -1, handle, NULL));
        return *handle;
    }
    database_fail(database, "too many statements");
    return NULL;
}

struct sqlite3_stmt *database_start(struct database *database, const char *sql,
                                    const struct database_value *values, size_t count)
{
    const struct database_library *library = &database->library;
    if (database->peek) {
        peek_start(database->peek, sql + strlen(DATABASE_ALL_OF));
        return NULL;
    }
    struct sqlite3_stmt *statement = find_statement(database, sql);
    for (size_t i = 0; i < count && database_is_sound(database); i++) {
        const struct slice text = values[i].text;
        const int place = (int)i + 1;
        check(database,
              text.data ? library->bind_text(statement, place, text.data, (int)text.length, NULL)
                        : library->bind_integer(statement, place, values[i].integer));
    }
    return statement;
}

bool database_step(struct database *database, struct sqlite3_stmt *statement)
{
    if (!database_is_sound(database))
        return false;
    if (database->peek) {
        const bool has_row = peek_step(database->peek);
        if (peek_is_damaged(database->peek))
            database_fail(database, "the database is damaged");
        return has_row;
    }
    const int result = database->library.step(statement);
    check(database, result);
    return result == RESULT_ROW;
}

void database_write(struct database *database, const char *sql, const struct database_value *values,
                    size_t count)
{
    database_step(database, database_start(database, sql, values, count));
}

int64_t database_number(struct database *database, const char *sql)
{
    struct sqlite3_stmt *row = database_start(database, sql, NULL, 0);
    const int64_t number = database_step(database, row) ? database_integer(database, row, 0) : -1;
    database_step(database, row);
    return number;
}

bool database_is_of(struct database *database, int64_t application, int64_t version)
{
    if (database->peek)
        return peek_header(database->peek, PEEK_APPLICATION_ID) == application &&
               peek_header(database->peek, PEEK_USER_VERSION) == version;
    return database_number(database, "PRAGMA application_id") == application &&
           database_number(database, "PRAGMA user_version") == version;
}

int64_t database_integer(const struct database *database, struct sqlite3_stmt *row, int column)
{
    return database->peek ? peek_integer(database->peek, column)
                          : database->library.integer(row, column);
}

struct slice database_text(const struct database *database, struct sqlite3_stmt *row, int column)
{
    if (database->peek)
        return peek_text(database->peek, column);
    const char *bytes = database->library.bytes(row, column);
    return bytes ? (struct slice){bytes, (size_t)database->library.length(row, column)} : SLICE("");
}
