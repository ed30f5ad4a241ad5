/* Formatting the pages that man found, to suit the terminal, the pager or the pipe. */
#include "cli/man.h"

#include "cli/options.h"
#include "console/sink.h"
#include "console/terminal.h"
#include "manual/page.h"
#include "term/term.h"

#include <stdlib.h>
#include <unistd.h>

struct display {
    const struct man_request *request;
    struct document *document;
    struct options options;
    struct sink sink;
    bool has_output;
};

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

static bool take(struct arena *arena, struct options *options, int letter, const char *argument)
{
    return options_take(options, letter, (char *)arena_copy(arena, slice_of(argument)).data);
}

/* Each source of -O options overrides those before it, so a repeat between two is no error. */
static bool take_outputs(struct arena *arena, struct options *options,
                         const struct strings *outputs, size_t start, size_t end)
{
    struct format_options *look = &options->compile.format_options;
    const unsigned earlier = look->given;
    look->given = 0;
    for (size_t i = start; i < end; i++)
        if (!take(arena, options, 'O', outputs->items[i]))
            return false;
    look->given |= earlier;
    return true;
}

/*
 * Options from man.conf and MANOPT hold for every run, so they yield to what this run needs: an
 * editor sets MANWIDTH, and `man ls | grep` wants no escape sequences.
 */
static void suit_reader(struct options *options, const struct man_request *request)
{
    struct format_options *look = &options->compile.format_options;
    if (!format_has_option(look, "width") || terminal_has_chosen_width())
        look->width = terminal_page_width();
    if (look->styling == STYLING_SGR && is_set("GROFF_NO_SGR"))
        look->styling = STYLING_OVERSTRIKE;
    if (!request->format && !is_set("MAN_KEEP_FORMATTING") && !isatty(STDOUT_FILENO))
        look->styling = STYLING_PLAIN;
}

bool man_settle_options(struct arena *arena, struct options *options,
                        const struct man_request *request, const struct manpath *manpath)
{
    struct format_options *look = &options->compile.format_options;
    const struct strings *outputs = &request->outputs;
    const char *format = request->format || !request->encoding          ? request->format
                         : options_is_utf8(slice_of(request->encoding)) ? "utf8"
                                                                        : "ascii";
    options_start(options);
    if (!take_outputs(arena, options, &manpath->output_options, 0, manpath->output_options.count) ||
        !take_outputs(arena, options, outputs, 0, request->standing_outputs))
        return false;
    suit_reader(options, request);
    if (!take_outputs(arena, options, outputs, request->standing_outputs, outputs->count) ||
        (format && !take(arena, options, 'T', format)) ||
        (request->wants_warnings && !take(arena, options, 'W', "warning")))
        return false;
    look->hyphenate = look->hyphenate && !request->avoids_hyphenation;
    look->justify = look->justify && !request->avoids_justification;
    /* Chinese and Japanese have no spaces to break at, and no other text is affected. */
    look->whole = true;
    if (look->tag && !*look->tag && request->find.word_count)
        look->tag = request->find.words[request->find.word_count - 1];
    return options_finish(options);
}

static void start_page(struct display *display, const struct lookup_page *page)
{
    const struct compile_options *compile = &display->options.compile;
    const struct metadata *metadata = &display->document->metadata;
    if (display->has_output && compile->format->separate && !display->request->wants_source)
        compile->format->separate(&compile->format_options, &display->sink.output);
    display->has_output = true;
    sink_start_page(&display->sink, page->name.length ? page->name : metadata->title,
                    page->name.length ? page->section : metadata->section);
}

static void copy_page(struct display *display, const struct lookup_page *page)
{
    const struct compile_options *compile = &display->options.compile;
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

/* Returns whether the page was shown whole. */
static bool show_page(struct display *display, const struct lookup_page *page)
{
    const struct compile_options *compile = &display->options.compile;
    struct document *document = display->document;
    const bool is_for_terminal =
        compile->format == &term_utf8_format || compile->format == &term_ascii_format;
    if (display->request->wants_source || (page->is_formatted && is_for_terminal)) {
        copy_page(display, page);
    } else if (page_compile(document, page, compile)) {
        start_page(display, page);
        compile_render(document, compile, &display->sink.output);
    }
    if (document->context.diagnostics.count)
        output_flush(&display->sink.output);
    return tool_report(&document->context);
}

static bool show_pages(struct display *display, const struct lookup_pages *pages)
{
    const struct format *format = display->options.compile.format;
    struct format_options *look = &display->options.compile.format_options;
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

enum tool_status man_show(struct tool *tool, const struct man_request *request,
                          const struct manpath *manpath, const struct lookup_pages *pages)
{
    struct display *display = arena_allocate(&tool->arena, sizeof(*display));
    struct sink *sink = &display->sink;
    display->request = request;
    display->document = &tool->document;
    display->has_output = false;
    if (!man_settle_options(&tool->arena, &display->options, request, manpath))
        return TOOL_USAGE;
    if (!sink_open(sink, !request->format && !request->avoids_pager && !request->wants_source &&
                             isatty(STDOUT_FILENO)))
        return TOOL_FAILURE;
    sink->pager.command = request->pager;
    sink->pager.fallback = manpath->pager;
    sink->pager.prompt = request->prompt;
    sink_listen(sink, &display->options.compile.format_options);
    const bool is_whole = show_pages(display, pages);
    arena_free(&display->options.dictionaries.arena);
    if (!sink_close(sink))
        return sink->has_pager_failed ? TOOL_CHILD_FAILURE : TOOL_FAILURE;
    return is_whole ? TOOL_SUCCESS : TOOL_FAILURE;
}
