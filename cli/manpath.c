/* `manpath`: prints the manual path. */
#include "cli/commands.h"
#include "cli/tool.h"

#include <getopt.h>

static const char usage[] = "usage: manpath [-cgq] [-C file] [-m systems]\n";

static const char help[] = "Prints the folders in which man looks for pages.\n\n"
                           "  -C, --config-file=FILE  in place of the usual configuration\n"
                           "  -g, --global            only the system's own folders\n"
                           "  -m, --systems=LIST      the folders of other systems' pages\n"
                           "  -q, --quiet             no warning if the path is empty\n"
                           "  --help, --version\n\n"
                           "The manual is quire-manpath(1).\n";

static int run(struct tool *tool, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"catpath", no_argument, NULL, 'c'},       {"config-file", required_argument, NULL, 'C'},
        {"debug", no_argument, NULL, 'd'},         {"global", no_argument, NULL, 'g'},
        {"help", no_argument, NULL, 'h'},          {"quiet", no_argument, NULL, 'q'},
        {"systems", required_argument, NULL, 'm'}, {"usage", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'V'},       {0}};
    struct manpath_request request = {0};
    bool is_global = false;
    bool is_quiet = false;
    for (int letter;
         (letter = tool_next_option(count, arguments, "?C:cdghm:qV", long_options)) != -1;) {
        if (letter == 'C')
            request.configuration = optarg;
        else if (letter == 'm')
            request.systems = optarg;
        else if (!strchr("cdgq", letter))
            return tool_answer(letter, usage, help);
        is_global = is_global || letter == 'g';
        is_quiet = is_quiet || letter == 'q';
    }
    struct manpath manpath;
    if (optind < count)
        return tool_answer('?', usage, help);
    if (!tool_find_manpath(&tool->arena, &request, &manpath))
        return TOOL_USAGE;
    const struct strings *folders = is_global ? &manpath.system_roots : &manpath.roots;
    if (!folders->count && !is_quiet)
        tool_complain("the manual path is empty", NULL);
    tool_print_path(folders);
    return TOOL_SUCCESS;
}

int command_manpath(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
