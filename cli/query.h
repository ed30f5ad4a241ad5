/* What apropos, whatis and search share. */
#ifndef QUIRE_CLI_QUERY_H
#define QUIRE_CLI_QUERY_H

#include "cli/tool.h"
#include "console/progress.h"
#include "console/sink.h"
#include "db/consult.h"

struct query {
    const struct tool *tool;
    struct arena *arena;
    struct manpath_request where;
    struct manpath manpath;
    struct consult_scope scope;
    struct progress progress;
    bool has_explained_slowness;
    struct sink sink;
};

/* Calls `ask` with the sink open, and returns the exit status. */
int query_run(struct tool *tool, int (*ask)(struct query *, int, char **), int count,
              char **arguments);

/* Makes `scope` from `where`. Returns false after saying what is wrong. */
bool query_find_trees(struct query *query);

/* Writes "COMMAND: PROBLEM" to standard error. The problem may hold any bytes. */
void query_complain(struct query *query, const char *problem);

/* "name (section)" or "name (section/architecture)", without control characters. */
struct slice query_title(struct query *query, const struct record_name *name);

#endif
