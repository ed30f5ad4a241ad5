/* The first reading of the pages: what each is about, what it refers to, and its words. */
#include "base/pool.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "diff/outline.h"
#include "site/keys.h"
#include "site/postings.h"
#include "tree/walk.h"

enum { LONGEST_DESCRIPTION = 300 };

/* The keys that a worker hands on, to be taken into the index in order. */
struct findings {
    struct arena arena;
    const struct site_page *page;
    struct site_keys keys;
    bool is_from_twin;
};

/* Most pages are the same from one release to the next, and are read only for the first. */
struct surveyed {
    const struct manifest_page *facts;
    struct slice keys;
};

struct survey {
    struct site *site;
    struct site_collection *collection;
    struct {
        size_t *items;
        size_t count, capacity;
    } numbers; /* Of the pages to read. */
    struct findings *slots;
};

/* A copy that is fit for the manifest. */
static struct slice keep_text(struct site_worker *worker, struct slice text)
{
    text = slice_split(&text, '\n');
    return arena_copy(&worker->lasting, slice_split(&text, '\t'));
}

static void find_references(struct site_worker *worker, struct manifest_page *facts)
{
    const struct node *root = worker->document.root;
    struct map seen = {.arena = &worker->scratch};
    const struct link *last = NULL;
    for (const struct node *node = root; node; node = node_following(node, root)) {
        if (node->kind != NODE_REFERENCE || node->link == last || !node->link->target.length)
            continue;
        last = node->link;
        if (set_add(&seen, ARENA_JOIN(&worker->scratch, last->target, SLICE("\n"), last->section)))
            *ARENA_PUSH(&worker->lasting, &facts->references) =
                (struct link){keep_text(worker, last->target), keep_text(worker, last->section)};
    }
}

/* Two editions have the same hash just if `quire diff` finds no change between them. */
static uint64_t hash_wording(struct site_worker *worker)
{
    const struct outline outline = outline_of(&worker->scratch, &worker->document);
    uint64_t hash = 0;
    for (size_t i = 0; i < outline.count; i++)
        hash = site_hash(site_hash(hash, outline.items[i].label), outline.items[i].text);
    return hash;
}

/* gzip.1 and gunzip.1 may be one file. It is published under the first name in its NAME section. */
void site_choose_name(struct site_page *page, struct slice first_name)
{
    for (struct site_entry *entry = page->aliases; entry; entry = entry->alias)
        if (entry->kind == ENTRY_FILE && slice_equal(entry->name, first_name) &&
            slice_equal(entry->language, page->entry->language) &&
            !slice_equal(page->entry->name, first_name))
            page->entry = entry;
}

static void find_facts(struct site_worker *worker, struct site_page *page, struct extract extract)
{
    struct manifest_page *facts = page->facts;
    while (extract.description.length > LONGEST_DESCRIPTION)
        utf8_previous(&extract.description);
    facts->description = keep_text(worker, extract.description);
    for (size_t i = 0; i < extract.names.count; i++) {
        const struct slice name = keep_text(worker, extract.names.items[i]);
        if (name.length)
            *ARENA_PUSH(&worker->lasting, &facts->names) = name;
    }
    if (facts->names.count)
        site_choose_name(page, facts->names.items[0]);
    find_references(worker, facts);
    if (worker->site->collections.count > 1)
        facts->wording = hash_wording(worker);
}

static struct slice content_of(const struct site_page *page)
{
    return (struct slice){(const char *)&page->content, sizeof(page->content)};
}

/* Returns whether a collection before this one had the same page. Their maps no longer change. */
static bool take_from_twin(const struct survey *survey, struct site_page *page,
                           struct findings *findings)
{
    const struct surveyed *twin = NULL;
    for (const struct site_collection *other = survey->site->collections.items;
         !twin && other < survey->collection; other++)
        twin = map_get(&other->surveyed, content_of(page));
    if (!twin)
        return false;
    struct manifest_page *facts = page->facts;
    facts->wording = twin->facts->wording;
    facts->description = twin->facts->description;
    facts->summary = twin->facts->summary;
    facts->names = twin->facts->names;
    facts->references = twin->facts->references;
    if (facts->names.count)
        site_choose_name(page, facts->names.items[0]);
    page->is_bad = false;
    findings->keys.lines = twin->keys;
    findings->is_from_twin = true;
    return true;
}

/* A page that includes files, or is bad, may come out otherwise in another tree. */
static void keep_for_twins(struct site *site, const struct findings *findings)
{
    const struct site_page *page = findings->page;
    struct site_collection *collection = page->entry->collection;
    if (findings->is_from_twin || page->facts->includes || site->has_failed ||
        collection == &site->collections.items[site->collections.count - 1])
        return;
    struct surveyed *kept = ARENA_NEW(&site->arena, struct surveyed);
    *kept = (struct surveyed){page->facts, arena_copy(&site->arena, findings->keys.lines)};
    map_enter(&collection->surveyed, content_of(page))->value = kept;
}

static void survey_page(struct site_worker *worker, size_t job, const void *data)
{
    const struct survey *survey = data;
    struct findings *findings = &survey->slots[job % POOL_SLOTS];
    struct site_page *page = &survey->collection->pages[survey->numbers.items[job]];
    struct manifest_page *facts = page->facts;
    arena_reset(&findings->arena);
    *findings = (struct findings){.arena = findings->arena, .page = page};
    findings->arena.failure = worker->scratch.failure;
    *facts = (struct manifest_page){
        .path = facts->path, .number = facts->number, .source = facts->source};
    if (take_from_twin(survey, page, findings))
        return;
    facts->includes = site_examine(worker, page);
    if (page->is_bad)
        return;
    const struct extract extract = extract_document(&worker->document);
    find_facts(worker, page, extract);
    findings->keys = site_find_keys(&findings->arena, worker, &extract, page);
    facts->summary = keep_text(worker, findings->keys.summary);
}

static void take_keys(struct site *site, void *data)
{
    const struct findings *findings = data;
    const struct site_page *page = findings->page;
    struct slice lines = findings->keys.lines;
    keep_for_twins(site, findings);
    for (struct slice key, payload; tally_next_key(&lines, &key, &payload);)
        postings_add(page->entry->collection->postings, key, page->facts->number,
                     postings_take_payload(&payload));
}

static void work(void *user, size_t worker, size_t job)
{
    const struct survey *survey = user;
    site_try(&survey->site->workers[worker], survey_page, job, survey);
}

static bool finish(void *user, size_t job)
{
    const struct survey *survey = user;
    site_lock(survey->site, take_keys, &survey->slots[job % POOL_SLOTS]);
    site_tell_progress(survey->site, "Reading", job + 1, survey->numbers.count);
    return !survey->site->has_failed;
}

void site_survey(struct site *site, struct site_collection *collection)
{
    struct survey survey = {.site = site,
                            .collection = collection,
                            .slots = ARENA_ARRAY(&site->arena, struct findings, POOL_SLOTS)};
    collection->surveyed = (struct map){.arena = &site->arena};
    collection->postings = postings_create(&site->arena);
    for (size_t i = 0; i < collection->page_count; i++)
        if (!collection->pages[i].earlier)
            *ARENA_PUSH(&site->arena, &survey.numbers) = i;
    pool_run(&(struct pool_jobs){survey.numbers.count, site->worker_count, &survey, work, finish});
    for (size_t i = 0; i < POOL_SLOTS; i++)
        arena_free(&survey.slots[i].arena);
}
