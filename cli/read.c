/* `quire read`: man's command line, with the interactive reader in place of the pager. */
#include "cli/man.h"

#include "cli/commands.h"
#include "config.h"
#include "console/terminal.h"
#include "reader/reader.h"

#include <unistd.h>

static const char usage[] =
    "usage: quire read [-al] [-L locale] [-M path] [-O options] [[section] name ...]\n";

static const char help[] =
    "Shows manual pages with links, an outline and search. With no name, it opens on a\n"
    "search of the whole manual. In the reader, h lists the keys and q quits.\n\n"
    "  -a, --all             every page of that name; :n goes to the next\n"
    "  -l, --local-file      the names are files\n"
    "  -L, --locale=LOCALE   the language to prefer\n"
    "  -M, --manpath=PATH    where to look\n"
    "  -O OPTIONS            tag=TERM, width=N, justify, hyphenate and more\n\n"
    "It also takes the other options of man. The manual is quire-read(1).\n";

bool read_is_possible(const struct man_request *request)
{
    return !request->format && !request->avoids_pager && !request->wants_source &&
           !request->locations && terminal_takes_controls(STDOUT_FILENO);
}

static struct reader_outcome run_reader(const struct reader_request *request)
{
#if HAVE_NCURSES
    return reader_run(request);
#else
    (void)request;
    return (struct reader_outcome){READER_UNAVAILABLE, "Quire was built without ncursesw"};
#endif
}

enum tool_status read_show(const struct man_look *look, struct lookup *lookup,
                           const struct lookup_pages *pages)
{
    const struct compile_options *options = &look->options.compile;
    const struct format_options *page = &options->format_options;
    const bool has_width = format_has_option(page, "width") || terminal_has_chosen_width();
    const struct reader_outcome outcome = run_reader(&(struct reader_request){
        lookup, pages, options, has_width ? page->width : 0, look->is_recoded});
    if (outcome.ending == READER_QUIT)
        return TOOL_SUCCESS;
    if (outcome.ending == READER_FAILED) {
        tool_complain(outcome.problem, NULL);
        return TOOL_FAILURE;
    }
    tool_complain("cannot start the reader", outcome.problem);
    return pages->count ? TOOL_KEEP_GOING : TOOL_FAILURE;
}

static int run(struct tool *tool, int count, char **arguments)
{
    return man_run(tool, &(struct man_command){usage, help, true}, count, arguments);
}

int command_read(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
