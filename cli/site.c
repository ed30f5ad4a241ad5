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
    "                  [--broken-links] [folder ...]\n";

static const char help[] =
    "\nMakes a static, searchable site of the pages in the folders, or on the manual path.\n\n"
    "  -o out           where the site goes; a second run brings it up to date\n"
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
    audience->status = integer_max(audience->status, report_status_of(level));
}

static void hear_bad_page(void *user, struct context *context)
{
    struct audience *audience = user;
    progress_clear(&audience->progress);
    report_diagnostics(context, stderr);
    audience->status = integer_max(audience->status, report_status(context));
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

static int read_options(struct site_request *request, int count, char **arguments)
{
    /* Those with a value come first, in the order of `values`. */
    static const struct option options[] = {
        {"title", required_argument, NULL, 0},  {"base-url", required_argument, NULL, 0},
        {"style", required_argument, NULL, 0},  {"header", required_argument, NULL, 0},
        {"footer", required_argument, NULL, 0}, {"markdown", no_argument, NULL, 'm'},
        {"gzip", no_argument, NULL, 'z'},       {"broken-links", no_argument, NULL, 'b'},
        {"help", no_argument, NULL, 'h'},       {0}};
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
        if (!letter || letter == 'o')
            *(letter ? &request->folder : values[index]) = optarg;
        request->markdown = request->markdown || letter == 'm';
        request->gzip = request->gzip || letter == 'z';
        if (letter == 'b')
            request->listener.broken_link = print_broken_link;
    }
    return check_request(request);
}

/* As man(1) does, it passes over folders on the path that do not exist. */
static void take_manual_path(struct arena *arena, struct site_request *request)
{
    struct manpath manpath;
    size_t count = 0;
    manpath_find(arena, &(struct manpath_request){0}, &manpath);
    for (size_t i = 0; i < manpath.roots.count; i++)
        if (!access(manpath.roots.items[i], F_OK))
            manpath.roots.items[count++] = manpath.roots.items[i];
    request->trees = manpath.roots.items;
    request->tree_count = count;
}

static void make_site(const struct site_request *request, struct progress *progress)
{
    struct site_summary summary;
    const bool is_made = site_build(request, &summary);
    progress_clear(progress);
    if (is_made && isatty(STDERR_FILENO))
        (void)fprintf(stderr, "Pages: %zu. Files written: %zu, removed: %zu. Open %s/index.html\n",
                      summary.pages, summary.written, summary.removed, request->folder);
}

static int run(struct tool *tool, int count, char **arguments)
{
    struct audience audience = {.progress = progress_start("")};
    struct site_request request = {
        .title = "Manual pages",
        .version = QUIRE_VERSION,
        .knows_date = clock_from_environment() != CLOCK_LIVE,
        .listener = {&audience, hear_problem, hear_bad_page, hear_progress, NULL}};
    const int status = read_options(&request, count, arguments);
    if (status != TOOL_KEEP_GOING)
        return status;
    request.trees = (const char *const *)arguments + optind;
    request.tree_count = (size_t)(count - optind);
    request.takes_loose_pages = count > optind;
    if (!request.tree_count)
        take_manual_path(&tool->arena, &request);
    make_site(&request, &audience.progress);
    return audience.status;
}

int command_site(int count, char **arguments)
{
    return tool_run_as("quire", report_status_of(LEVEL_SYSTEM_ERROR), run, count, arguments);
}
