/* `man`: finds pages and shows them, with the command line of man-db's man(1). */
#include "cli/man.h"

#include "cli/commands.h"
#include "db/alias.h"

#include <getopt.h>
#include <stdlib.h>
#include <unistd.h>

struct argument_list {
    char **items;
    size_t count, capacity;
};

static void add_argument(struct arena *arena, struct argument_list *list, const char *text)
{
    *ARENA_PUSH(arena, list) = (char *)text;
}

/* Runs apropos or whatis on the same manuals. With `is_verbatim`, the words may be its options. */
static int hand_over(struct arena *arena, const struct man_request *request, bool is_verbatim)
{
    const struct manpath_request *manpath = &request->manpath;
    const char *const values[][2] = {{"-C", manpath->configuration},
                                     {"-M", manpath->path},
                                     {"-m", manpath->systems},
                                     {"-s", manpath->sections},
                                     {"-L", manpath->locale}};
    struct argument_list list = {0};
    add_argument(arena, &list, request->mode == MAN_APROPOS ? "apropos" : "whatis");
    for (size_t i = 0; i < COUNT_OF(values); i++)
        for (size_t j = 0; j < 2 && values[i][1]; j++)
            add_argument(arena, &list, values[i][j]);
    if (request->find.pattern)
        add_argument(arena, &list, request->find.pattern == MATCH_REGEX ? "--regex" : "--wildcard");
    if (request->wants_long_lines)
        add_argument(arena, &list, "--long");
    if (!is_verbatim)
        add_argument(arena, &list, "--");
    for (size_t i = 0; i < request->find.word_count; i++)
        add_argument(arena, &list, request->find.words[i]);
    add_argument(arena, &list, NULL);
    optind = 0;
    return (request->mode == MAN_APROPOS ? command_apropos : command_whatis)((int)list.count - 1,
                                                                             list.items);
}

static enum man_mode leading_mode(const char *argument)
{
    const struct slice option = slice_of(argument);
    if (slice_is(option, "-k") || slice_is(option, "--apropos"))
        return MAN_APROPOS;
    return slice_is(option, "-f") || slice_is(option, "--whatis") ? MAN_WHATIS : MAN_SHOW;
}

static void print_locations(struct arena *arena, unsigned locations,
                            const struct lookup_pages *pages)
{
    const bool is_terminal = isatty(STDOUT_FILENO);
    for (size_t i = 0; i < pages->count; i++) {
        const struct lookup_page *page = &pages->items[i];
        if (!page->path || !(locations & LOCATION_SOURCE || page->is_formatted))
            continue;
        if (is_terminal)
            tool_say(stdout, slice_of(lookup_real_path(arena, page)));
        else
            puts(lookup_real_path(arena, page));
    }
}

static enum tool_status report_failure(const struct find_failure *failure)
{
    static const enum tool_status statuses[] = {[FIND_NO_PAGE] = TOOL_NOT_FOUND,
                                                [FIND_NO_NAME] = TOOL_USAGE,
                                                [FIND_NO_FILE] = TOOL_NOT_FOUND,
                                                [FIND_ERROR] = TOOL_FAILURE};
    /* Editors look for man-db's "No manual entry" at the start of the line. */
    if (failure->kind == FIND_NO_FILE || failure->kind == FIND_ERROR)
        (void)fputs("quire: ", stderr);
    tool_say(stderr, failure->message);
    if (failure->advice.length)
        tool_say(stderr, failure->advice);
    return statuses[failure->kind];
}

static int find_and_show(struct tool *tool, const struct man_request *request)
{
    struct manpath manpath;
    if (!tool_find_manpath(&tool->arena, &request->manpath, &manpath))
        return TOOL_USAGE;
    if (!request->find.word_count && !request->uses_reader) {
        tool_print_path(&manpath.roots);
        return TOOL_SUCCESS;
    }
    struct lookup lookup = {.arena = &tool->arena,
                            .manpath = &manpath,
                            .extension = request->extension,
                            .architecture = getenv("MACHINE"),
                            .matches_case = request->matches_case};
    struct find_request find = request->find;
    find.find_alias = alias_find;
    const struct find_result result = find_pages(&lookup, &find);
    enum tool_status found = TOOL_SUCCESS;
    for (size_t i = 0; i < result.failures.count; i++)
        found = report_failure(&result.failures.items[i]);
    enum tool_status shown = TOOL_SUCCESS;
    if (request->locations)
        print_locations(&tool->arena, request->locations, &result.pages);
    else if (result.pages.count || !request->find.word_count)
        shown = request->uses_reader ? read_show(request, &lookup, &result.pages) : TOOL_KEEP_GOING;
    if (shown == TOOL_KEEP_GOING)
        shown = man_show(tool, request, &manpath, &result.pages);
    return (int)(shown ? shown : found);
}

/* QUIRE_OPTIONS is a list like that of -O. A pager that the command line names comes before it. */
static bool prefers_reader(const struct man_request *request)
{
    const char *list = getenv("QUIRE_OPTIONS");
    for (struct slice rest = slice_of(list ? list : ""); rest.length;)
        if (slice_is(slice_trim(slice_split(&rest, ',')), "reader"))
            return request->find.word_count && !request->pager;
    return false;
}

int man_run(struct tool *tool, int count, char **arguments, bool is_read)
{
    struct man_request request = {0};
    enum tool_status status = man_read_environment(&tool->arena, &request);
    if (status != TOOL_KEEP_GOING)
        return status;
    if (count > 1 && leading_mode(arguments[1])) {
        request.mode = leading_mode(arguments[1]);
        request.find.words = arguments + 2;
        request.find.word_count = (size_t)count - 2;
        return hand_over(&tool->arena, &request, true);
    }
    status = man_read_arguments(&tool->arena, &request, count, arguments);
    if (status != TOOL_KEEP_GOING)
        return status;
    if (request.mode == MAN_APROPOS || request.mode == MAN_WHATIS)
        return hand_over(&tool->arena, &request, false);
    request.uses_reader = (is_read || prefers_reader(&request)) && read_is_possible(&request);
    if (request.find.word_count || request.locations || request.uses_reader)
        return find_and_show(tool, &request);
    (void)fputs("What manual page do you want?\nFor example, try 'man man'.\n", stderr);
    return TOOL_USAGE;
}

static int run(struct tool *tool, int count, char **arguments)
{
    return man_run(tool, count, arguments, false);
}

int command_man(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
