/* `quire FILE...`: formats files, with the command line of mandoc(1). */
#include "base/integer.h"
#include "base/pool.h"
#include "base/sandbox.h"
#include "cli/batch.h"
#include "cli/commands.h"
#include "cli/tool.h"
#include "console/report.h"
#include "console/terminal.h"

#include <getopt.h>
#include <stdlib.h>
#include <unistd.h>

static const char usage[] =
    "usage: quire [-acl] [-I os=name] [-j jobs] [-K encoding] [-man | -mdoc]\n"
    "             [-O options] [-T format] [-W level] [file ...]\n"
    "       quire command [argument ...]\n";

static const char help[] =
    "\nFormats manual pages, or standard input.\n\n"
    "  -T format    locale (the default), ascii, utf8, html, markdown, man, json,\n"
    "               pdf, ps, lint, tree\n"
    "  -O options   width=N, indent=N, justify, hyphenate, sgr, plain, and more\n"
    "  -W level     report from base, style, warning, error or unsupp up;\n"
    "               no-NAME silences one message, and stop ends at the first bad page\n"
    "  -j jobs      how many files to work on at once; one to a core by default\n"
    "  -K encoding  of the input, if it is not to be detected\n"
    "  -I os=name   the system for pages that name none\n"
    "  -man, -mdoc  the language, if it is not to be detected\n"
    "  -a, -l       use a pager on a terminal; -c does not\n"
    "  --help, --version\n\n"
    "Commands, each with its own --help:\n"
    "  man, explain               show a page, or the options of a command line\n"
    "  read                       read pages with links, an outline and search\n"
    "  apropos, whatis, search    find pages by keyword, by name, or in plain words\n"
    "  makewhatis, mandb          build the index\n"
    "  site                       make a static web site of manuals\n"
    "  diff                       show what changed between two editions of a page\n"
    "  nroff, groff               stand in for those programs\n"
    "  manpath, lexgrog, soelim, demandoc\n\n"
    "The manual is quire(1).\n";

static const struct pager_choice usual_pager = {0};

enum { OPTION_VERSION = 256 };

enum intent { INTENT_FORMAT, INTENT_HELP, INTENT_VERSION, INTENT_LOOK_UP, INTENT_UNCLEAR };

struct run {
    struct options options;
    struct batch_request request;
    bool is_paged;
    struct sink sink;
};

static bool take_workers(struct run *run, const char *argument)
{
    char *end;
    const long workers = strtol(argument, &end, 10);
    run->request.workers = (size_t)integer_clamp(workers, 1, POOL_SLOTS);
    if (*end || workers < 1)
        report_problem(LEVEL_BAD_ARGUMENT, "-j takes a number from 1 up", slice_of(argument));
    return !*end && workers >= 1;
}

static enum intent take_option(struct run *run, int letter)
{
    switch (letter) {
    case 'a':
    case 'c':
    case 'l':
        run->is_paged = letter != 'c';
        return INTENT_FORMAT;
    case 'f':
    case 'k':
    case 'w':
        return INTENT_LOOK_UP;
    case 'h':
        return INTENT_HELP;
    case OPTION_VERSION:
        return INTENT_VERSION;
    case 'j':
        return take_workers(run, optarg) ? INTENT_FORMAT : INTENT_UNCLEAR;
    case '?':
        (void)fputs(usage, stderr);
        return INTENT_UNCLEAR;
    default:
        return options_take(&run->options, letter, optarg) ? INTENT_FORMAT : INTENT_UNCLEAR;
    }
}

static enum intent read_options(struct run *run, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, OPTION_VERSION}, {0}};
    for (int letter; (letter = getopt_long(count, arguments, "acfhklwI:j:K:m:O:T:W:", long_options,
                                           NULL)) != -1;) {
        const enum intent intent = take_option(run, letter);
        if (intent != INTENT_FORMAT)
            return intent;
    }
    run->is_paged = run->is_paged && !options_is_lint(&run->options) && isatty(STDOUT_FILENO) &&
                    pager_is_wanted(&usual_pager);
    options_offer_sgr(&run->options, run->is_paged ? &usual_pager : NULL);
    return options_finish(&run->options) ? INTENT_FORMAT : INTENT_UNCLEAR;
}

static int format_files(struct run *run, int count, char **paths)
{
    char *standard_input = "-";
    struct format_options *look = &run->options.compile.format_options;
    const int columns = run->sink.is_paged && !format_has_option(look, "width")
                            ? terminal_columns(STDOUT_FILENO)
                            : 0;
    if (columns > 1)
        look->width = integer_min(look->width, columns - 1);
    sink_listen(&run->sink, look);
    run->request.paths = count ? paths : &standard_input;
    run->request.count = count ? (size_t)count : 1;
    const int status = batch_format(&run->request, &run->options, &run->sink);
    arena_free(&run->options.dictionaries.arena);
    return status;
}

static int run_command(struct tool *tool, int count, char **arguments)
{
    /* Most of it is the output's buffer, which needs no clearing. */
    struct run *run = arena_allocate(&tool->arena, sizeof(*run));
    run->request = (struct batch_request){.document = &tool->document};
    run->is_paged = false;
    options_start(&run->options);
    options_take_environment(&run->options, &tool->arena);
    const enum intent intent = read_options(run, count, arguments);
    if (intent == INTENT_UNCLEAR)
        return report_status_of(LEVEL_BAD_ARGUMENT);
    if (intent == INTENT_LOOK_UP) {
        optind = 0; /* Which makes getopt start again. */
        return command_man(count, arguments);
    }
    if (!sink_open(&run->sink, run->is_paged && intent == INTENT_FORMAT ? &usual_pager : NULL))
        return report_status_of(LEVEL_SYSTEM_ERROR);
    sandbox_enter();
    int status = 0;
    if (intent == INTENT_FORMAT)
        status = format_files(run, count - optind, arguments + optind);
    else if (intent == INTENT_HELP)
        output_format(&run->sink.output, "%s%s", usage, help);
    else
        output_string(&run->sink.output, "quire " QUIRE_VERSION "\n");
    return sink_close(&run->sink) ? status : report_status_of(LEVEL_SYSTEM_ERROR);
}

int command_format(int count, char **arguments)
{
    return tool_run_as("quire", report_status_of(LEVEL_SYSTEM_ERROR), run_command, count,
                       arguments);
}
