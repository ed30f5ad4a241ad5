/* Calling SQLite, and remembering its first error. */
#include "db/database.h"

#include "base/library.h"
#include "config.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

void database_fail(struct database *database, const char *problem)
{
    if (database_is_sound(database))
        (void)snprintf(database->problem, sizeof(database->problem), "%s", problem);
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

#if HAVE_SQLITE

#include <sqlite3.h>

enum { MOST_STATEMENTS = 32 };

struct database_connection {
    struct {
        LIBRARY_FUNCTION(sqlite3_open_v2);
        LIBRARY_FUNCTION(sqlite3_close);
        LIBRARY_FUNCTION(sqlite3_db_config);
        LIBRARY_FUNCTION(sqlite3_errmsg);
        LIBRARY_FUNCTION(sqlite3_exec);
        LIBRARY_FUNCTION(sqlite3_prepare_v2);
        LIBRARY_FUNCTION(sqlite3_finalize);
        LIBRARY_FUNCTION(sqlite3_reset);
        LIBRARY_FUNCTION(sqlite3_bind_int64);
        LIBRARY_FUNCTION(sqlite3_bind_text);
        LIBRARY_FUNCTION(sqlite3_bind_blob);
        LIBRARY_FUNCTION(sqlite3_step);
        LIBRARY_FUNCTION(sqlite3_column_int64);
        LIBRARY_FUNCTION(sqlite3_column_blob);
        LIBRARY_FUNCTION(sqlite3_column_bytes);
    } library;
    sqlite3 *handle;
    struct {
        const char *sql;
        sqlite3_stmt *handle;
    } statements[MOST_STATEMENTS];
};

static const char function_names[] =
    "sqlite3_open_v2\0sqlite3_close\0sqlite3_db_config\0sqlite3_errmsg\0sqlite3_exec\0"
    "sqlite3_prepare_v2\0sqlite3_finalize\0sqlite3_reset\0sqlite3_bind_int64\0sqlite3_bind_text\0"
    "sqlite3_bind_blob\0sqlite3_step\0sqlite3_column_int64\0sqlite3_column_blob\0"
    "sqlite3_column_bytes";

/* For a file that has hit a size limit or a quota, SQLite says only "disk I/O error". */
static void check(struct database *database, int result)
{
    const struct database_connection *connection = database->connection;
    if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE)
        return;
    if (result == SQLITE_IOERR && (errno == EFBIG || errno == EDQUOT))
        database_fail(database, strerror(errno));
    else
        database_fail(database, connection->library.sqlite3_errmsg(connection->handle));
}

static bool load(struct database *database)
{
    struct database_connection *connection = calloc(1, sizeof(*connection));
    *database = (struct database){.connection = connection};
    if (!connection)
        database_fail(database, strerror(ENOMEM));
    else if (!library_load(LIBRARY_SQLITE, function_names, &connection->library,
                           sizeof(connection->library)))
        database_fail(database, "cannot load " LIBRARY_SQLITE);
    return database_is_sound(database);
}

bool database_open(struct database *database, const char *path, enum database_mode mode)
{
    if (!load(database))
        return false;
    struct database_connection *connection = database->connection;
    const int access = mode == DATABASE_WRITE ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOFOLLOW
                                              : SQLITE_OPEN_READONLY;
    check(database, connection->library.sqlite3_open_v2(path, &connection->handle,
                                                        access | SQLITE_OPEN_NOMUTEX, "unix-none"));
    /* An index is trusted no more than the pages beside it, so SQL stored in it must not run. */
    static const int features[] = {SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_ENABLE_VIEW};
    for (size_t i = 0; i < COUNT_OF(features) && database_is_sound(database); i++)
        connection->library.sqlite3_db_config(connection->handle, features[i], 0, (int *)NULL);
    return database_is_sound(database);
}

