/* `quire diff`: what changed between two editions of a page. */
#include "diff/diff.h"

#include "cli/commands.h"
#include "cli/tool.h"
#include "compile.h"
#include "console/sink.h"
#include "console/terminal.h"

#include <getopt.h>
#include <stdlib.h>
#include <unistd.h>

/* As in diff(1). */
enum { STATUS_SAME, STATUS_DIFFERENT, STATUS_TROUBLE };

static const char usage[] = "usage: quire diff [--color[=when]] old new\n";

static const char help[] =
    "\nShows the options, entries and paragraphs that differ between two files of a page.\n\n"
    "  --color[=when]   always, never, or auto: on a terminal\n\n"
    "The manual is quire-diff(1).\n";

static int read_options(struct diff_look *look, int count, char **arguments)
{
    static const struct option options[] = {
        {"color", optional_argument, NULL, 'c'}, {"help", no_argument, NULL, 'h'}, {0}};
    for (int letter; (letter = getopt_long(count, arguments, "h", options, NULL)) != -1;) {
        if (letter != 'c')
            return tool_answer(letter, usage, help) ? STATUS_TROUBLE : STATUS_SAME;
        if (!optarg || !strcmp(optarg, "always")) {
            look->has_color = true;
        } else if (!strcmp(optarg, "never")) {
            look->has_color = false;
        } else if (strcmp(optarg, "auto") != 0) {
            tool_complain("--color must be always, never or auto", optarg);
            return STATUS_TROUBLE;
        }
    }
    if (count - optind == 2)
        return TOOL_KEEP_GOING;
    (void)fputs(usage, stderr);
    return STATUS_TROUBLE;
}

/* Returns false if some of the page's text was lost, which would look like a change. */
static bool read_page(struct tool *tool, const char *path, struct outline *outline)
{
    struct compile_options options = compile_defaults();
    options.format_options.needs_meaning = true;
    const bool has_tree = compile_file(&tool->document, strcmp(path, "-") ? path : NULL, &options);
    const bool is_whole = tool_report(&tool->document.context) && has_tree;
    tool->document.context.arena.failure = tool->arena.failure;
    if (is_whole)
        *outline = outline_of(&tool->arena, &tool->document);
    return is_whole;
}

static int run(struct tool *tool, int count, char **arguments)
{
    const char *no_color = getenv("NO_COLOR");
    struct diff_look look = {.width = terminal_line_width(),
                             .has_color = terminal_takes_controls(STDOUT_FILENO) &&
                                          !(no_color && *no_color)};
    const int status = read_options(&look, count, arguments);
    if (status != TOOL_KEEP_GOING)
        return status;
    struct outline old;
    struct outline new;
    struct sink sink;
    if (!read_page(tool, arguments[optind], &old) || !read_page(tool, arguments[optind + 1], &new))
        return STATUS_TROUBLE;
    const struct changes changes = diff_compare(&tool->arena, &old, &new);
    if (!sink_open(&sink, NULL))
        return STATUS_TROUBLE;
    diff_print(&tool->arena, &changes, look, &sink.output);
    if (!sink_close(&sink))
        return STATUS_TROUBLE;
    return changes.count ? STATUS_DIFFERENT : STATUS_SAME;
}

int command_diff(int count, char **arguments)
{
    return tool_run_as("quire diff", STATUS_TROUBLE, run, count, arguments);
}
