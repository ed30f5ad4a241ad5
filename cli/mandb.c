/* `mandb`: updates the index, with the command line of man-db's mandb(8). */
#include "cli/commands.h"
#include "cli/indexing.h"

#include <getopt.h>

static const char usage[] = "usage: mandb [-cdpqstu] [-C file] [-f file] [path]\n";

static const char help[] = "Updates the index of each tree in the manual path.\n\n"
                           "  -c, --create            start afresh\n"
                           "  -C, --config-file=FILE  read this configuration\n"
                           "  -d, --debug             list the pages added and removed\n"
                           "  -f, --filename=FILE     read this page again\n"
                           "  -q, --quiet             report only failures\n"
                           "  -t, --test              write no index; warn of flaws in pages\n"
                           "  -u, --user-db           leave the system's trees alone\n"
                           "  -p, --no-purge, -s, --no-straycats  no effect\n"
                           "  --help, --usage, --version\n\n"
                           "The manual is quire-makewhatis(8).\n";

enum { OPTION_USAGE = 256 };

struct request {
    const char *page; /* The only one to read again, or NULL. */
    struct manpath_request where;
    bool spares_system;
};

static int take_option(struct indexing *indexing, struct request *request, int letter)
{
    if (letter == 'h')
        return tool_answer('h', usage, help);
    if (letter == 'V')
        return tool_print_version(indexing->tool);
    if (letter == '?')
        return tool_answer('?', usage, help);
    if (letter == OPTION_USAGE) {
        (void)fputs(usage, stdout);
        return TOOL_SUCCESS;
    }
    if (letter == 'C')
        request->where.configuration = optarg;
    if (letter == 'f')
        request->page = optarg;
    request->spares_system |= letter == 'u';
    indexing->indexer.starts_afresh |= letter == 'c';
    indexing->verbosity |= letter == 'd';
    indexing->is_silent |= letter == 'q';
    indexing->indexer.is_dry = indexing->warns |= letter == 't';
    return TOOL_KEEP_GOING;
}

static int run(struct tool *tool, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"config-file", required_argument, NULL, 'C'},
        {"create", no_argument, NULL, 'c'},
        {"debug", no_argument, NULL, 'd'},
        {"filename", required_argument, NULL, 'f'},
        {"help", no_argument, NULL, 'h'},
        {"no-purge", no_argument, NULL, 'p'},
        {"no-straycats", no_argument, NULL, 's'},
        {"quiet", no_argument, NULL, 'q'},
        {"test", no_argument, NULL, 't'},
        {"usage", no_argument, NULL, OPTION_USAGE},
        {"user-db", no_argument, NULL, 'u'},
        {"version", no_argument, NULL, 'V'},
        {0},
    };
    struct indexing indexing;
    indexing_start(&indexing, tool);
    struct request request = {0};
    for (int letter;
         (letter = tool_next_option(count, arguments, "?C:cdf:hpqstuV", long_options)) != -1;) {
        const int status = take_option(&indexing, &request, letter);
        if (status != TOOL_KEEP_GOING)
            return status;
    }
    if (count - optind > 1)
        return tool_answer('?', usage, help);
    request.where.path = arguments[optind];
    indexing.progress.is_enabled &= !indexing.is_silent;
    if (request.page)
        indexer_update_page(&indexing.indexer, request.page);
    else
        indexer_update_path(&indexing.indexer, &request.where, request.spares_system);
    if (!indexing.is_silent && !indexing.indexer.is_dry)
        printf("Manual pages added: %zu. Old entries removed: %zu.\n", indexing.indexer.added,
               indexing.indexer.removed);
    return indexing.indexer.has_failed ? TOOL_FAILURE : TOOL_SUCCESS;
}

int command_mandb(int count, char **arguments)
{
    return tool_run_as("mandb", TOOL_FAILURE, run, count, arguments);
}
