/* What apropos, whatis and search share. */
#ifndef QUIRE_CLI_QUERY_H
#define QUIRE_CLI_QUERY_H

#include "cli/progress.h"
#include "cli/sink.h"
#include "cli/tool.h"
#include "db/consult.h"

struct query {
    const char *command;
    struct arena arena;
    struct manpath_request where;
    struct manpath manpath;
    struct consult_scope scope;
    struct progress progress;
    struct sink sink;
};

/* Calls `run` with the arena and the sink ready, and returns the exit status. */
int query_run(const char *command, int (*run)(struct query *, int, char **), int count,
              char **arguments);

/* Makes `scope` from `where`. Returns false after saying what is wrong. */
bool query_find_trees(struct query *query);

/* Writes "COMMAND: PROBLEM" to standard error. The problem may hold any bytes. */
void query_complain(struct query *query, const char *problem);

/* "name (section)" or "name (section/architecture)", made harmless. */
struct slice query_title(struct query *query, const struct entry_name *name);

/* In columns: MANWIDTH, COLUMNS, the terminal's, or else 80. */
size_t query_line_width(void);

#endif
