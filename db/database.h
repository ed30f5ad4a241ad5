/* The little of SQLite that the index needs. The library is loaded when a database is opened. */
#ifndef QUIRE_DB_DATABASE_H
#define QUIRE_DB_DATABASE_H

#include "base/slice.h"

#include <stdint.h>

struct sqlite3_stmt;

enum { DATABASE_PROBLEM_SIZE = 160 };

/*
 * The first failure is kept in `problem`, and every later call does nothing: check once, at the
 * end. A zeroed database is closed.
 */
struct database {
    struct database_connection *connection;
    char problem[DATABASE_PROBLEM_SIZE];
};

/* A parameter of a statement: the text if its `data` is set, else the integer. */
struct database_value {
    struct slice text;
    int64_t integer;
    bool is_blob; /* The text is any bytes. */
};

static inline struct database_value database_text_value(struct slice text)
{
    return (struct database_value){.text = text.length ? text : SLICE("")};
}

static inline bool database_is_sound(const struct database *database)
{
    return !database->problem[0];
}

enum database_mode { DATABASE_READ, DATABASE_WRITE };

/* Takes no locks, as no file is changed while others can see it. Close it even after a failure. */
bool database_open(struct database *database, const char *path, enum database_mode mode);

/* `problem` stays as it is, so it can be read afterwards. */
void database_close(struct database *database);

/* Records a problem, unless there already is one. */
void database_fail(struct database *database, const char *problem);

/* Runs statements that have no parameters. */
void database_run(struct database *database, const char *sql);

/*
 * Readies a statement for database_step. `sql` is a constant, by whose address the compiled
 * statement is kept. The text of the values must last until the final step.
 */
struct sqlite3_stmt *database_start(struct database *database, const char *sql,
                                    const struct database_value *values, size_t count);

/* Returns whether there is a row. */
bool database_step(struct database *database, struct sqlite3_stmt *statement);

/* Starts and completes a statement that has no rows. */
void database_write(struct database *database, const char *sql, const struct database_value *values,
                    size_t count);

/* Runs a statement whose result is a single integer, and returns that, or -1 if it fails. */
int64_t database_number(struct database *database, const char *sql);

/* The columns of the current row. Text lasts until the next step. */
int64_t database_integer(const struct database *database, struct sqlite3_stmt *row, int column);
struct slice database_text(const struct database *database, struct sqlite3_stmt *row, int column);

#endif
