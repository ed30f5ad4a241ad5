/* `quire site`: makes a static site of manual pages. */
#include "site/site.h"

#include "base/clock.h"
#include "base/integer.h"
#include "cli/commands.h"
#include "cli/tool.h"
#include "console/progress.h"
#include "console/report.h"

#include <getopt.h>
#include <stdlib.h>
#include <unistd.h>

static const char usage[] =
    "usage: quire site -o out [--title text] [--base-url url] [--style file]\n"
    "                  [--header file] [--footer file] [--markdown] [--gzip]\n"
    "                  [--broken-links] [--watch]\n"
    "                  [--collection name=folder ... | folder ...]\n";

static const char help[] =
    "\nMakes a static, searchable site of the pages in the folders, or on the manual path.\n\n"
    "  -o out           where the site goes; a second run brings it up to date\n"
    "  --collection name=folder\n"
    "                   one release, under name/; repeat it, with the newest first\n"
    "  --watch          keep the site up to date, and show lint messages, until interrupted\n"
    "  --title text     the site's name\n"
    "  --base-url url   where it will be served, for a sitemap and canonical links\n"
    "  --style file     a stylesheet to apply after Quire's own\n"
    "  --header file    HTML to put at the top of every page; --footer, at the bottom\n"
    "  --markdown       also write each page as Markdown\n"
    "  --gzip           also write a compressed copy of each file\n"
    "  --broken-links   list the cross-references that lead nowhere\n\n"
    "The manual is quire-site(1).\n";

/* What the site's listener keeps. */
struct audience {
    struct progress progress;
    int status;
    bool was_refused; /* An argument was wrong. */
};

static void hear_progress(void *user, const char *stage, size_t done, size_t count)
{
    struct audience *audience = user;
    audience->progress.label = stage;
    progress_show(&audience->progress, done, count);
}

static void hear_problem(void *user, enum level level, const char *problem, const char *path,
                         int error)
{
    struct audience *audience = user;
    char detail[BUFSIZ];
    (void)snprintf(detail, sizeof(detail), "%s%s%s", path, error ? ": " : "",
                   error ? strerror(error) : "");
    progress_clear(&audience->progress);
    report_problem(level, problem, slice_of(detail));
    audience->was_refused = audience->was_refused || level == LEVEL_BAD_ARGUMENT;
    audience->status = integer_max(audience->status, report_status_of(level));
}

static void hear_bad_page(void *user, struct context *context)
{
    struct audience *audience = user;
    progress_clear(&audience->progress);
    report_diagnostics(context, stderr);
    audience->status = integer_max(audience->status, report_status(context));
}

static void hear_lint(void *user, struct context *context)
{
    struct audience *audience = user;
    progress_clear(&audience->progress);
    report_diagnostics(context, stderr);
}

static void print_broken_link(void *user, const char *path, struct slice name, struct slice section)
{
    struct audience *audience = user;
    progress_clear(&audience->progress);
    const struct slice parts[] = {slice_of(path), SLICE(": "), name,
                                  SLICE("("),     section,     SLICE(")")};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        report_text(stdout, parts[i]);
    putchar('\n');
}

static int reject(const char *problem, const char *detail)
{
    report_problem(LEVEL_BAD_ARGUMENT, problem, slice_of(detail));
    return report_status_of(LEVEL_BAD_ARGUMENT);
}

static int check_request(const struct site_request *request)
{
    const struct slice url = slice_of(request->base_url ? request->base_url : "https://");
    if (!request->folder || !*request->folder) {
        (void)fputs(usage, stderr);
        return reject("-o must name the site's folder", "");
    }
    if ((!slice_starts_with(url, "https://") && !slice_starts_with(url, "http://")) ||
        slice_has(url, '?') || slice_has(url, '#'))
        return reject("--base-url must start with https:// or http://, and have no ? or #",
                      url.data);
    return *request->title ? TOOL_KEEP_GOING : reject("--title must not be empty", "");
}

struct trees {
    struct arena *arena;
    struct site_tree *items;
    size_t count, capacity;
};

static void add_tree(struct trees *trees, const char *collection, const char *path)
{
    *ARENA_PUSH(trees->arena, trees) = (struct site_tree){collection, path};
}

static bool add_collection(struct trees *trees, const char *argument)
{
    struct slice folder = slice_of(argument);
    const struct slice name = slice_split(&folder, '=');
    add_tree(trees, arena_copy(trees->arena, name).data, folder.data);
    return name.length && folder.length;
}

