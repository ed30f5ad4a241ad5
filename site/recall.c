/*
 * Finding what an update can leave alone.
 *
 * A page's facts (its names, description and references) follow from its source, so they are taken
 * from the manifest if that has the same hash. Its files follow from its source and its
 * surroundings: where its references lead, which pages refer to it, and so on. They are kept if
 * both are the same. Adding cup(1) thus compiles that page, those that name it, and those it names.
 *
 * Hashes are of what files hold, never of their times or places, so that a copy of the sources
 * makes the same site, manifest and all.
 */
#include "site/side.h"

#include <fcntl.h>

static uint64_t hash_settings(const struct site *site)
{
    const struct site_request *request = site->request;
    const char switches[] = {request->markdown, request->gzip, request->knows_date,
                             request->style != NULL};
    const struct stemmer_signature stems = stemmer_signature_for_tree("");
    const struct slice settings[] = {slice_of(request->version),
                                     slice_of(stems.text),
                                     slice_of(request->title),
                                     site->base_url,
                                     site->style,
                                     site->header,
                                     site->footer,
                                     {switches, sizeof(switches)}};
    uint64_t hash = site_assets_stamp() + (uint64_t)site->compile.now;
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        hash = site_hash(hash, settings[i]);
    for (size_t i = 0; i < site->collections.count; i++)
        hash = site_hash(hash, site->collections.items[i].name);
    return hash;
}

/* Gives each page the earlier facts under its name, whether or not they still hold. */
static void look_up_pages(struct site *site, struct site_collection *collection)
{
    struct map by_path = {.arena = &site->arena};
    for (size_t i = 0; i < collection->earlier.pages.count; i++) {
        struct manifest_page *earlier = &collection->earlier.pages.items[i];
        map_enter(&by_path, earlier->path)->value = earlier;
    }
    for (size_t i = 0; i < collection->page_count; i++)
        collection->pages[i].earlier = map_get(&by_path, collection->pages[i].facts->path);
}

/* An error in reading is only hashed here. The survey reports it. */
static uint64_t hash_source(struct site_worker *worker, struct site_page *page)
{
    struct buffer bytes = {.arena = &worker->scratch};
    const int error = site_read(AT_FDCWD, page->source, LIMIT_INPUT_BYTES, &bytes);
    uint64_t hash = site_hash((uint64_t)error, buffer_slice(&bytes));
    page->content = hash;
    for (const struct site_entry *entry = page->aliases; entry; entry = entry->alias) {
        const struct slice address = site_address_of(entry->collection, entry->path);
        hash = site_mix(hash + entry->kind, entry->hash);
        page->content = site_hash(page->content + entry->kind + (entry == page->entry), address);
    }
    return hash;
}

/* Only running a page tells what it includes, so the few that include anything are compiled. */
static void recall_page(struct site_worker *worker, size_t job, const void *data)
{
    struct site_page *page = &worker->site->pages.items[job];
    const struct manifest_page *earlier = page->earlier;
    const size_t number = page->facts->number;
    (void)data;
    page->facts->source = hash_source(worker, page);
    if (!earlier || earlier->source != page->facts->source ||
        (earlier->includes && earlier->includes != site_examine(worker, page))) {
        page->earlier = NULL;
        return;
    }
    *page->facts = *earlier;
    page->facts->number = number;
    if (earlier->names.count)
        site_choose_name(page, earlier->names.items[0]);
}

static bool is_unchanged(const struct site_collection *collection)
{
    for (size_t i = 0; i < collection->page_count; i++)
        if (!collection->pages[i].earlier || !collection->pages[i].earlier->surroundings)
            return false;
    return collection->earlier.pages.count == collection->page_count;
}

bool site_recall(struct site *site)
{
    struct manifest *manifest = &site->manifest;
    const uint64_t settings = hash_settings(site);
    const bool can_recall = manifest->is_complete && manifest->settings == settings &&
                            manifest->collections.count == site->collections.count;
    bool is_up_to_date = can_recall && site_inspect_files(site);
    manifest->settings = settings;
    for (size_t i = 0; can_recall && i < site->collections.count; i++) {
        site->collections.items[i].earlier = manifest->collections.items[i];
        look_up_pages(site, &site->collections.items[i]);
    }
    site_run(site, "Checking", site->pages.count, recall_page, NULL);
    for (size_t i = 0; i < site->collections.count; i++)
        is_up_to_date = is_up_to_date && is_unchanged(&site->collections.items[i]);
    return is_up_to_date;
}

static bool can_keep(const struct site_page *page)
{
    if (!page->earlier || page->earlier->surroundings != page->facts->surroundings)
        return false;
    for (const struct manifest_file *file = page->earlier->files; file; file = file->next_of_page)
        if (!file->is_intact)
            return false;
    return true;
}

void site_keep_pages(struct site *site)
{
    for (size_t i = 0; i < site->pages.count; i++) {
        struct site_page *page = &site->pages.items[i];
        page->facts->surroundings = site_mix(page->facts->surroundings, side_hash(site, page)) | 1;
        page->is_kept = can_keep(page);
        page->facts->files = page->is_kept ? page->earlier->files : NULL;
        for (struct manifest_file *file = page->facts->files; file; file = file->next_of_page)
            file->is_current = file->has_page = true;
    }
}
