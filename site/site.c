/* The order of the stages, and the short cut for a site that is up to date. */
#include "base/pool.h"
#include "html/html.h"
#include "site/state.h"

#include <fcntl.h>
#include <unistd.h>

/* The time that pages see when no date is known: January 3, which is in 1970 in every time zone. */
enum { UNKNOWN_TIME = 2 * 24 * 60 * 60 };

static struct slice read_part(struct site *site, const char *path)
{
    struct buffer text = {.arena = &site->arena};
    const int error = path ? site_read(AT_FDCWD, path, LIMIT_INPUT_BYTES, &text) : 0;
    if (error)
        site_refuse(site, "cannot read", path, error);
    return buffer_slice(&text);
}

static void prepare(struct site *site)
{
    const struct site_request *request = site->request;
    site->by_path = site->by_name = site->keys = site->manifest.files =
        (struct map){.arena = &site->arena};
    site->compile = compile_defaults();
    site->compile.format = &html_format;
    /* Neither this machine's system nor its clock may show in the site. */
    site->compile.system = "";
    if (!request->knows_date)
        site->compile.now = UNKNOWN_TIME;
    site->style = read_part(site, request->style);
    site->header = read_part(site, request->header);
    site->footer = read_part(site, request->footer);
    if (request->base_url)
        site->base_url = arena_format(&site->arena, "%s%s", request->base_url,
                                      slice_last(slice_of(request->base_url)) == '/' ? "" : "/");
    const size_t cores = pool_core_count();
    site->workers = ARENA_ARRAY(&site->arena, struct site_worker, cores);
    for (; site->worker_count < cores; site->worker_count++) {
        site->workers[site->worker_count].site = site;
        site->workers[site->worker_count].number = site->worker_count;
    }
}

/* Hashes a page's file and its names. An error is only hashed here: the survey reports it. */
static void stamp_source(struct site_worker *worker, size_t job, const void *data)
{
    struct site_page *page = &worker->site->pages.items[job];
    struct buffer bytes = {.arena = &worker->scratch};
    const int error = site_read(AT_FDCWD, page->source, LIMIT_INPUT_BYTES, &bytes);
    (void)data;
    page->stamp = site_hash((uint64_t)error, buffer_slice(&bytes));
    for (const struct site_entry *entry = page->aliases; entry; entry = entry->alias)
        page->stamp = site_hash(page->stamp + entry->kind, entry->path);
}

/*
 * Hashes all that the site is made from: the options and every page. File times and folder names
 * are left out, so that a copy of the sources makes the same site.
 */
static uint64_t stamp_input(struct site *site)
{
    const struct site_request *request = site->request;
    const char switches[] = {request->markdown, request->gzip, request->knows_date,
                             request->style != NULL};
    const struct slice settings[] = {slice_of(request->version),
                                     slice_of(request->title),
                                     site->base_url,
                                     site->style,
                                     site->header,
                                     site->footer,
                                     {switches, sizeof(switches)}};
    uint64_t stamp = site_assets_stamp() + (uint64_t)site->compile.now;
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        stamp = site_hash(stamp, settings[i]);
    site_run(site, NULL, site->pages.count, stamp_source, NULL);
    for (size_t i = 0; i < site->pages.count; i++)
        stamp = site_hash(stamp ^ site->pages.items[i].stamp, SLICE(""));
    return stamp;
}

/* Hashes what the pages include with .so, and which of them are bad. */
static uint64_t stamp_outcome(const struct site *site)
{
    uint64_t stamp = 0;
    for (size_t i = 0; i < site->pages.count; i++)
        if (site->pages.items[i].is_unsettled)
            stamp = site_hash((stamp + i) ^ site->pages.items[i].stamp, SLICE(""));
    return stamp;
}

static bool is_up_to_date(struct site *site, uint64_t input)
{
    const struct manifest *manifest = &site->manifest;
    if (!manifest->is_complete || manifest->input != input || !site_folder_is_intact(site))
        return false;
    for (size_t i = 0; i < manifest->unsettled.count; i++)
        if (manifest->unsettled.items[i] < site->pages.count)
            site->pages.items[manifest->unsettled.items[i]].is_unsettled = true;
    site_survey_unsettled(site);
    return manifest->outcome == stamp_outcome(site);
}

/* Workers finish in any order. To report bad pages in a fixed one, they are compiled again. */
static void report_page(struct site_worker *worker, size_t job, const void *data)
{
    const struct site_listener *listener = &worker->site->request->listener;
    (void)data;
    site_compile(worker, &worker->site->pages.items[job]);
    listener->bad_page(listener->user, &worker->document.context);
}

static void report_pages(struct site *site)
{
    for (size_t i = 0; i < site->pages.count; i++) {
        if (site->pages.items[i].is_bad)
            site_try(site->workers, report_page, i, NULL);
        else
            site->summary.pages++;
    }
}

static void publish(struct site *site, uint64_t input)
{
    struct manifest *manifest = &site->manifest;
    manifest->input = input;
    manifest->outcome = stamp_outcome(site);
    manifest->unsettled.count = 0;
    for (size_t i = 0; i < site->pages.count; i++)
        if (site->pages.items[i].is_unsettled)
            *ARENA_PUSH(&site->arena, &manifest->unsettled) = i;
    site_link_pages(site);
    site_begin_changes(site);
    site_write_assets(site);
    site_write_pages(site);
    site_write_listings(site);
    site_write_search(site);
    site_end_changes(site);
}

static void build(struct site *site)
{
    const bool lists_links = site->request->listener.broken_link;
    prepare(site);
    site_catalogue(site);
    if (!site->has_failed)
        site_open_folder(site);
    if (site->has_failed)
        return;
    const uint64_t input = stamp_input(site);
    const bool has_work = !is_up_to_date(site, input);
    if (has_work || lists_links)
        site_survey(site);
    if (site->has_failed)
        return;
    report_pages(site);
    if (has_work || lists_links)
        site_index_names(site);
    if (lists_links)
        site_report_broken_links(site);
    if (has_work)
        publish(site, input);
}

static void build_safely(struct site *site)
{
    jmp_buf failure;
    site->arena.failure = &failure;
    if (setjmp(failure))
        site_fail(site, "out of memory", "", 0);
    else
        build(site);
    site->arena.failure = NULL;
}

bool site_build(const struct site_request *request, struct site_summary *summary)
{
    struct site site = {
        .request = request, .folder = -1, .journal = -1, .lock = PTHREAD_MUTEX_INITIALIZER};
    build_safely(&site);
    for (size_t i = 0; i < site.worker_count; i++) {
        compile_free(&site.workers[i].document);
        arena_free(&site.workers[i].scratch);
    }
    if (site.journal >= 0)
        close(site.journal);
    if (site.folder >= 0)
        close(site.folder);
    arena_free(&site.arena);
    *summary = site.summary;
    return !site.has_failed && !site.is_incomplete;
}
