/* Finding the pages that man is asked for, and showing them or their paths. */
#include "cli/man.h"

#include "base/sandbox.h"
#include "console/sink.h"
#include "explain/builtin.h"
#include "manual/page.h"
#include "term/term.h"

#include <unistd.h>

static enum tool_status report_failure(const struct find_failure *failure)
{
    static const enum tool_status statuses[] = {[FIND_NO_PAGE] = TOOL_NOT_FOUND,
                                                [FIND_NO_NAME] = TOOL_USAGE,
                                                [FIND_NO_FILE] = TOOL_NOT_FOUND,
                                                [FIND_ERROR] = TOOL_FAILURE};
    /* Editors look for man-db's "No manual entry" at the start of the line. */
    if (failure->kind == FIND_NO_FILE || failure->kind == FIND_ERROR)
        (void)fputs("quire: ", stderr);
    tool_say(stderr, failure->message);
    if (failure->advice.length)
        tool_say(stderr, failure->advice);
    return statuses[failure->kind];
}

/* Returns the status of the last word that named no page, if any. */
static enum tool_status find(const struct man_request *request, struct lookup *lookup,
                             struct lookup_pages *pages)
{
    struct find_request with_aliases = request->find;
    with_aliases.find_alias = builtin_or_alias_find;
    const struct find_result result = find_pages(lookup, &with_aliases);
    enum tool_status status = TOOL_SUCCESS;
    for (size_t i = 0; i < result.failures.count; i++)
        status = report_failure(&result.failures.items[i]);
    *pages = result.pages;
    return status;
}

enum tool_status man_print_paths(const struct man_request *request, struct lookup *lookup)
{
    struct lookup_pages pages;
    sandbox_enter();
    const enum tool_status status = find(request, lookup, &pages);
    const bool is_terminal = isatty(STDOUT_FILENO);
    for (size_t i = 0; i < pages.count; i++) {
        const struct lookup_page *page = &pages.items[i];
        if (!page->path || !(request->locations & LOCATION_SOURCE || page->is_formatted))
            continue;
        const char *path = lookup_real_path(lookup->arena, page);
        if (is_terminal)
            tool_say(stdout, slice_of(path));
        else
            puts(path);
    }
    return status;
}

struct display {
    const struct man_request *request;
    struct document *document;
    struct man_look look;
    struct sink sink;
    bool has_output;
};

static void start_page(struct display *display, const struct lookup_page *page)
{
    const struct compile_options *compile = &display->look.options.compile;
    const struct metadata *metadata = &display->document->metadata;
    if (display->has_output && compile->format->separate && !display->request->wants_source)
        compile->format->separate(&compile->format_options, &display->sink.output);
    if (!display->has_output)
        display->sink.first_term = page->start;
    display->has_output = true;
    sink_start_page(&display->sink, page->name.length ? page->name : metadata->title,
                    page->name.length ? page->section : metadata->section);
}

static void copy_page(struct display *display, const struct lookup_page *page)
{
    const struct compile_options *compile = &display->look.options.compile;
    struct slice text;
    if (!page_read_text(display->document, page, compile, &text))
        return;
    start_page(display, page);
    if (display->request->wants_source && !isatty(STDOUT_FILENO))
        output_write(&display->sink.output, text);
    else
        page_write_text(&display->sink.output, text,
                        compile->format_options.styling != STYLING_PLAIN);
}

/* A page that only lacks something it includes is no failure, or Neovim would show none of it. */
static bool lacks_only_includes(const struct document *document)
{
    const struct context *context = &document->context;
    for (size_t i = 0; i < context->diagnostics.count; i++) {
        const enum message message = context->diagnostics.items[i].message;
        if (message_entry(message)->urgency == URGENCY_FAILURE &&
            message != MESSAGE_INCLUDE_FAILED && message != MESSAGE_INCLUDE_OUTSIDE)
            return false;
    }
    return !context->is_out_of_memory && document->root && document->root->child;
}

