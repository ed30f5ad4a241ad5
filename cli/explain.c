/* `quire explain`: prints the entries of a command's page for the options on a command line. */
#include "explain/explain.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "cli/tool.h"
#include "console/terminal.h"

#include <getopt.h>
#include <stdlib.h>
#include <unistd.h>

static const char usage[] = "usage: quire explain [-M path] command [argument ...]\n";

static const char help[] = "Prints what the manual says about each option of a command line.\n"
                           "Nothing is run.\n\n"
                           "  -M, --manpath=PATH  where to look\n"
                           "  --help, --version\n\n"
                           "The manual is quire-explain(1).\n";

static bool settle_options(struct options *options)
{
    struct format_options *look = &options->compile.format_options;
    options_start(options);
    look->width = terminal_page_width();
    look->needs_meaning = look->whole = true;
    look->styling =
        getenv("TERM") && terminal_takes_controls(STDOUT_FILENO) ? STYLING_SGR : STYLING_PLAIN;
    return options_finish(options);
}

static enum tool_status print_answers(const struct answers *answers)
{
    enum tool_status status = TOOL_SUCCESS;
    for (size_t i = 0; i < answers->count; i++) {
        const struct answer *answer = &answers->items[i];
        if (answer->kind == ANSWER_ENTRY) {
            printf("\n%.*s", SLICE_PRINTF(answer->text));
        } else if (answer->kind == ANSWER_TITLE) {
            (void)fputs(i ? "\n" : "", stdout);
            tool_say(stdout, answer->text);
        } else {
            (void)fflush(stdout);
            tool_say(stderr, answer->text);
            status = TOOL_NOT_FOUND;
        }
    }
    (void)fflush(stdout);
    return status;
}

static int explain(struct tool *tool, const struct manpath *manpath, int count, char **words)
{
    struct options options;
    struct lookup lookup = {.arena = &tool->arena, .manpath = manpath};
    if (!settle_options(&options))
        return TOOL_FAILURE;
    const struct answers answers = explain_command(&lookup, &options.compile, count, words);
    enum tool_status status = print_answers(&answers);
    for (size_t i = 0; i < answers.documents.count; i++) {
        if (!tool_report(&answers.documents.items[i]->context))
            status = TOOL_FAILURE;
        compile_free(answers.documents.items[i]);
    }
    return status;
}

static int run(struct tool *tool, int count, char **arguments)
{
    static const struct option long_options[] = {{"help", no_argument, NULL, 'h'},
                                                 {"manpath", required_argument, NULL, 'M'},
                                                 {"version", no_argument, NULL, 'V'},
                                                 {0}};
    struct manpath_request request = {.sections = "1:8:6"};
    struct manpath manpath;
    for (int letter; (letter = getopt_long(count, arguments, "+hM:", long_options, NULL)) != -1;) {
        if (letter != 'M')
            return tool_answer(letter, usage, help);
        request.path = optarg;
    }
    if (optind == count)
        return tool_answer('?', usage, help);
    if (!tool_find_manpath(&tool->arena, &request, &manpath))
        return TOOL_USAGE;
    return explain(tool, &manpath, count - optind, arguments + optind);
}

int command_explain(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