void database_close(struct database *database)
{
    struct database_connection *connection = database->connection;
    for (size_t i = 0; connection && i < MOST_STATEMENTS && connection->statements[i].handle; i++)
        connection->library.sqlite3_finalize(connection->statements[i].handle);
    if (connection && connection->handle)
        connection->library.sqlite3_close(connection->handle);
    free(connection);
    database->connection = NULL;
}

void database_run(struct database *database, const char *sql)
{
    const struct database_connection *connection = database->connection;
    if (database_is_sound(database))
        check(database,
              connection->library.sqlite3_exec(connection->handle, sql, NULL, NULL, NULL));
}

/* Compiles a statement on its first use, and rewinds it on any later one. */
static sqlite3_stmt *find_statement(struct database *database, const char *sql)
{
    struct database_connection *connection = database->connection;
    for (size_t i = 0; i < MOST_STATEMENTS && database_is_sound(database); i++) {
        sqlite3_stmt **handle = &connection->statements[i].handle;
        if (*handle && connection->statements[i].sql != sql)
            continue;
        connection->statements[i].sql = sql;
        if (*handle)
            check(database, connection->library.sqlite3_reset(*handle));
        else
            check(database, connection->library.sqlite3_prepare_v2(connection->handle, sql, -1,
                                                                   handle, NULL));
        return *handle;
    }
    database_fail(database, "too many statements");
    return NULL;
}

static int bind(const struct database_connection *connection, sqlite3_stmt *statement, int place,
                const struct database_value *value)
{
    if (!value->text.data)
        return connection->library.sqlite3_bind_int64(statement, place, value->integer);
    if (value->is_blob)
        return connection->library.sqlite3_bind_blob(statement, place, value->text.data,
                                                     (int)value->text.length, SQLITE_STATIC);
    return connection->library.sqlite3_bind_text(statement, place, value->text.data,
                                                 (int)value->text.length, SQLITE_STATIC);
}

sqlite3_stmt *database_start(struct database *database, const char *sql,
                             const struct database_value *values, size_t count)
{
    sqlite3_stmt *statement = find_statement(database, sql);
    for (size_t i = 0; i < count && database_is_sound(database); i++)
        check(database, bind(database->connection, statement, (int)i + 1, &values[i]));
    return statement;
}

bool database_step(struct database *database, sqlite3_stmt *statement)
{
    if (!database_is_sound(database))
        return false;
    const int result = database->connection->library.sqlite3_step(statement);
    check(database, result);
    return result == SQLITE_ROW;
}

int64_t database_integer(const struct database *database, sqlite3_stmt *row, int column)
{
    return database->connection->library.sqlite3_column_int64(row, column);
}

struct slice database_text(const struct database *database, sqlite3_stmt *row, int column)
{
    const struct database_connection *connection = database->connection;
    const char *bytes = connection->library.sqlite3_column_blob(row, column);
    if (!bytes)
        return SLICE("");
    return (struct slice){bytes, (size_t)connection->library.sqlite3_column_bytes(row, column)};
}

#else

/* Without SQLite no database opens, and calls on one that has failed do nothing. */

bool database_open(struct database *database, const char *path, enum database_mode mode)
{
    (void)path, (void)mode;
    *database = (struct database){.problem = "this quire was built without SQLite"};
    return false;
}

void database_close(struct database *database)
{
    (void)database;
}

void database_run(struct database *database, const char *sql)
{
    (void)database, (void)sql;
}

struct sqlite3_stmt *database_start(struct database *database, const char *sql,
                                    const struct database_value *values, size_t count)
{
    (void)database, (void)sql, (void)values, (void)count;
    return NULL;
}

bool database_step(struct database *database, struct sqlite3_stmt *statement)
{
    (void)database, (void)statement;
    return false;
}

int64_t database_integer(const struct database *database, struct sqlite3_stmt *row, int column)
{
    (void)database, (void)row, (void)column;
    return 0;
}

struct slice database_text(const struct database *database, struct sqlite3_stmt *row, int column)
{
    (void)database, (void)row, (void)column;
    return SLICE("");
}

#endif
