/* `makewhatis`: updates the index, with the command line of mandoc's makewhatis(8). */
#include "cli/commands.h"
#include "cli/indexing.h"

#include <getopt.h>

static const char usage[] = "usage: makewhatis [-aDnpQ] [-T utf8] [-C file | tree ...]\n"
                            "       makewhatis [-DnpQ] -d tree [file ...]\n"
                            "       makewhatis [-Dnp] -u tree [file ...]\n"
                            "       makewhatis [-DQ] -t file ...\n";

static const char help[] =
    "Updates the index of each tree of manual pages, or of the whole manual path.\n\n"
    "  -a       also index the pages in the tree's own folder\n"
    "  -C file  read this configuration\n"
    "  -D       list the pages added and removed; twice, their keys too\n"
    "  -d tree  read these files again\n"
    "  -n       write no index; list names and descriptions\n"
    "  -p       read all pages, and warn of flaws in their names and sections\n"
    "  -Q       index only names and descriptions\n"
    "  -t       only check these files\n"
    "  -u tree  leave these files out\n"
    "  --help, --version\n\n"
    "The manual is quire-makewhatis(8).\n";

/* As in mandoc. */
enum { STATUS_USAGE = 5, STATUS_FAILURE = 6 };

struct request {
    int mode;             /* The letter of the option that says what the operands are, or 0. */
    const char *argument; /* Of that option. */
    struct strings operands;
};

/* `problem` is empty, or a whole line. */
static int refuse(const char *problem)
{
    (void)fprintf(stderr, "%s%s", problem, usage);
    return STATUS_USAGE;
}

static int take_option(struct indexing *indexing, struct request *request, int letter)
{
    const bool is_mode = letter == 'C' || letter == 'd' || letter == 't' || letter == 'u';
    if (letter == 'h')
        return tool_answer('h', usage, help);
    if (letter == 'V')
        return tool_print_version(indexing->tool);
    if (letter == 'T' && strcmp(optarg, "utf8") != 0)
        return refuse("makewhatis: -T takes only utf8\n");
    if (is_mode && request->mode)
        return refuse("makewhatis: give only one of -C, -d, -t and -u\n");
    if (letter == '?')
        return refuse("");
    if (is_mode) {
        request->mode = letter;
        request->argument = optarg;
    }
    if (letter == 'a' || letter == 'Q')
        indexing->indexer.options |= letter == 'a' ? INDEX_LOOSE : INDEX_QUICK;
    indexing->verbosity += letter == 'D';
    indexing->indexer.is_dry |= letter == 'n' || letter == 't';
    indexing->lists_names |= letter == 'n';
    indexing->warns |= letter == 'p' || letter == 't';
    return TOOL_KEEP_GOING;
}

static void carry_out(struct indexing *indexing, const struct request *request)
{
    const struct strings *operands = &request->operands;
    if (request->mode == 't') {
        indexing->problems = stdout;
        indexer_check_files(&indexing->indexer, operands);
    } else if (request->mode == 'd' || request->mode == 'u') {
        indexer_update_files(&indexing->indexer, request->argument, operands, request->mode == 'u');
    } else {
        indexing->indexer.starts_afresh = indexing->warns;
        for (size_t i = 0; i < operands->count; i++)
            indexer_update(&indexing->indexer, operands->items[i], false);
        if (!operands->count)
            indexer_update_path(&indexing->indexer,
                                &(struct manpath_request){.configuration = request->argument},
                                false);
    }
}

static int run(struct tool *tool, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'}, {0}};
    struct indexing indexing;
    indexing_start(&indexing, tool);
    struct request request = {0};
    for (int letter;
         (letter = getopt_long(count, arguments, "aC:Dd:npQT:tu:", long_options, NULL)) != -1;) {
        const int status = take_option(&indexing, &request, letter);
        if (status != TOOL_KEEP_GOING)
            return status;
    }
    for (int i = optind; i < count; i++)
        *ARENA_PUSH(&tool->arena, &request.operands) = arguments[i];
    if (request.mode == (request.operands.count ? 'C' : 't'))
        return refuse("");
    carry_out(&indexing, &request);
    return indexing.indexer.has_failed ? STATUS_FAILURE : TOOL_SUCCESS;
}

int command_makewhatis(int count, char **arguments)
{
    return tool_run_as("makewhatis", STATUS_FAILURE, run, count, arguments);
}
