/*
 * With one worker, each page is written straight to the sink. With several, each is formatted into
 * memory, and written once all the pages before it have been.
 */
#include "cli/batch.h"

#include "base/integer.h"
#include "base/pages.h"
#include "base/pool.h"
#include "console/report.h"
#include "manual/references.h"

#include <stdlib.h>
#include <unistd.h>

struct worker {
    struct document *document;
    struct references references;
    struct output *output;
    struct document own_document; /* Unless it is the first. */
};

/* Each result reuses a buffer of this size, as memory fresh from malloc would cost page faults. */
enum { USUAL_ROOM = 1 << 17 };

/* A formatted page and its messages, waiting to be written. */
struct result {
    bool is_shown, stops;
    int status;
    char *room; /* `text` moves out of it to the heap, if it needs more. */
    char *text, *messages;
    size_t length, capacity, messages_length;
};

struct batch {
    char *const *paths;
    struct document *first_document;
    struct compile_options compile;
    bool stops;
    struct sink *sink;
    FILE *messages;
    bool messages_are_seen; /* On a terminal. */
    bool has_output;
    int status;
    struct worker *workers;
    struct result results[POOL_SLOTS];
};

static void compile_page(const struct batch *batch, struct worker *worker, size_t job,
                         struct result *result)
{
    const char *path = strcmp(batch->paths[job], "-") ? batch->paths[job] : NULL;
    const bool has_tree = compile_file(worker->document, path, &batch->compile);
    references_check(&worker->references, worker->document);
    result->stops = batch->stops && worker->document->context.has_verdict;
    result->is_shown = has_tree && !result->stops;
}

static void separate(struct batch *batch)
{
    if (batch->has_output && batch->compile.format->separate)
        batch->compile.format->separate(&batch->compile.format_options, &batch->sink->output);
    batch->has_output = true;
}

/* Returns whether to go on to the next file. */
static bool format_directly(struct batch *batch, struct worker *worker, size_t job)
{
    struct document *document = worker->document;
    struct output *output = &batch->sink->output;
    struct result result;
    compile_page(batch, worker, job, &result);
    if (result.is_shown) {
        separate(batch);
        sink_start_page(batch->sink, document->metadata.title, document->metadata.section);
        compile_render(document, &batch->compile, output);
    }
    if (document->context.diagnostics.count)
        output_flush(output);
    report_diagnostics(&document->context, batch->messages);
    batch->status = integer_max(batch->status, report_status(&document->context));
    return !result.stops && !output->failed;
}

static void free_worker(struct worker *worker)
{
    compile_free(&worker->own_document);
    references_free(&worker->references);
    free(worker->output);
}

/* This and format_together return false if memory runs out. */
static bool format_in_turn(struct batch *batch, size_t count)
{
    const struct format *format = batch->compile.format;
    struct format_options *look = &batch->compile.format_options;
    struct worker worker = {.document = batch->first_document};
    if (format->open_book && !(look->book = format->open_book(look)))
        return false;
    for (size_t job = 0; job < count && format_directly(batch, &worker, job);)
        job++;
    free_worker(&worker);
    return !look->book || format->close_book(look->book, &batch->sink->output);
}

static bool keep(void *user, const char *bytes, size_t length)
{
    struct result *result = user;
    if (length > result->capacity - result->length) {
        const size_t capacity = result->length * 2 + length;
        const bool is_in_room = result->text == result->room;
        char *text = realloc(is_in_room ? NULL : result->text, capacity);
        if (!text)
            return false;
        result->text = is_in_room ? memcpy(text, result->room, result->length) : text;
        result->capacity = capacity;
    }
    memcpy(result->text + result->length, bytes, length);
    result->length += length;
    return true;
}

static void keep_messages(const struct batch *batch, struct context *context, struct result *result)
{
    result->status = report_status(context);
    if (!context->diagnostics.count && !context->is_out_of_memory)
        return;
    FILE *stream = open_memstream(&result->messages, &result->messages_length);
    if (stream)
        report_diagnostics_for(context, stream, batch->messages_are_seen);
    if (!stream || fclose(stream))
        result->status = report_status_of(LEVEL_SYSTEM_ERROR);
}

