/* The order of the stages. */
#include "base/pool.h"
#include "html/html.h"
#include "site/postings.h"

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
    site->by_path = site->manifest.by_path = (struct map){.arena = &site->arena};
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

/* Workers finish in any order. To report on pages in a fixed one, they are compiled again. */
static void report_bad_page(struct site_worker *worker, size_t job, const void *data)
{
    const struct site_listener *listener = &worker->site->request->listener;
    (void)data;
    site_compile(worker, &worker->site->pages.items[job]);
    listener->bad_page(listener->user, &worker->document.context);
}

static void lint_page(struct site_worker *worker, size_t job, const void *data)
{
    const struct site_listener *listener = &worker->site->request->listener;
    compile_file(&worker->document, worker->site->pages.items[job].source, data);
    listener->lint(listener->user, &worker->document.context);
}

static void report_pages(struct site *site)
{
    const struct site_request *request = site->request;
    struct compile_options strict = site->compile;
    strict.filter.level = LEVEL_STYLE;
    strict.now = compile_defaults().now;
    for (size_t i = 0; i < site->pages.count; i++) {
        const struct site_page *page = &site->pages.items[i];
        if (page->is_bad)
            site_try(site->workers, report_bad_page, i, NULL);
        else if (request->listener.lint && (request->lints_all || !page->earlier))
            site_try(site->workers, lint_page, i, &strict);
        site->summary.pages += !page->is_bad;
    }
}

/*
 * The keys of a recalled page are only in the search index. If that is damaged, none is recalled.
 */
static void survey(struct site *site, struct site_collection *collection)
{
    site_survey(site, collection);
    if (postings_merge(site, collection))
        return;
    collection->earlier = (struct manifest_collection){0};
    for (size_t i = 0; i < collection->page_count; i++)
        collection->pages[i].earlier = NULL;
    site_survey(site, collection);
    postings_merge(site, collection);
}

static void publish(struct site *site)
{
    site_link_pages(site);
    site_keep_pages(site);
    site_begin_changes(site);
    site_write_assets(site);
    site_write_pages(site);
    site_write_listings(site);
    site->manifest.collections.count = 0;
    for (size_t i = 0; i < site->collections.count; i++) {
        site_write_search(site, &site->collections.items[i]);
        *ARENA_PUSH(&site->arena, &site->manifest.collections) = site->collections.items[i].facts;
    }
    site_end_changes(site);
}

static void build(struct site *site)
{
    const bool lists_links = site->request->listener.broken_link;
    prepare(site);
    site_name_collections(site);
    site_catalogue(site);
    site_check_collections(site);
    if (!site->has_failed)
        site_open_folder(site);
    if (site->has_failed)
        return;
    const bool has_work = !site_recall(site);
    for (size_t i = 0; has_work && i < site->collections.count && !site->has_failed; i++)
        survey(site, &site->collections.items[i]);
    if (site->has_failed)
        return;
    report_pages(site);
    if (has_work || lists_links)
        site_index_names(site);
    if (lists_links)
        site_report_broken_links(site);
    if (has_work)
        publish(site);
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
        arena_free(&site.workers[i].lasting);
        lexicon_free(&site.workers[i].lexicon);
    }
    if (site.journal >= 0)
        close(site.journal);
    if (site.folder >= 0)
        close(site.folder);
    arena_free(&site.arena);
    *summary = site.summary;
    return !site.has_failed && !site.is_incomplete;
}
