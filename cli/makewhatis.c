/* makewhatis, with mandoc's command line, and mandb, with man-db's. */
#include "base/path.h"
#include "cli/commands.h"
#include "cli/indexer.h"

#include <getopt.h>
#include <unistd.h>

static const char makewhatis_usage[] = "usage: makewhatis [-aDnpQ] [-T utf8] [-C file | tree ...]\n"
                                       "       makewhatis [-DnpQ] -d tree [file ...]\n"
                                       "       makewhatis [-Dnp] -u tree [file ...]\n"
                                       "       makewhatis [-DQ] -t file ...\n";

static const char makewhatis_help[] =
    "\nUpdates the index of each tree of manual pages, or of the whole manual path.\n\n"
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

static const char mandb_usage[] = "usage: mandb [-cdpqstu] [-C file] [-f file] [path]\n";

static const char mandb_help[] =
    "\nUpdates the index of each tree in the manual path.\n\n"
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

enum { MAKEWHATIS_USAGE = 5, MAKEWHATIS_FAILURE = 6, MANDB_USAGE = 1, MANDB_FAILURE = 2 };
enum { KEEP_GOING = -1, OPTION_USAGE = 256 };

struct request {
    int mode; /* The letter of the option that says what the operands are, or 0. */
    const char *argument;
    struct strings operands;
    struct manpath_request where;
    bool spares_system;
};

static void take_operands(struct indexer *indexer, struct request *request, int count,
                          char **arguments)
{
    for (int i = optind; i < count; i++)
        *ARENA_PUSH(&indexer->arena, &request->operands) = arguments[i];
}

/* A tree that the user did not name is no failure for being absent or read-only. */
static void update_manual_path(struct indexer *indexer, const struct request *request)
{
    struct manpath manpath;
    const int error = manpath_find(&indexer->arena, &request->where, &manpath);
    if (error)
        indexer_fail(indexer, request->where.configuration, strerror(error));
    for (size_t i = 0; !error && i < manpath.roots.count; i++) {
        const char *root = manpath.roots.items[i];
        if ((request->where.path || !access(root, F_OK)) &&
            !(request->spares_system && strings_have(&manpath.system_roots, slice_of(root))))
            indexer_update(indexer, root, !request->where.path);
    }
}

static int show(FILE *stream, const char *text, const char *more, int status)
{
    (void)fprintf(stream, "%s%s", text, more);
    return status;
}

static int take_makewhatis_option(struct indexer *indexer, struct request *request, int letter)
{
    const bool is_mode = letter == 'C' || letter == 'd' || letter == 't' || letter == 'u';
    if (letter == 'h')
        return show(stdout, makewhatis_usage, makewhatis_help, 0);
    if (letter == 'V')
        return show(stdout, "makewhatis (quire) ", QUIRE_VERSION "\n", 0);
    if (letter == 'T' && strcmp(optarg, "utf8") != 0)
        return show(stderr, "makewhatis: -T takes only utf8\n", makewhatis_usage, MAKEWHATIS_USAGE);
    if (is_mode && request->mode)
        return show(stderr, "makewhatis: give only one of -C, -d, -t and -u\n", makewhatis_usage,
                    MAKEWHATIS_USAGE);
    if (letter == '?')
        return show(stderr, makewhatis_usage, "", MAKEWHATIS_USAGE);
    if (is_mode) {
        request->mode = letter;
        request->argument = optarg;
    }
    indexer->options |= letter == 'a' ? INDEX_LOOSE : letter == 'Q' ? INDEX_QUICK : 0U;
    indexer->verbosity += letter == 'D';
    indexer->is_dry |= letter == 'n' || letter == 't';
    indexer->lists_names |= letter == 'n';
    indexer->warns |= letter == 'p' || letter == 't';
    return KEEP_GOING;
}