static void format_aside(void *user, size_t number, size_t job)
{
    struct batch *batch = user;
    struct worker *worker = &batch->workers[number];
    struct result *result = &batch->results[job % POOL_SLOTS];
    compile_page(batch, worker, job, result);
    output_start(worker->output, keep, result);
    if (result->is_shown)
        compile_render(worker->document, &batch->compile, worker->output);
    if (!output_flush(worker->output))
        context_run_out_of_memory(&worker->document->context);
    keep_messages(batch, &worker->document->context, result);
}

static void clear_result(struct result *result)
{
    if (result->text != result->room)
        free(result->text);
    free(result->messages);
    *result = (struct result){.room = result->room, .text = result->room, .capacity = USUAL_ROOM};
}

static bool hand_on(void *user, size_t job)
{
    struct batch *batch = user;
    struct result *result = &batch->results[job % POOL_SLOTS];
    struct output *output = &batch->sink->output;
    const bool stops = result->stops;
    if (result->is_shown)
        separate(batch);
    output_pass_on(output, (struct slice){result->text, result->length});
    if (result->messages) {
        output_flush(output);
        (void)fwrite(result->messages, 1, result->messages_length, batch->messages);
        (void)fflush(batch->messages);
    }
    batch->status = integer_max(batch->status, result->status);
    clear_result(result);
    return !stops && !output->failed;
}

static bool format_together(struct batch *batch, size_t count, size_t workers)
{
    const size_t size = (size_t)POOL_SLOTS * USUAL_ROOM;
    char *rooms = pages_allocate(size);
    if (!rooms)
        return false;
    for (size_t i = 0; i < POOL_SLOTS; i++) {
        batch->results[i].room = rooms + i * USUAL_ROOM;
        clear_result(&batch->results[i]);
    }
    bool has_memory = (batch->workers = calloc(workers, sizeof(*batch->workers)));
    for (size_t i = 0; has_memory && i < workers; i++) {
        struct worker *worker = &batch->workers[i];
        worker->document = i ? &worker->own_document : batch->first_document;
        has_memory = (worker->output = malloc(sizeof(struct output)));
    }
    batch->messages_are_seen = isatty(fileno(batch->messages));
    if (has_memory)
        pool_run(&(struct pool_jobs){count, workers, batch, format_aside, hand_on});
    for (size_t i = 0; i < POOL_SLOTS; i++)
        clear_result(&batch->results[i]);
    pages_free(rooms, size);
    for (size_t i = 0; batch->workers && i < workers; i++)
        free_worker(&batch->workers[i]);
    free(batch->workers);
    return has_memory;
}

/* Threads cannot share a PDF of several pages, a pager's tags, or hyphenation dictionaries. */
static size_t count_workers(const struct batch_request *request, const struct batch *batch)
{
    if (request->count == 1 || batch->compile.format->open_book || batch->sink->is_paged ||
        batch->compile.format_options.hyphenate)
        return 1;
    const size_t wanted = request->workers ? request->workers : pool_core_count();
    return wanted < request->count ? wanted : request->count;
}

int batch_format(const struct batch_request *request, const struct options *options,
                 struct sink *sink)
{
    struct batch batch = {.paths = request->paths,
                          .first_document = request->document,
                          .compile = options->compile,
                          .stops = options->stops,
                          .sink = sink,
                          .messages = options_is_lint(options) ? stdout : stderr};
    const size_t workers = count_workers(request, &batch);
    if (workers > 1 ? format_together(&batch, request->count, workers)
                    : format_in_turn(&batch, request->count))
        return batch.status;
    report_problem(LEVEL_SYSTEM_ERROR, "out of memory", SLICE(""));
    return report_status_of(LEVEL_SYSTEM_ERROR);
}
