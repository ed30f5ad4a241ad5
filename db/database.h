/* The little of SQLite that the index needs. The library is loaded when a database is opened. */
#ifndef QUIRE_DB_DATABASE_H
#define QUIRE_DB_DATABASE_H

#include "db/peek.h"

struct sqlite3;
struct sqlite3_stmt;

/* Declared here, so that a build without SQLite differs only in having no library to load. */
struct database_library {
    int (*open)(const char *, struct sqlite3 **, int, const char *);
    int (*close)(struct sqlite3 *);
    int (*configure)(struct sqlite3 *, int, ...);
    const char *(*message)(struct sqlite3 *);
    int (*run)(struct sqlite3 *, const char *, int (*)(void *, int, char **, char **), void *,
               char **);
    int (*prepare)(struct sqlite3 *, const char *, int, struct sqlite3_stmt **, const char **);
    int (*finalize)(struct sqlite3_stmt *);
    int (*reset)(struct sqlite3_stmt *);
    int (*bind_integer)(struct sqlite3_stmt *, int, long long);
    int (*bind_text)(struct sqlite3_stmt *, int, const char *, int, void (*)(void *));
    int (*step)(struct sqlite3_stmt *);
    long long (*integer)(struct sqlite3_stmt *, int);
    const void *(*bytes)(struct sqlite3_stmt *, int);
    int (*length)(struct sqlite3_stmt *, int);
};

enum { DATABASE_STATEMENTS = 16, DATABASE_PROBLEM_SIZE = 160 };

/*
 * The first failure is kept in `problem`, and every later call does nothing: check once, at the
 * end. A zeroed database is closed.
 */
struct database {
    struct database_library library;
    struct sqlite3 *connection;
    struct peek *peek; /* In place of the library and the connection. */
    struct {
        const char *sql;
        struct sqlite3_stmt *handle;
    } statements[DATABASE_STATEMENTS];
    char problem[DATABASE_PROBLEM_SIZE];
};

/* A parameter of a statement: the text if its `data` is set, else the integer. */
struct database_value {
    struct slice text;
    int64_t integer;
};

static inline struct database_value database_text_value(struct slice text)
{
    return (struct database_value){.text = text.length ? text : SLICE("")};
}

static inline bool database_is_sound(const struct database *database)
{
    return !database->problem[0];
}

#define DATABASE_ALL_OF "SELECT * FROM "

enum database_mode {
    DATABASE_PEEK, /* Without the library. Statements are DATABASE_ALL_OF a table, one at a time. */
    DATABASE_READ,
    DATABASE_WRITE,
};

/* Takes no locks, as no file is changed while others can see it. Close it even after a failure. */
bool database_open(struct database *database, const char *path, enum database_mode mode);

/* Whether the file's header has these numbers. */
bool database_is_of(struct database *database, int64_t application, int64_t version);

/* Keeps `problem`. */
void database_close(struct database *database);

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

/* The value of a statement that has just one, or -1. */
int64_t database_number(struct database *database, const char *sql);

/* The columns of the current row. Text lasts until the next step. */
int64_t database_integer(const struct database *database, struct sqlite3_stmt *row, int column);
struct slice database_text(const struct database *database, struct sqlite3_stmt *row, int column);

#endif
