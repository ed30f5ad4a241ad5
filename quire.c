/* libquire: the public interface, over the pipeline of compile.h. */
#include "quire.h"

#include "compile.h"
#include "layout/layout.h"

#include <stdlib.h>

_Static_assert((int)QUIRE_LEVEL_SYSTEM_ERROR == (int)LEVEL_SYSTEM_ERROR, "the levels are the same");

struct quire_page {
    struct compile_options options;
    struct document document;
    struct quire_diagnostic *diagnostics;
    bool is_incomplete;
};

static const struct metadata_key {
    char name[16];
    size_t offset;
} metadata_keys[] = {
    {"architecture", offsetof(struct metadata, architecture)},
    {"date", offsetof(struct metadata, date)},
    {"description", offsetof(struct metadata, description)},
    {"section", offsetof(struct metadata, section)},
    {"system", offsetof(struct metadata, system)},
    {"title", offsetof(struct metadata, title)},
    {"volume", offsetof(struct metadata, volume)},
};

static struct quire_page *create_page(void)
{
    struct quire_page *page = calloc(1, sizeof(*page));
    if (!page)
        return NULL;
    page->options = compile_defaults();
    page->options.limits_stack = true;
    page->options.filter.level = LEVEL_BASE;
    page->options.format_options.needs_meaning = true;
    return page;
}

/* Slices do not end in a NUL, so each text that a caller can ask for is copied with one. */
static void publish_metadata(struct arena *arena, struct metadata *metadata)
{
    for (size_t i = 0; i < COUNT_OF(metadata_keys); i++) {
        struct slice *text = (void *)((char *)metadata + metadata_keys[i].offset);
        *text = arena_copy(arena, *text);
    }
    for (size_t i = 0; i < metadata->names.count; i++)
        metadata->names.items[i] = arena_copy(arena, metadata->names.items[i]);
}

static void publish_diagnostics(struct quire_page *page)
{
    struct context *context = &page->document.context;
    context_sort_diagnostics(context);
    page->diagnostics =
        ARENA_ARRAY(&context->arena, struct quire_diagnostic, context->diagnostics.count);
    for (size_t i = 0; i < context->diagnostics.count; i++) {
        const struct diagnostic *diagnostic = &context->diagnostics.items[i];
        const struct message_entry *entry = message_entry(diagnostic->message);
        const struct position position = diagnostic->position;
        page->diagnostics[i] = (struct quire_diagnostic){(enum quire_level)entry->level,
                                                         entry->name,
                                                         entry->text,
                                                         diagnostic->detail.data,
                                                         context->sources.items[position.file].name,
                                                         position.line,
                                                         position.column};
        page->is_incomplete = page->is_incomplete || entry->urgency == URGENCY_FAILURE;
    }
}

static struct quire_page *publish(struct quire_page *page)
{
    struct context *context = &page->document.context;
    jmp_buf failure;
    if (setjmp(failure))
        context->is_out_of_memory = true;
    if (context->is_out_of_memory) {
        quire_free(page);
        return NULL;
    }
    context->arena.failure = &failure;
    publish_metadata(&context->arena, &page->document.metadata);
    publish_diagnostics(page);
    context->arena.failure = NULL;
    return page;
}

struct quire_page *quire_compile_file(const char *path)
{
    struct quire_page *page = create_page();
    if (!page)
        return NULL;
    compile_file(&page->document, path, &page->options);
    return publish(page);
}

struct quire_page *quire_compile_memory(const char *name, const void *bytes, size_t length)
{
    struct quire_page *page = create_page();
    if (!page)
        return NULL;
    compile_memory(&page->document, name, (struct slice){bytes, length}, &page->options);
    return publish(page);
}

void quire_free(struct quire_page *page)
{
    if (page)
        compile_free(&page->document);
    free(page);
}

const struct quire_diagnostic *quire_diagnostic(const struct quire_page *page, size_t index)
{
    return index < page->document.context.diagnostics.count ? &page->diagnostics[index] : NULL;
}

const char *quire_metadata(const struct quire_page *page, const char *key)
{
    static const char *const languages[] = {
        [LANGUAGE_UNKNOWN] = "", [LANGUAGE_MAN] = "man", [LANGUAGE_MDOC] = "mdoc"};
    const struct metadata *metadata = &page->document.metadata;
    const struct metadata_key *known = SLICE_SEARCH(slice_of(key), metadata_keys);
    if (known)
        return ((const struct slice *)(const void *)((const char *)metadata + known->offset))->data;
    return strcmp(key, "language") == 0 ? languages[metadata->language] : NULL;
}

