/* Setting up a query, and the parts of its output that all have in common. */
#include "cli/query.h"

#include "db/harmless.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static int run_safely(struct query *query, int (*run)(struct query *, int, char **), int count,
                      char **arguments)
{
    jmp_buf failure;
    volatile int status = TOOL_FAILURE;
    query->arena.failure = &failure;
    if (setjmp(failure))
        (void)fprintf(stderr, "%s: out of memory\n", query->command);
    else
        status = run(query, count, arguments);
    query->arena.failure = NULL;
    return status;
}

int query_run(const char *command, int (*run)(struct query *, int, char **), int count,
              char **arguments)
{
    struct query query = {.command = command};
    /* A cache that may not grow is a reason to do without it, not to die. */
    (void)signal(SIGXFSZ, SIG_IGN);
    sink_open(&query.sink, false);
    const int status = run_safely(&query, run, count, arguments);
    arena_free(&query.arena);
    return sink_close(&query.sink) ? status : TOOL_FAILURE;
}

static void show_progress(void *user, size_t done, size_t total)
{
    progress_show(user, done, total);
}

bool query_find_trees(struct query *query)
{
    const int error = manpath_find(&query->arena, &query->where, &query->manpath);
    if (error)
        query_complain(query, arena_format(&query->arena, "%s: %s", query->where.configuration,
                                           strerror(error))
                                  .data);
    query->progress = progress_start("Indexing");
    query->scope = (struct consult_scope){
        &query->arena, &query->manpath, {.on_progress = show_progress, .user = &query->progress}};
    return !error;
}

void query_complain(struct query *query, const char *problem)
{
    const struct slice text = harmless_text(&query->arena, slice_of(problem));
    progress_clear(&query->progress);
    (void)fprintf(stderr, "%s: %.*s\n", query->command, SLICE_PRINTF(text));
}

struct slice query_title(struct query *query, const struct entry_name *name)
{
    return harmless_text(&query->arena,
                         arena_format(&query->arena, "%.*s (%.*s%s%.*s)", SLICE_PRINTF(name->name),
                                      SLICE_PRINTF(name->section),
                                      name->architecture.length ? "/" : "",
                                      SLICE_PRINTF(name->architecture)));
}

size_t query_line_width(void)
{
    enum { USUAL_WIDTH = 80 };
    static const char *const variables[] = {"MANWIDTH", "COLUMNS"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        const long width = value ? strtol(value, NULL, 10) : 0;
        if (width > 0)
            return (size_t)width;
    }
    return sink_terminal_width() ? (size_t)sink_terminal_width() : USUAL_WIDTH;
}