static int run_makewhatis(struct indexer *indexer, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'}, {0}};
    struct request request = {0};
    for (int letter;
         (letter = getopt_long(count, arguments, "aC:Dd:npQT:tu:", long_options, NULL)) != -1;) {
        const int status = take_makewhatis_option(indexer, &request, letter);
        if (status != KEEP_GOING)
            return status;
    }
    take_operands(indexer, &request, count, arguments);
    if (request.mode == (request.operands.count ? 'C' : 't'))
        return show(stderr, makewhatis_usage, "", MAKEWHATIS_USAGE);
    if (request.mode == 't') {
        indexer->problems = stdout;
        indexer_check_files(indexer, &request.operands);
    } else if (request.mode == 'd' || request.mode == 'u') {
        indexer_update_files(indexer, request.argument, &request.operands, request.mode == 'u');
    } else {
        indexer->starts_afresh = indexer->warns;
        request.where.configuration = request.argument;
        for (size_t i = 0; i < request.operands.count; i++)
            indexer_update(indexer, request.operands.items[i], false);
        if (!request.operands.count)
            update_manual_path(indexer, &request);
    }
    return 0;
}

int command_makewhatis(int count, char **arguments)
{
    return indexer_run("makewhatis", MAKEWHATIS_FAILURE, run_makewhatis, count, arguments);
}

/* The tree is what holds the page's section folder. */
static void update_page(struct indexer *indexer, const char *file)
{
    struct slice tree = path_folder(slice_of(file));
    struct slice name = {0};
    while (tree.length && !scan_folder_section(name).length) {
        name = path_name(path_parent(tree));
        tree = path_folder(path_parent(tree));
    }
    if (!scan_folder_section(name).length) {
        indexer_fail(indexer, file, "not in a section of a manual tree");
        return;
    }
    const char *path = name.data;
    indexer_update_files(indexer, tree.length ? arena_copy(&indexer->arena, tree).data : ".",
                         &(struct strings){&path, 1, 1}, access(file, F_OK));
}

static int take_mandb_option(struct indexer *indexer, struct request *request, int letter,
                             const char *argument)
{
    if (letter == 'h' || (letter == '?' && !strcmp(argument, "-?")))
        return show(stdout, mandb_usage, mandb_help, 0);
    if (letter == 'V')
        return show(stdout, "mandb (quire) ", QUIRE_VERSION "\n", 0);
    if (letter == OPTION_USAGE)
        return show(stdout, mandb_usage, "", 0);
    if (letter == '?')
        return show(stderr, mandb_usage, "", MANDB_USAGE);
    if (letter == 'C')
        request->where.configuration = optarg;
    if (letter == 'f')
        request->argument = optarg;
    request->spares_system |= letter == 'u';
    indexer->starts_afresh |= letter == 'c';
    indexer->verbosity |= letter == 'd';
    indexer->is_silent |= letter == 'q';
    indexer->is_dry = indexer->warns |= letter == 't';
    return KEEP_GOING;
}

static int run_mandb(struct indexer *indexer, int count, char **arguments)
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
    struct request request = {0};
    for (int letter;
         (letter = getopt_long(count, arguments, "?C:cdf:hpqstuV", long_options, NULL)) != -1;) {
        const int status = take_mandb_option(indexer, &request, letter, arguments[optind - 1]);
        if (status != KEEP_GOING)
            return status;
    }
    if (count - optind > 1)
        return show(stderr, mandb_usage, "", MANDB_USAGE);
    request.where.path = arguments[optind];
    indexer->progress.is_enabled &= !indexer->is_silent;
    if (request.argument)
        update_page(indexer, request.argument);
    else
        update_manual_path(indexer, &request);
    if (!indexer->is_silent && !indexer->is_dry)
        printf("Manual pages added: %zu. Old entries removed: %zu.\n", indexer->added,
               indexer->removed);
    return 0;
}

int command_mandb(int count, char **arguments)
{
    return indexer_run("mandb", MANDB_FAILURE, run_mandb, count, arguments);
}