const char *quire_name(const struct quire_page *page, size_t index)
{
    const struct metadata *metadata = &page->document.metadata;
    return index < metadata->names.count ? metadata->names.items[index].data : NULL;
}

/* A `struct quire_node` is never defined: it is a `struct node` that callers cannot look into. */
static const struct node *inside(const struct quire_node *node)
{
    return (const struct node *)node;
}

static const struct quire_node *outside(const struct node *node)
{
    return (const struct quire_node *)node;
}

const struct quire_node *quire_root(const struct quire_page *page)
{
    return outside(page->document.root);
}

const struct quire_node *quire_node_child(const struct quire_node *node)
{
    return outside(inside(node)->child);
}

const struct quire_node *quire_node_next(const struct quire_node *node)
{
    return outside(inside(node)->next);
}

const struct quire_node *quire_node_parent(const struct quire_node *node)
{
    return outside(inside(node)->parent);
}

const char *quire_node_kind(const struct quire_node *node)
{
    return node_kind_name(inside(node)->kind);
}

const char *quire_node_variant(const struct quire_node *node)
{
    return node_variant_name(inside(node));
}

unsigned quire_node_line(const struct quire_node *node)
{
    return inside(node)->position.line;
}

int quire_node_follows_space(const struct quire_node *node)
{
    return inside(node)->gap != GAP_NONE;
}

const char *quire_node_text(const struct quire_node *node, size_t *length)
{
    const enum node_kind kind = inside(node)->kind;
    struct slice text = {0};
    if (kind == NODE_TEXT || kind == NODE_ANCHOR)
        text = inside(node)->text;
    else if (kind == NODE_LINK || kind == NODE_REFERENCE)
        text = inside(node)->link->target;
    *length = text.length;
    return text.length ? text.data : "";
}

struct rendering {
    struct compile_options options;
    struct dictionaries dictionaries;
    struct document document;
    quire_writer *write;
    void *user;
    struct output output;
    char option_list[];
};

static bool forward(void *user, const char *bytes, size_t length)
{
    const struct rendering *rendering = user;
    return rendering->write(rendering->user, bytes, length) == 0;
}

static bool take_options(struct rendering *rendering)
{
    struct format_options *look = &rendering->options.format_options;
    char *rest = NULL;
    look->dictionaries = &rendering->dictionaries;
    for (const char *option = strtok_r(rendering->option_list, ",", &rest); option;
         option = strtok_r(NULL, ",", &rest))
        if (format_take_option(look, option))
            return false;
    return !format_settle_options(rendering->options.format, look);
}

/* A page can ask for the device and the width, so each rendering compiles its text afresh. */
static enum quire_status render(struct rendering *rendering, const struct quire_page *page)
{
    const struct source *source = page->document.context.sources.items;
    const struct context *context = &rendering->document.context;
    const struct format *format = rendering->options.format;
    struct format_options *look = &rendering->options.format_options;
    if (format->open_book && !(look->book = format->open_book(look)))
        return QUIRE_NO_MEMORY;
    if (compile_decoded(&rendering->document, source, &rendering->options))
        compile_render(&rendering->document, &rendering->options, &rendering->output);
    if ((look->book && !format->close_book(look->book, &rendering->output)) ||
        context->is_out_of_memory)
        return QUIRE_NO_MEMORY;
    if (!output_flush(&rendering->output))
        return QUIRE_WRITE_FAILED;
    return page->is_incomplete || context->has_verdict ? QUIRE_INCOMPLETE : QUIRE_OK;
}

enum quire_status quire_render(const struct quire_page *page, const char *format,
                               const char *options, quire_writer *write, void *user)
{
    const struct slice list = slice_of(options ? options : "");
    if (!format_by_name(slice_of(format)))
        return QUIRE_UNKNOWN_FORMAT;
    if (!page->document.root)
        return QUIRE_INCOMPLETE;
    struct rendering *rendering = calloc(1, sizeof(*rendering) + list.length + 1);
    if (!rendering)
        return QUIRE_NO_MEMORY;
    rendering->options = compile_defaults();
    rendering->options.limits_stack = true;
    rendering->options.format = format_by_name(slice_of(format));
    rendering->write = write;
    rendering->user = user;
    memcpy(rendering->option_list, list.data, list.length);
    output_start(&rendering->output, forward, rendering);
    const enum quire_status status =
        take_options(rendering) ? render(rendering, page) : QUIRE_BAD_OPTION;
    compile_free(&rendering->document);
    arena_free(&rendering->dictionaries.arena);
    free(rendering);
    return status;
}
