/* The search index of a collection, but for its keys: the list of pages, and the directory. */
#include "site/search.h"

#include "base/json.h"
#include "search/rules.h"
#include "site/keys.h"
#include "site/postings.h"

#include <inttypes.h>

enum { FORMAT_VERSION = 2, PAGES_PER_SHARD = 16 };

struct slice site_script_path(struct site_worker *worker, const struct site_collection *collection,
                              struct slice name)
{
    return ARENA_JOIN(&worker->scratch, collection->prefix, SLICE("search/"), name);
}

struct output *site_begin_script(struct site_worker *worker, struct slice name)
{
    struct output *output = site_begin_file(worker);
    output_string(output, "quireSearch(");
    json_write_string(output, name);
    output_byte(output, ',');
    return output;
}

struct slice site_end_script(struct site_worker *worker, const struct site_collection *collection,
                             struct slice name)
{
    output_string(&worker->output, ");\n");
    const struct slice bytes = site_file_bytes(worker);
    site_make_file(worker, site_script_path(worker, collection, name), ".js", bytes);
    return bytes;
}

static void write_page(struct output *output, const struct site_page *page)
{
    json_write_string(output, page->entry->name);
    output_byte(output, ',');
    json_write_string(output, page->entry->section);
    output_byte(output, ',');
    json_write_string(output, page->facts->description);
    output_string(output, page->facts->summary.length ? "," : "");
    output_write(output, page->facts->summary);
}

static bool has_same_pages(const struct site_collection *collection, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        if (!collection->pages[i].earlier || collection->pages[i].earlier->number != i)
            return false;
    return end - first == PAGES_PER_SHARD || end == collection->earlier.pages.count;
}

static void write_pages(struct site_worker *worker, size_t job, const void *data)
{
    const struct site_collection *collection = data;
    const struct slice name = arena_format(&worker->scratch, "pages-%zu", job);
    const size_t first = job * PAGES_PER_SHARD;
    const size_t left = collection->page_count - first;
    const size_t end = first + (left < PAGES_PER_SHARD ? left : PAGES_PER_SHARD);
    if (has_same_pages(collection, first, end) &&
        site_keep_file(worker, site_script_path(worker, collection, name), ".js"))
        return;
    struct output *output = site_begin_script(worker, name);
    for (size_t i = first; i < end; i++) {
        output_string(output, i > first ? ",[" : "[[");
        if (!collection->pages[i].is_bad)
            write_page(output, &collection->pages[i]);
        output_byte(output, ']');
    }
    output_byte(output, ']');
    site_end_script(worker, collection, name);
}

static void write_languages(const struct site_collection *collection, struct output *output)
{
    for (size_t i = 0; i < collection->page_count; i++) {
        const struct slice language = collection->pages[i].entry->language;
        if (i && slice_equal(language, collection->pages[i - 1].entry->language))
            continue;
        output_string(output, i ? ",[" : "[");
        json_write_string(output, language);
        output_format(output, ",%zu]", i);
    }
}

/* It changes with any of the other files, so that a browser does not mix old ones with new. */
static uint64_t stamp_of(const struct site *site, const struct site_collection *collection)
{
    uint64_t stamp = site->manifest.settings;
    for (size_t i = 0; i < collection->page_count; i++)
        stamp = site_mix(site_mix(stamp, collection->pages[i].facts->source),
                         collection->pages[i].facts->includes);
    return stamp;
}

static void write_directory(struct site_worker *worker, size_t job, const void *data)
{
    const struct site_collection *collection = data;
    struct output *output = site_begin_script(worker, SLICE("index"));
    (void)job;
    output_format(output,
                  "{\"version\":%d,\"stamp\":\"%016" PRIx64 "\",\"pages\":%zu,"
                  "\"pagesPerShard\":%d,\"languages\":[",
                  FORMAT_VERSION, stamp_of(worker->site, collection), collection->page_count,
                  PAGES_PER_SHARD);
    write_languages(collection, output);
    output_format(output, "],\"passagesPerFile\":%d,\"rules\":", SITE_PASSAGES_PER_FILE);
    rules_write(output);
    output_string(output, ",\"shards\":[");
    for (size_t i = 0; i < collection->facts.shards.count; i++) {
        output_string(output, i ? "," : "");
        json_write_string(output, collection->facts.shards.items[i].first_key);
    }
    output_string(output, "]}");
    site_end_script(worker, collection, SLICE("index"));
}

void site_write_search(struct site *site, struct site_collection *collection)
{
    postings_write(site, collection);
    site_run(site, NULL, (collection->page_count + PAGES_PER_SHARD - 1) / PAGES_PER_SHARD,
             write_pages, collection);
    site_run(site, NULL, 1, write_directory, collection);
}
