/* `demandoc`: prints the text of pages without their markup, for a spelling checker. */
#include "base/integer.h"
#include "cli/commands.h"
#include "cli/tool.h"
#include "compile.h"
#include "console/bare.h"
#include "console/report.h"
#include "tree/walk.h"

#include <getopt.h>

static const char usage[] = "usage: demandoc [-w] [file ...]\n";

static const char help[] = "Prints the text of pages, each line where it is in the source.\n\n"
                           "  -w  one word to a line\n"
                           "  --help, --version\n\n"
                           "The manual is quire-demandoc(1).\n";

static int write_file(struct tool *tool, const char *path, bool lists_words)
{
    const struct compile_options options = compile_defaults();
    struct document *document = &tool->document;
    const bool has_tree = compile_file(document, strcmp(path, "-") ? path : NULL, &options);
    arena_reset(&tool->arena);
    if (has_tree && lists_words)
        bare_write_words(node_text(&tool->arena, document->root), stdout);
    else if (has_tree)
        bare_write_lines(document->root, stdout);
    return tool_report(&document->context) ? TOOL_SUCCESS : report_status_of(LEVEL_SYSTEM_ERROR);
}

static int run(struct tool *tool, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'}, {0}};
    bool lists_words = false;
    for (int letter; (letter = getopt_long(count, arguments, "ikmpw", long_options, NULL)) != -1;) {
        if (!strchr("ikmpw", letter))
            return tool_answer(letter, usage, help) ? report_status_of(LEVEL_BAD_ARGUMENT) : 0;
        lists_words = lists_words || letter == 'w';
    }
    int status = optind < count ? TOOL_SUCCESS : write_file(tool, "-", lists_words);
    for (int i = optind; i < count; i++)
        status = integer_max(status, write_file(tool, arguments[i], lists_words));
    return status;
}

int command_demandoc(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