static int read_options(struct site_request *request, struct trees *trees, int count,
                        char **arguments)
{
    /* Those with the letter 0 come first, in the order of `values`. */
    static const struct option options[] = {{"title", required_argument, NULL, 0},
                                            {"base-url", required_argument, NULL, 0},
                                            {"style", required_argument, NULL, 0},
                                            {"header", required_argument, NULL, 0},
                                            {"footer", required_argument, NULL, 0},
                                            {"markdown", no_argument, NULL, 'm'},
                                            {"gzip", no_argument, NULL, 'z'},
                                            {"broken-links", no_argument, NULL, 'b'},
                                            {"collection", required_argument, NULL, 'c'},
                                            {"watch", no_argument, NULL, 'w'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    const char **const values[] = {&request->title, &request->base_url, &request->style,
                                   &request->header, &request->footer};
    for (int letter, index = 0;
         (letter = getopt_long(count, arguments, "o:", options, &index)) != -1;) {
        if (letter == 'h') {
            printf("%s%s", usage, help);
            return 0;
        }
        if (letter == '?') {
            (void)fputs(usage, stderr);
            return report_status_of(LEVEL_BAD_ARGUMENT);
        }
        if (letter == 'c' && !add_collection(trees, optarg))
            return reject("--collection takes name=folder", optarg);
        if (!letter || letter == 'o')
            *(letter ? &request->folder : values[index]) = optarg;
        request->markdown = request->markdown || letter == 'm';
        request->gzip = request->gzip || letter == 'z';
        if (letter == 'b')
            request->listener.broken_link = print_broken_link;
        if (letter == 'w')
            request->listener.lint = hear_lint;
    }
    if (trees->count && optind < count)
        return reject("with --collection, every folder must be given with that option",
                      arguments[optind]);
    return check_request(request);
}

/* As man(1) does, it passes over folders on the path that do not exist. */
static void take_manual_path(struct trees *trees)
{
    struct manpath manpath;
    manpath_find(trees->arena, &(struct manpath_request){0}, &manpath);
    for (size_t i = 0; i < manpath.roots.count; i++)
        if (!access(manpath.roots.items[i], F_OK))
            add_tree(trees, "", manpath.roots.items[i]);
}

static void make_site(const struct site_request *request, struct progress *progress, bool tells)
{
    struct site_summary summary;
    const bool is_made = site_build(request, &summary);
    progress_clear(progress);
    if (is_made && tells)
        (void)fprintf(
            stderr,
            "Pages: %zu, compiled: %zu. Files written: %zu, removed: %zu. Open %s/index.html\n",
            summary.pages, summary.compiled, summary.written, summary.removed, request->folder);
}

/* Ends only by a signal, or if the first run finds an argument wrong. */
static void watch(struct site_request *request, struct audience *audience)
{
    request->lints_all = true;
    for (uint64_t stamp = site_watch_stamp(request);; request->lints_all = false) {
        make_site(request, &audience->progress, true);
        if (request->lints_all && audience->was_refused)
            return;
        (void)fflush(stdout);
        stamp = site_watch(request, stamp);
    }
}

static int run(struct tool *tool, int count, char **arguments)
{
    struct audience audience = {.progress = progress_start("")};
    struct trees trees = {.arena = &tool->arena};
    struct site_request request = {
        .title = "Manual pages",
        .version = QUIRE_VERSION,
        .knows_date = clock_from_environment() != CLOCK_LIVE,
        .listener = {&audience, hear_problem, hear_bad_page, hear_progress, NULL, NULL}};
    const int status = read_options(&request, &trees, count, arguments);
    if (status != TOOL_KEEP_GOING)
        return status;
    for (int i = optind; i < count; i++)
        add_tree(&trees, "", arguments[i]);
    request.takes_loose_pages = trees.count;
    if (!trees.count)
        take_manual_path(&trees);
    request.trees = trees.items;
    request.tree_count = trees.count;
    if (request.listener.lint)
        watch(&request, &audience);
    else
        make_site(&request, &audience.progress, isatty(STDERR_FILENO));
    return audience.status;
}

int command_site(int count, char **arguments)
{
    return tool_run_as("quire", report_status_of(LEVEL_SYSTEM_ERROR), run, count, arguments);
}
