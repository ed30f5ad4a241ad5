/* The files that all pages share: styles, script, icon and sitemap. */
#include "base/url.h"
#include "html/escape.h"
#include "html/html.h"
#include "site/state.h"

#include <sys/stat.h>

/* The protocol allows 50,000, and the first file also has the front page. */
enum { PAGES_PER_SITEMAP = 40000 };

#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
#define SITEMAP_NAMESPACE " xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n"

static const unsigned char stylesheet[] = {
#include <share/site.css.bytes>
};
static const unsigned char script[] = {
#include <share/search.js.bytes>
};
static const unsigned char icon[] = {
#include <share/icon.svg.bytes>
};

#define TEXT_OF(array) ((struct slice){(const char *)(array), sizeof(array)})

uint64_t site_assets_stamp(void)
{
    const struct slice texts[] = {html_stylesheet(), TEXT_OF(stylesheet), TEXT_OF(script),
                                  TEXT_OF(icon)};
    uint64_t stamp = 0;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        stamp = site_hash(stamp, texts[i]);
    return stamp;
}

static void write_shared(struct site_worker *worker, size_t job, const void *data)
{
    struct output *output = site_begin_file(worker);
    (void)job;
    (void)data;
    output_write(output, html_stylesheet());
    output_write(output, TEXT_OF(stylesheet));
    site_end_file(worker, SLICE("quire"), ".css");
    site_make_file(worker, SLICE("quire"), ".js", TEXT_OF(script));
    site_make_file(worker, SLICE("icon"), ".svg", TEXT_OF(icon));
    /* Without this file, GitHub Pages leaves out _exit.2.html. Any file of the name will do. */
    struct stat status;
    if (fstatat(worker->site->folder, ".nojekyll", &status, 0) || !status.st_size)
        site_make_file(worker, SLICE(".nojekyll"), "", SLICE(""));
    if (worker->site->request->style)
        site_make_file(worker, SLICE("style"), ".css", worker->site->style);
}

void site_append_address(const struct site *site, struct buffer *url, struct slice path,
                         const char *suffix)
{
    url_encode_whole(url, site->base_url);
    url_encode(url, path, URL_KEPT_IN_NAME "/");
    buffer_append(url, slice_of(suffix));
}

static void write_location(struct site_worker *worker, const char *element, struct slice path,
                           const char *suffix)
{
    struct buffer url = {.arena = &worker->scratch};
    site_append_address(worker->site, &url, path, suffix);
    output_format(&worker->output, "<%s><loc>", element);
    html_escape(&worker->output, buffer_slice(&url));
    output_format(&worker->output, "</loc></%s>\n", element);
}

static size_t count_sitemaps(const struct site *site)
{
    return (site->pages.count + PAGES_PER_SITEMAP - 1) / PAGES_PER_SITEMAP;
}

static struct slice sitemap_path(struct site_worker *worker, size_t number)
{
    return count_sitemaps(worker->site) == 1
               ? SLICE("sitemap")
               : arena_format(&worker->scratch, "sitemap-%zu", number + 1);
}

static void write_sitemap(struct site_worker *worker, size_t job, const void *data)
{
    const struct site *site = worker->site;
    (void)data;
    output_string(site_begin_file(worker), XML_DECLARATION "<urlset" SITEMAP_NAMESPACE);
    if (!job)
        write_location(worker, "url", SLICE("index"), ".html");
    for (size_t i = job * PAGES_PER_SITEMAP;
         i < (job + 1) * PAGES_PER_SITEMAP && i < site->pages.count; i++)
        if (!site->pages.items[i].is_bad)
            write_location(worker, "url", site->pages.items[i].entry->path, ".html");
    output_string(&worker->output, "</urlset>\n");
    site_end_file(worker, sitemap_path(worker, job), ".xml");
}

static void write_sitemap_index(struct site_worker *worker, size_t job, const void *data)
{
    (void)job;
    (void)data;
    output_string(site_begin_file(worker), XML_DECLARATION "<sitemapindex" SITEMAP_NAMESPACE);
    for (size_t i = 0; i < count_sitemaps(worker->site); i++)
        write_location(worker, "sitemap", sitemap_path(worker, i), ".xml");
    output_string(&worker->output, "</sitemapindex>\n");
    site_end_file(worker, SLICE("sitemap"), ".xml");
}

void site_write_assets(struct site *site)
{
    site_run(site, NULL, 1, write_shared, NULL);
    if (!site->base_url.length)
        return;
    site_run(site, NULL, count_sitemaps(site), write_sitemap, NULL);
    if (count_sitemaps(site) > 1)
        site_run(site, NULL, 1, write_sitemap_index, NULL);
}
