/* `quire nroff` and `quire groff`: stand-ins for the programs that others call to format a page. */
#include "cli/nroff.h"
#include "cli/commands.h"
#include "console/report.h"
#include "console/sink.h"

#include <unistd.h>

/* What `.tm` says goes out bare, as makefiles collect it to build an index. */
static void pass_on_messages(struct context *context)
{
    size_t kept = 0;
    for (size_t i = 0; i < context->diagnostics.count; i++) {
        const struct diagnostic diagnostic = context->diagnostics.items[i];
        if (diagnostic.message == MESSAGE_PAGE_MESSAGE)
            tool_say(stderr, diagnostic.detail);
        else
            context->diagnostics.items[kept++] = diagnostic;
    }
    context->diagnostics.count = kept;
}

/* Returns false if some of the text was lost. A mere warning is no failure, as in groff. */
static bool format_file(struct document *document, const struct nroff_request *request,
                        const char *path, struct output *output)
{
    const struct compile_options *options = &request->options.compile;
    if (compile_file(document, strcmp(path, "-") ? path : NULL, options) && !request->is_silent)
        compile_render(document, options, output);
    output_flush(output);
    pass_on_messages(&document->context);
    return tool_report(&document->context);
}

/* Each manual stands alone, but the files of a document with pages are one input. */
static bool format_files(struct tool *tool, struct nroff_request *request, char **paths,
                         size_t count, struct output *output)
{
    const struct format *format = request->options.compile.format;
    struct format_options *look = &request->options.compile.format_options;
    bool is_whole = true;
    if (request->mode.has_pages) {
        request->mode.more_paths = paths + 1;
        request->mode.more_count = count - 1;
        count = 1;
    }
    if (format->open_book && !request->is_silent && !(look->book = format->open_book(look)))
        return false;
    for (size_t i = 0; i < count; i++)
        is_whole = format_file(&tool->document, request, paths[i], output) && is_whole;
    return (!look->book || format->close_book(look->book, output)) && is_whole;
}

static int run(struct tool *tool, int count, char **arguments)
{
    struct nroff_request *request = ARENA_NEW(&tool->arena, struct nroff_request);
    struct sink *sink = arena_allocate(&tool->arena, sizeof(*sink));
    char *standard_input = "-";
    const enum tool_status status = nroff_read_options(tool, request, count, arguments);
    if (status != TOOL_KEEP_GOING)
        return status;
    compile_as_nroff(&request->options.compile, &request->mode);
    iconv_t converter;
    const bool is_recoded = request->is_latin1 && recode_open(&converter, "ISO-8859-1");
    if (!sink_open_recoded(sink, NULL, is_recoded ? &converter : NULL))
        return TOOL_FAILURE;
    const bool is_whole = optind < count
                              ? format_files(tool, request, arguments + optind,
                                             (size_t)(count - optind), &sink->output)
                              : format_files(tool, request, &standard_input, 1, &sink->output);
    arena_free(&request->options.dictionaries.arena);
    const bool is_written = sink_close(sink);
    if (is_recoded)
        iconv_close(converter);
    return is_written && is_whole ? TOOL_SUCCESS : TOOL_FAILURE;
}

int command_nroff(int count, char **arguments)
{
    return tool_run_as("nroff", TOOL_FAILURE, run, count, arguments);
}

int command_groff(int count, char **arguments)
{
    return tool_run_as("groff", TOOL_FAILURE, run, count, arguments);
}
