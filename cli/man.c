/* `man`: finds pages and shows them, with the command line of man-db's man(1). */
#include "cli/man.h"

#include "base/sandbox.h"
#include "cli/commands.h"
#include "search/keys.h"

#include <getopt.h>
#include <stdlib.h>

static const char usage[] =
    "usage: man [-acfIKklw] [-C file] [-L locale] [-M path] [-O options] [-P pager]\n"
    "           [-s sections] [-T format] [section] name ...\n";

static const char help[] =
    "Finds manual pages and shows them. A name may be ls, ls.1, 'ls(1)' or git commit.\n\n"
    "  -a, --all                 every page of that name, not only the first\n"
    "  -f, --whatis              one line about each page\n"
    "  -k, --apropos             search names and descriptions\n"
    "  -K, --global-apropos      search the text of all pages\n"
    "  -l, --local-file          the names are files\n"
    "  -w, --where               print paths; with no name, the manual path\n"
    "  -s, -S, --sections=LIST   only these sections, in this order\n"
    "  -e, --extension=SUFFIX    only sections with this suffix, such as ssl\n"
    "  -I, --match-case          tell capitals from small letters\n"
    "      --regex, --wildcard   the names are patterns\n"
    "      --no-subpages         do not read 'git commit' as git-commit\n"
    "  -M, --manpath=PATH        where to look\n"
    "  -m, --systems=LIST        the pages of other systems\n"
    "  -L, --locale=LOCALE       the language to prefer\n"
    "  -C, --config-file=FILE    in place of the usual configuration\n"
    "  -P, --pager=COMMAND       the pager; -c uses none\n"
    "  -r, --prompt=TEXT         the prompt of less\n"
    "  -O OPTIONS                tag=TERM, sgr, width=N, justify, hyphenate and more\n"
    "      --no-justification, --no-hyphenation\n"
    "  -T, --troff-device=FORMAT ascii, utf8, html, markdown, pdf and more\n"
    "  -E, --encoding=ENCODING   of the output; -7 is ASCII\n"
    "  -R, --recode=UTF-8        print the page's source\n"
    "      --warnings            report mistakes in the page\n"
    "  -h, --help, -V, --version\n\n"
    "The manual is quire-man(1).\n";

/* Runs apropos or whatis on the same manuals. */
static int hand_over(struct arena *arena, const struct man_request *request)
{
    const struct manpath_request *manpath = &request->manpath;
    const char *const values[][2] = {{"-C", manpath->configuration},
                                     {"-M", manpath->path},
                                     {"-m", manpath->systems},
                                     {"-s", manpath->sections},
                                     {"-L", manpath->locale}};
    struct man_words list = {0};
    man_add_word(arena, &list, request->mode == MAN_APROPOS ? "apropos" : "whatis");
    for (size_t i = 0; i < COUNT_OF(values); i++)
        for (size_t j = 0; j < 2 && values[i][1]; j++)
            man_add_word(arena, &list, values[i][j]);
    if (request->find.pattern)
        man_add_word(arena, &list, request->find.pattern == MATCH_REGEX ? "--regex" : "--wildcard");
    for (size_t i = 0; i < request->search_options.count; i++)
        man_add_word(arena, &list, request->search_options.items[i]);
    /* To mandoc's apropos, -O names a key to show. */
    for (size_t i = request->standing_outputs; i < request->outputs.count; i++)
        if (keys_by_name(slice_of(request->outputs.items[i])))
            man_add_word(arena, &list, arena_format(arena, "-O%s", request->outputs.items[i]).data);
    man_add_word(arena, &list, "--");
    for (size_t i = 0; i < request->find.word_count; i++)
        man_add_word(arena, &list, request->find.words[i]);
    man_add_word(arena, &list, NULL);
    optind = 0;
    sandbox_enter();
    return (request->mode == MAN_APROPOS ? command_apropos : command_whatis)((int)list.count - 1,
                                                                             list.items);
}

static int find_and_show(struct tool *tool, const struct man_request *request)
{
    struct manpath manpath;
    if (!tool_find_manpath(&tool->arena, &request->manpath, &manpath))
        return TOOL_USAGE;
    if (!request->find.word_count && request->locations) {
        tool_print_path(&manpath.roots);
        return TOOL_SUCCESS;
    }
    struct lookup lookup = {.arena = &tool->arena,
                            .manpath = &manpath,
                            .extension = request->extension,
                            .architecture = getenv("MACHINE"),
                            .matches_case = request->matches_case};
    if (request->locations)
        return man_print_paths(request, &lookup);
    return man_show(tool, request, &lookup);
}

int man_run(struct tool *tool, const struct man_command *command, int count, char **arguments)
{
    struct man_request request = {.command = command};
    enum tool_status status = man_read_environment(&tool->arena, &request);
    if (status != TOOL_KEEP_GOING)
        return status;
    status = man_read_arguments(&tool->arena, &request, count, arguments);
    if (status != TOOL_KEEP_GOING)
        return status;
    if (request.mode == MAN_APROPOS || request.mode == MAN_WHATIS)
        return hand_over(&tool->arena, &request);
    if (request.find.word_count || request.locations ||
        (command->is_read && read_is_possible(&request)))
        return find_and_show(tool, &request);
    (void)fputs("What manual page do you want?\nFor example, try 'man man'.\n", stderr);
    return TOOL_USAGE;
}

static int run(struct tool *tool, int count, char **arguments)
{
    return man_run(tool, &(struct man_command){usage, help, false}, count, arguments);
}

int command_man(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
