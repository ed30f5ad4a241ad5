/* The search index, as scripts: no other kind of file can be loaded from file:// URLs. */
#include "base/json.h"
#include "site/keys.h"

#include <inttypes.h>
#include <stdlib.h>

enum { FORMAT_VERSION = 1, SHARD_SIZE = 8 << 10, PAGES_PER_SHARD = 16, KEYS_PER_CUT = 16 };

/* The pages that have a key, in the form in which they are written. */
struct postings {
    char *items;
    size_t count, capacity;
    size_t last_page;
};

struct row {
    struct slice key, postings;
};

struct shards {
    struct row *rows;
    struct {
        size_t *items;
        size_t count, capacity;
    } starts; /* The first row of each shard, and then the end. */
};

static void add_digit(struct arena *arena, struct postings *postings, size_t digit)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    *ARENA_PUSH(arena, postings) = digits[digit];
}

void site_add_keys(struct site *site, size_t page_number, const struct site_keys *keys)
{
    enum { MORE = 32 };
    for (size_t i = 0; i < keys->count; i++) {
        struct map_entry *entry = map_enter(&site->keys, keys->items[i].text);
        if (!entry->value)
            entry->value = ARENA_NEW(&site->arena, struct postings);
        struct postings *postings = entry->value;
        size_t step = page_number - postings->last_page;
        for (; step >= MORE; step /= MORE)
            add_digit(&site->arena, postings, MORE + step % MORE);
        add_digit(&site->arena, postings, step);
        add_digit(&site->arena, postings, keys->items[i].weight);
        postings->last_page = page_number;
    }
}

static int compare_rows(const void *left, const void *right)
{
    return strcmp(((const struct row *)left)->key.data, ((const struct row *)right)->key.data);
}

/* Shards end at keys picked by their hash, so that a small change seldom moves all the cuts. */
static struct shards cut_shards(struct site *site)
{
    struct shards shards = {.rows = ARENA_ARRAY(&site->arena, struct row, site->keys.count)};
    size_t count = 0;
    for (const struct map_entry *entry = NULL; (entry = map_next(&site->keys, entry));) {
        const struct postings *postings = entry->value;
        shards.rows[count++] = (struct row){entry->key, {postings->items, postings->count}};
    }
    qsort(shards.rows, count, sizeof(*shards.rows), compare_rows);
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        const struct row *row = &shards.rows[i];
        const size_t length = row->key.length + row->postings.length + strlen("'','',");
        if (!i || size + length > (size_t)2 * SHARD_SIZE ||
            (size > SHARD_SIZE && site_hash(0, row->key) % KEYS_PER_CUT == 0)) {
            *ARENA_PUSH(&site->arena, &shards.starts) = i;
            size = 0;
        }
        size += length;
    }
    *ARENA_PUSH(&site->arena, &shards.starts) = count;
    return shards;
}

static struct output *begin_script(struct site_worker *worker, struct slice name)
{
    struct output *output = site_begin_file(worker);
    output_format(output, "quireSearch(\"%s\",", name.data);
    return output;
}

static void end_script(struct site_worker *worker, struct slice name)
{
    output_string(&worker->output, ");\n");
    site_end_file(worker, arena_format(&worker->scratch, "search/%s", name.data), ".js");
}

static void write_keys(struct site_worker *worker, size_t job, const void *data)
{
    const struct shards *shards = data;
    const struct slice name = arena_format(&worker->scratch, "keys-%zu", job);
    struct output *output = begin_script(worker, name);
    for (size_t i = shards->starts.items[job]; i < shards->starts.items[job + 1]; i++) {
        output_byte(output, i == shards->starts.items[job] ? '[' : ',');
        json_write_string(output, shards->rows[i].key);
        output_byte(output, ',');
        json_write_string(output, shards->rows[i].postings);
    }
    output_byte(output, ']');
    end_script(worker, name);
}

static void write_pages(struct site_worker *worker, size_t job, const void *data)
{
    const struct site *site = worker->site;
    const struct slice name = arena_format(&worker->scratch, "pages-%zu", job);
    struct output *output = begin_script(worker, name);
    (void)data;
    for (size_t i = job * PAGES_PER_SHARD; i < (job + 1) * PAGES_PER_SHARD && i < site->pages.count;
         i++) {
        const struct site_page *page = &site->pages.items[i];
        output_string(output, i % PAGES_PER_SHARD ? ",[" : "[[");
        if (!page->is_bad) {
            json_write_string(output, page->entry->name);
            output_byte(output, ',');
            json_write_string(output, page->entry->section);
            output_byte(output, ',');
            json_write_string(output, page->description);
        }
        output_byte(output, ']');
    }
    output_byte(output, ']');
    end_script(worker, name);
}

static void write_languages(const struct site *site, struct output *output)
{
    for (size_t i = 0; i < site->pages.count; i++) {
        const struct slice language = site->pages.items[i].entry->language;
        if (i && slice_equal(language, site->pages.items[i - 1].entry->language))
            continue;
        output_string(output, i ? ",[" : "[");
        json_write_string(output, language);
        output_format(output, ",%zu]", i);
    }
}

static void write_directory(struct site_worker *worker, size_t job, const void *data)
{
    const struct site *site = worker->site;
    const struct shards *shards = data;
    struct output *output = begin_script(worker, SLICE("index"));
    (void)job;
    output_format(output,
                  "{\"version\":%d,\"stamp\":\"%016" PRIx64 "\",\"pages\":%zu,"
                  "\"pagesPerShard\":%d,\"languages\":[",
                  FORMAT_VERSION, site->manifest.input ^ site->manifest.outcome, site->pages.count,
                  PAGES_PER_SHARD);
    write_languages(site, output);
    output_string(output, "],\"shards\":[");
    for (size_t i = 0; i + 1 < shards->starts.count; i++) {
        output_string(output, i ? "," : "");
        json_write_string(output, shards->rows[shards->starts.items[i]].key);
    }
    output_string(output, "]}");
    end_script(worker, SLICE("index"));
}

void site_write_search(struct site *site)
{
    const struct shards shards = cut_shards(site);
    site_run(site, "Indexing", shards.starts.count - 1, write_keys, &shards);
    site_run(site, NULL, (site->pages.count + PAGES_PER_SHARD - 1) / PAGES_PER_SHARD, write_pages,
             NULL);
    site_run(site, NULL, 1, write_directory, &shards);
}
