/*
 * Reading the rows of a table straight from an SQLite file, by its published format. To load the
 * library takes longer than all the rest of a plain apropos or whatis.
 */
#ifndef QUIRE_DB_PEEK_H
#define QUIRE_DB_PEEK_H

#include "base/slice.h"

#include <stdint.h>

enum { PEEK_BLOCK_SIZE = 4096 };

/* Offsets in the file's header. */
enum peek_field { PEEK_USER_VERSION = 60, PEEK_APPLICATION_ID = 68 };

struct peek;

/* NULL unless it is a database with blocks of that size. The file may be damaged in any way. */
struct peek *peek_open(const char *path);
void peek_close(struct peek *peek);

uint32_t peek_header(const struct peek *peek, enum peek_field field);

/* Starts on a table that has rowids, and abandons the one before. */
void peek_start(struct peek *peek, const char *table);

/* Returns false at the end of the table, and on meeting damage. */
bool peek_step(struct peek *peek);
bool peek_is_damaged(const struct peek *peek);

/* The columns of the current row; zero or empty if it has no such column of that type. */
int64_t peek_integer(const struct peek *peek, int column);
struct slice peek_text(const struct peek *peek, int column);

#endif
