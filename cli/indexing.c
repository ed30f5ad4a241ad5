/* Listening to the indexer, and printing as much of that as was asked for. */
#include "cli/indexing.h"

#include "console/report.h"

static void say(struct indexing *indexing, FILE *stream, struct slice path, const char *text)
{
    progress_clear(&indexing->progress);
    (void)fprintf(stream, "%s: ", indexing->tool->name);
    if (indexing->indexer.tree) {
        report_text(stream, slice_of(indexing->indexer.tree));
        (void)fputc('/', stream);
    }
    report_text(stream, path);
    (void)fputs(": ", stream);
    report_text(stream, slice_of(text));
    (void)fputc('\n', stream);
}

static void on_failure(void *user, const char *subject, const char *problem)
{
    say(user, stderr, slice_of(subject), problem);
}

static void list_names(struct indexing *indexing, const struct record *record)
{
    struct slice names = record->names;
    struct slice section = SLICE("");
    progress_clear(&indexing->progress);
    for (struct record_name name; record_next_name(&names, &name);) {
        const bool is_first = name.name.data == record->names.data;
        printf("%s%.*s", is_first ? "" : ", ", SLICE_PRINTF(name.name));
        section = is_first ? name.section : section;
    }
    printf("(%.*s) - %.*s\n", SLICE_PRINTF(section), SLICE_PRINTF(record->description));
}

static void on_read(void *user, const struct digest *digest)
{
    struct indexing *indexing = user;
    const struct record *record = &digest->record;
    if ((digest->problem || digest->loss) && (!indexing->is_silent || digest->is_out_of_memory)) {
        char text[512];
        (void)snprintf(text, sizeof(text), "%s: %s", digest->problem ? "skipped" : "incomplete",
                       digest->problem ? digest->problem : digest->loss);
        say(indexing, indexing->problems, record->path, text);
    }
    if (digest->problem)
        return;
    for (size_t i = 0; indexing->warns && i < digest->warnings.count; i++)
        say(indexing, indexing->problems, record->path, digest->warnings.items[i]);
    if (indexing->lists_names)
        list_names(indexing, record);
    if (indexing->verbosity)
        say(indexing, indexing->problems, record->path,
            indexing->indexer.is_dry ? "read" : "added");
    for (struct slice keys = record->keys; indexing->verbosity > 1 && keys.length;) {
        const struct slice key = slice_split(&keys, '\n');
        (void)fprintf(indexing->problems, "    %.*s\n", SLICE_PRINTF(key));
    }
}

static void on_remove(void *user, struct slice path)
{
    struct indexing *indexing = user;
    if (indexing->verbosity)
        say(indexing, indexing->problems, path, "removed");
}

static void on_progress(void *user, size_t done, size_t total)
{
    struct indexing *indexing = user;
    progress_show(&indexing->progress, done, total);
}

void indexing_start(struct indexing *indexing, struct tool *tool)
{
    *indexing = (struct indexing){.indexer = {.arena = &tool->arena,
                                              .listener = {.on_progress = on_progress,
                                                           .on_read = on_read,
                                                           .on_remove = on_remove,
                                                           .user = indexing},
                                              .on_failure = on_failure},
                                  .tool = tool,
                                  .progress = progress_start("Indexing"),
                                  .problems = stderr};
}
