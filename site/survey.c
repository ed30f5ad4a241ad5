/* The first reading of the pages: what each is about, what it refers to, and its words. */
#include "base/pool.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "site/keys.h"
#include "tree/walk.h"

enum { LONGEST_DESCRIPTION = 300 };

/* What a worker hands on, to be taken into the site in order. */
struct findings {
    struct arena arena;
    struct site_page *page;
    struct site_keys keys;
    struct slice description;
    struct {
        struct slice *items;
        size_t count, capacity;
    } names;
    struct {
        struct link *items;
        size_t count, capacity;
    } references;
};

struct survey {
    struct site *site;
    struct findings *slots;
};

static bool examine(struct site_worker *worker, struct site_page *page)
{
    const struct context *context = &worker->document.context;
    page->is_bad = !site_compile(worker, page);
    if (context->is_out_of_memory)
        site_fail(worker->site, "out of memory", page->source, 0);
    page->is_unsettled = page->is_bad || context->sources.count > 1;
    page->stamp = page->is_bad;
    for (size_t i = 1; i < context->sources.count; i++)
        page->stamp = site_hash(page->stamp, context->sources.items[i].text);
    return !page->is_bad;
}

static void find_references(struct findings *findings, struct document *document)
{
    struct arena *arena = &document->context.arena;
    struct map seen = {.arena = arena};
    const struct link *last = NULL;
    for (const struct node *node = document->root; node;
         node = node_following(node, document->root)) {
        if (node->kind != NODE_REFERENCE || node->link == last || !node->link->target.length)
            continue;
        last = node->link;
        struct buffer key = {.arena = arena};
        buffer_append(&key, last->target);
        buffer_append_byte(&key, '\n');
        buffer_append(&key, last->section);
        if (set_add(&seen, buffer_slice(&key)))
            *ARENA_PUSH(&findings->arena, &findings->references) =
                (struct link){arena_copy(&findings->arena, last->target),
                              arena_copy(&findings->arena, last->section)};
    }
}

/* gzip.1 and gunzip.1 may be one file. It is published under the first name in its NAME section. */
static void choose_name(struct site_page *page, struct slice name)
{
    const struct site_entry *first = page->entry;
    for (struct site_entry *entry = page->aliases; entry; entry = entry->alias)
        if (entry->kind == ENTRY_FILE && slice_equal(entry->name, name) &&
            slice_equal(entry->language, first->language) && !slice_equal(page->entry->name, name))
            page->entry = entry;
}

static void survey_page(struct site_worker *worker, size_t job, const void *data)
{
    struct findings *findings = &((const struct survey *)data)->slots[job % POOL_SLOTS];
    struct site_page *page = &worker->site->pages.items[job];
    struct arena *arena = &findings->arena;
    arena_reset(arena);
    *findings = (struct findings){.arena = *arena, .page = page};
    arena->failure = worker->scratch.failure;
    if (!examine(worker, page))
        return;
    struct extract extract = extract_document(&worker->document);
    while (extract.description.length > LONGEST_DESCRIPTION)
        utf8_previous(&extract.description);
    findings->description = arena_copy(arena, extract.description);
    for (size_t i = 0; i < extract.names.count; i++)
        *ARENA_PUSH(arena, &findings->names) = arena_copy(arena, extract.names.items[i]);
    if (extract.names.count)
        choose_name(page, extract.names.items[0]);
    findings->keys = site_find_keys(arena, &worker->document, &extract, page);
    find_references(findings, &worker->document);
}

static void take_findings(struct site *site, void *data)
{
    const struct site_listener *listener = &site->request->listener;
    const struct findings *findings = data;
    struct site_page *page = findings->page;
    struct arena *arena = &site->arena;
    const size_t number = (size_t)(page - site->pages.items);
    page->description = arena_copy(arena, findings->description);
    page->reference_count = findings->references.count;
    page->references = ARENA_ARRAY(arena, struct link, page->reference_count);
    for (size_t i = 0; i < page->reference_count; i++)
        page->references[i] =
            (struct link){arena_copy(arena, findings->references.items[i].target),
                          arena_copy(arena, findings->references.items[i].section)};
    for (size_t i = 0; i < findings->names.count; i++)
        site_add_mention(site, page, findings->names.items[i]);
    site_add_keys(site, number, &findings->keys);
    listener->progress(listener->user, "Reading", number + 1, site->pages.count);
}

static void work(void *user, size_t worker, size_t job)
{
    const struct survey *survey = user;
    site_try(&survey->site->workers[worker], survey_page, job, survey);
}

static bool finish(void *user, size_t job)
{
    const struct survey *survey = user;
    site_lock(survey->site, take_findings, &survey->slots[job % POOL_SLOTS]);
    return !survey->site->has_failed;
}

void site_survey(struct site *site)
{
    struct survey survey = {site, ARENA_ARRAY(&site->arena, struct findings, POOL_SLOTS)};
    pool_run(&(struct pool_jobs){site->pages.count, site->worker_count, &survey, work, finish});
    for (size_t i = 0; i < POOL_SLOTS; i++)
        arena_free(&survey.slots[i].arena);
}

static void examine_unsettled(struct site_worker *worker, size_t job, const void *data)
{
    struct site_page *page = &worker->site->pages.items[job];
    (void)data;
    if (page->is_unsettled)
        examine(worker, page);
}

void site_survey_unsettled(struct site *site)
{
    site_run(site, NULL, site->pages.count, examine_unsettled, NULL);
}