/* Returns whether the page counts as shown. */
static bool show_page(struct display *display, const struct lookup_page *page)
{
    struct compile_options *compile = &display->look.options.compile;
    struct document *document = display->document;
    const char *usual_locale = compile->format_options.locale;
    /* In a tree, a page outside the folders of translations is English whatever -L asked for. */
    if (page->is_named_by_path && display->request->manpath.locale)
        compile->format_options.locale = display->request->manpath.locale;
    const bool is_for_terminal =
        compile->format == &term_utf8_format || compile->format == &term_ascii_format;
    if (display->request->wants_source || (page->is_formatted && is_for_terminal)) {
        copy_page(display, page);
    } else if (page_compile(document, page, compile)) {
        start_page(display, page);
        compile_render(document, compile, &display->sink.output);
    }
    compile->format_options.locale = usual_locale;
    if (document->context.diagnostics.count)
        output_flush(&display->sink.output);
    return tool_report(&document->context) || lacks_only_includes(document);
}

static bool show_pages(struct display *display, const struct lookup_pages *pages)
{
    const struct format *format = display->look.options.compile.format;
    struct format_options *look = &display->look.options.compile.format_options;
    struct output *output = &display->sink.output;
    const bool is_book = format->open_book && !display->request->wants_source;
    bool has_memory = !is_book || (look->book = format->open_book(look));
    bool is_whole = true;
    for (size_t i = 0; has_memory && i < pages->count && !output->failed; i++)
        is_whole = show_page(display, &pages->items[i]) && is_whole;
    if (look->book)
        has_memory = format->close_book(look->book, output);
    if (!has_memory)
        tool_complain("out of memory", NULL);
    return is_whole && has_memory;
}

static bool open_sink(struct display *display)
{
    struct man_look *look = &display->look;
    if (!sink_open_recoded(&display->sink, look->is_paged ? &look->pager : NULL,
                           look->is_recoded ? &look->converter : NULL))
        return false;
    sandbox_enter();
    sink_listen(&display->sink, &look->options.compile.format_options);
    return true;
}

static enum tool_status show_and_close(struct display *display, const struct lookup_pages *pages)
{
    const bool is_shown = !pages->count || show_pages(display, pages);
    if (!sink_close(&display->sink))
        return display->sink.has_pager_failed ? TOOL_CHILD_FAILURE : TOOL_FAILURE;
    return is_shown ? TOOL_SUCCESS : TOOL_FAILURE;
}

/* The sink is opened first, as even to find pages may be to read some. */
static enum tool_status find_and_page(struct display *display, struct lookup *lookup)
{
    struct lookup_pages pages;
    if (!open_sink(display))
        return TOOL_FAILURE;
    const enum tool_status found = find(display->request, lookup, &pages);
    const enum tool_status shown = show_and_close(display, &pages);
    return shown ? shown : found;
}

static enum tool_status find_and_read(struct display *display, struct lookup *lookup)
{
    struct lookup_pages pages;
    const enum tool_status found = find(display->request, lookup, &pages);
    if (found && !pages.count)
        return found;
    enum tool_status shown = read_show(&display->look, lookup, &pages);
    if (shown == TOOL_KEEP_GOING)
        shown = open_sink(display) ? show_and_close(display, &pages) : TOOL_FAILURE;
    return shown ? shown : found;
}

enum tool_status man_show(struct tool *tool, const struct man_request *request,
                          struct lookup *lookup)
{
    struct display *display = arena_allocate(&tool->arena, sizeof(*display));
    display->request = request;
    display->document = &tool->document;
    display->has_output = false;
    enum tool_status status = TOOL_USAGE;
    if (man_settle_look(&tool->arena, request, lookup->manpath, &display->look))
        status = display->look.uses_reader ? find_and_read(display, lookup)
                                           : find_and_page(display, lookup);
    man_free_look(&display->look);
    return status;
}
