/* Reading a page's text off its tree. */
#include "search/extract.h"

#include "base/buffer.h"
#include "base/printable.h"
#include "compile.h"
#include "input/input.h"
#include "tree/walk.h"

static void separate(struct buffer *text, char separator)
{
    if (!text->length || text->data[text->length - 1] == '\n')
        return;
    text->length -= text->data[text->length - 1] == ' ';
    buffer_append_byte(text, separator);
}

static void append_words(struct buffer *text, struct slice words)
{
    buffer_reserve(text, words.length);
    char *next = text->data + text->length;
    bool follows_space = !text->length || (unsigned char)next[-1] <= ' ';
    for (size_t i = 0; i < words.length; i++) {
        const bool is_space = (unsigned char)words.data[i] <= ' ';
        *next = (char)(is_space ? ' ' : words.data[i]);
        next += !(is_space && follows_space);
        follows_space = is_space;
    }
    text->length = (size_t)(next - text->data);
}

static void append_leaf(struct buffer *text, const struct node *leaf)
{
    for (const struct node *node = leaf->child; node; node = node_following(node, leaf)) {
        if (node_separates_words(node))
            separate(text, ' ');
        if (node->kind == NODE_TEXT)
            append_words(text, node->text);
    }
    separate(text, '\n');
}

struct extract extract_document(struct document *document)
{
    struct arena *arena = &document->context.arena;
    const struct metadata *metadata = &document->metadata;
    struct extract extract = {.description = printable_text(arena, metadata->description)};
    for (size_t i = 0; i < metadata->names.count; i++)
        *ARENA_PUSH(arena, &extract.names) = printable_text(arena, metadata->names.items[i]);

    struct buffer text = {.arena = arena};
    struct buffer headings = {.arena = arena};
    buffer_reserve(&text, document->context.input_bytes + 1);
    for (const struct node *node = document->root; node;
         node = node_is_leaf(node) ? node_after(node, document->root)
                                   : node_following(node, document->root)) {
        const size_t start = text.length;
        if (node_is_leaf(node))
            append_leaf(&text, node);
        if (node->kind == NODE_HEADING)
            buffer_append(&headings, slice_drop(buffer_slice(&text), start));
    }
    extract.text = buffer_slice(&text);
    extract.headings = buffer_slice(&headings);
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
    options.format_options.needs_meaning = request->needs_meaning;
    options.system = "";
    bool is_read = true;
    if (request->is_formatted) {
        context_start(&document->context, &filter);
        *document = (struct document){.context = document->context};
    } else {
        is_read = compile_file(document, request->path, &options);
        document->context.filter = &filter;
    }
    return is_read && hand_over_safely(document, request);
}
