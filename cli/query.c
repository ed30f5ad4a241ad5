/* Setting up a query, and the parts of its output that all have in common. */
#include "cli/query.h"

#include "base/printable.h"

int query_run(struct tool *tool, int (*ask)(struct query *, int, char **), int count,
              char **arguments)
{
    struct query query = {.tool = tool, .arena = &tool->arena};
    sink_open(&query.sink, NULL);
    const int status = ask(&query, count, arguments);
    return sink_close(&query.sink) ? status : TOOL_FAILURE;
}

static void show_progress(void *user, size_t done, size_t total)
{
    struct query *query = user;
    progress_show(&query->progress, done, total);
}

static void explain_slowness(void *user, const char *cause)
{
    struct query *query = user;
    if (!query->has_explained_slowness)
        query_complain(
            query, arena_format(query->arena,
                                "every search will be slow, as the index cannot be kept: %s", cause)
                       .data);
    query->has_explained_slowness = true;
}

bool query_find_trees(struct query *query)
{
    const int error = manpath_find(query->arena, &query->where, &query->manpath);
    if (error)
        query_complain(
            query,
            arena_format(query->arena, "%s: %s", query->where.configuration, strerror(error)).data);
    query->progress = progress_start("Indexing");
    query->scope = (struct consult_scope){query->arena,
                                          &query->manpath,
                                          {.on_progress = show_progress, .user = query},
                                          explain_slowness};
    return !error;
}

void query_complain(struct query *query, const char *problem)
{
    const struct slice text = printable_text(query->arena, slice_of(problem));
    progress_clear(&query->progress);
    (void)fprintf(stderr, "%s: %.*s\n", query->tool->name, SLICE_PRINTF(text));
}

struct slice query_title(struct query *query, const struct record_name *name)
{
    return printable_text(query->arena,
                          arena_format(query->arena, "%.*s (%.*s%s%.*s)", SLICE_PRINTF(name->name),
                                       SLICE_PRINTF(name->section),
                                       name->architecture.length ? "/" : "",
                                       SLICE_PRINTF(name->architecture)));
}
