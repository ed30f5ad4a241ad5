/* Reading a page's file for what a search needs of it. */
#include "search/extract.h"

#include "base/printable.h"
#include "compile.h"
#include "input/input.h"

struct extract extract_document(struct document *document)
{
    struct arena *arena = &document->context.arena;
    const struct metadata *metadata = &document->metadata;
    struct extract extract = {.description = printable_text(arena, metadata->description)};
    for (size_t i = 0; i < metadata->names.count; i++)
        *ARENA_PUSH(arena, &extract.names) = printable_text(arena, metadata->names.items[i]);
    *ARENA_PUSH(arena, &extract.passages) =
        (struct passage){.kind = PASSAGE_DESCRIPTION, .text = extract.description};
    extract_passages(document, &extract);
    return extract;
}

/* Whether no limit or read error cut the page short. A missing .so file is tolerated. */
static bool is_whole(const struct context *context)
{
    for (size_t i = 0; i < context->diagnostics.count; i++) {
        const enum message message = context->diagnostics.items[i].message;
        if (message_entry(message)->urgency == URGENCY_FAILURE &&
            message != MESSAGE_INCLUDE_FAILED && message != MESSAGE_INCLUDE_OUTSIDE)
            return false;
    }
    return !context->is_out_of_memory;
}

static bool hand_over(struct document *document, const struct extract_request *request)
{
    struct context *context = &document->context;
    struct input input = {0};
    if ((request->is_formatted && !input_from_file(context, request->path, NULL, &input)) ||
        !is_whole(context))
        return false;
    const struct extract extract = request->is_formatted
                                       ? extract_formatted(&context->arena, input.text)
                                       : extract_document(document);
    request->take(request->user, document, &extract);
    return true;
}

static bool hand_over_safely(struct document *document, const struct extract_request *request)
{
    jmp_buf failure;
    volatile bool is_done = false;
    document->context.arena.failure = &failure;
    if (setjmp(failure))
        context_run_out_of_memory(&document->context);
    else
        is_done = hand_over(document, request);
    document->context.arena.failure = NULL;
    return is_done;
}

bool extract_file(struct document *document, const struct extract_request *request)
{
    static const struct report_filter filter = {.level = LEVEL_BAD_ARGUMENT};
    struct compile_options options = compile_defaults();
    options.format_options.needs_meaning = true;
    options.system = "";
    options.opener = request->opener;
    bool is_read = true;
    if (request->is_formatted) {
        context_start(&document->context, &filter);
        *document = (struct document){.context = document->context};
        document->context.opener = request->opener;
    } else {
        is_read = compile_file(document, request->path, &options);
        document->context.filter = &filter;
    }
    return is_read && hand_over_safely(document, request);
}

const char *extract_describe_failure(struct arena *arena, const struct context *context)
{
    for (size_t i = context->diagnostics.count; i--;) {
        const struct diagnostic *diagnostic = &context->diagnostics.items[i];
        const struct message_entry *entry = message_entry(diagnostic->message);
        if (entry->urgency == URGENCY_FAILURE)
            return arena_format(arena, "%s%s%.*s", entry->text,
                                diagnostic->detail.length ? ": " : "",
                                SLICE_PRINTF(diagnostic->detail))
                .data;
    }
    return "cannot read the page";
}
