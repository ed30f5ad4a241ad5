/* `quire FILE...`: formats files, with the command line of mandoc(1). */
#include "base/integer.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "cli/report.h"
#include "cli/sink.h"

#include <getopt.h>
#include <unistd.h>

static const char usage[] =
    "usage: quire [-acl] [-I os=name] [-K encoding] [-man | -mdoc] [-O options]\n"
    "             [-T format] [-W level] [file ...]\n";

static const char help[] =
    "\nFormats manual pages, or standard input.\n\n"
    "  -T format    locale (the default), ascii, utf8, lint, tree\n"
    "  -O options   width=N, indent=N, justify, hyphenate, sgr, plain, mdoc\n"
    "  -W level     report from base, style, warning, error or unsupp up;\n"
    "               no-NAME silences one message, and stop ends at the first bad page\n"
    "  -K encoding  of the input, if it is not to be detected\n"
    "  -I os=name   the system for pages that name none\n"
    "  -man, -mdoc  the language, if it is not to be detected\n"
    "  -a, -l       use a pager on a terminal; -c does not\n"
    "  --help, --version\n\n"
    "The manual is quire(1).\n";

enum { KEEP_GOING = -1, OPTION_HELP = 256, OPTION_VERSION };

static int read_options(struct options *options, bool *is_paged, int count, char **arguments)
{
    static const struct option long_options[] = {{"help", no_argument, NULL, OPTION_HELP},
                                                 {"version", no_argument, NULL, OPTION_VERSION},
                                                 {0}};
    for (int letter;
         (letter = getopt_long(count, arguments, "aclI:K:m:O:T:W:", long_options, NULL)) != -1;) {
        if (letter == OPTION_HELP || letter == OPTION_VERSION) {
            if (letter == OPTION_HELP)
                printf("%s%s", usage, help);
            else
                puts("quire " QUIRE_VERSION);
            return 0;
        }
        if (letter == '?')
            (void)fputs(usage, stderr);
        if (letter == 'a' || letter == 'c' || letter == 'l')
            *is_paged = letter != 'c';
        else if (letter == '?' || !options_take(options, letter, optarg))
            return report_status_of(LEVEL_BAD_ARGUMENT);
    }
    return options_finish(options) ? KEEP_GOING : report_status_of(LEVEL_BAD_ARGUMENT);
}

struct run {
    struct options options;
    struct document document;
    struct sink sink;
    bool has_output;
    int status;
};

/* Returns whether to go on to the next file. */
static bool format_file(struct run *run, const char *path)
{
    const struct compile_options *compile = &run->options.compile;
    struct context *context = &run->document.context;
    struct output *output = &run->sink.output;
    const bool has_tree = compile_file(&run->document, path, compile);
    const bool stops = run->options.stops && context->has_verdict;
    if (has_tree && !stops) {
        if (run->has_output && compile->format->separate)
            compile->format->separate(&compile->format_options, output);
        run->has_output = true;
        sink_start_page(&run->sink, run->document.metadata.title, run->document.metadata.section);
        compile_render(&run->document, compile, output);
    }
    if (context->diagnostics.count)
        output_flush(output);
    report_diagnostics(context, options_is_lint(&run->options) ? stdout : stderr);
    run->status = integer_max(run->status, report_status(context));
    return !stops && !output->failed;
}

static void format_files(struct run *run, int count, char **paths)
{
    const struct format *format = run->options.compile.format;
    struct format_options *look = &run->options.compile.format_options;
    bool has_memory =
        !format->open_book || (look->book = format->open_book(look, &run->sink.output));
    if (has_memory && !count)
        format_file(run, NULL);
    for (int i = 0;
         has_memory && i < count && format_file(run, strcmp(paths[i], "-") ? paths[i] : NULL);)
        i++;
    if (look->book)
        has_memory = format->close_book(look->book, &run->sink.output);
    if (has_memory)
        return;
    report_problem(LEVEL_SYSTEM_ERROR, "out of memory", SLICE(""));
    run->status = report_status_of(LEVEL_SYSTEM_ERROR);
}

int command_format(int count, char **arguments)
{
    struct run run;
    bool is_paged = false;
    options_start(&run.options);
    run.status = read_options(&run.options, &is_paged, count, arguments);
    if (run.status != KEEP_GOING)
        return run.status;
    is_paged = is_paged && isatty(STDOUT_FILENO) && !options_is_lint(&run.options);
    int *width = &run.options.compile.format_options.width;
    if (is_paged && !run.options.has_width && sink_terminal_width() > 1)
        *width = integer_min(*width, sink_terminal_width() - 1);
    if (!sink_open(&run.sink, is_paged))
        return report_status_of(LEVEL_SYSTEM_ERROR);
    sink_listen(&run.sink, &run.options.compile.format_options);
    run.document = (struct document){0};
    run.has_output = false;
    run.status = 0;
    format_files(&run, count - optind, arguments + optind);
    compile_free(&run.document);
    arena_free(&run.options.dictionaries.arena);
    return sink_close(&run.sink) ? run.status : report_status_of(LEVEL_SYSTEM_ERROR);
}
