/* Listing the pages of the trees, and giving each of their names a place in the site. */
#include "base/ascii.h"
#include "base/printable.h"
#include "input/input.h"
#include "site/stray.h"

#include <stdlib.h>

/* Leaves room for ".html.gz" in the 255 bytes that file systems allow. */
enum { LONGEST_FILE_NAME = 240 };

#define NO_PAGES "found no pages, which have names like tool.1"

struct slice site_path_of(struct arena *arena, const struct site_entry *entry)
{
    return ARENA_JOIN(arena, entry->collection->prefix, entry->language,
                      entry->language.length ? SLICE("/man") : SLICE("man"),
                      slice_take(entry->section, 1), SLICE("/"), entry->name, SLICE("."),
                      entry->section);
}

static bool is_usable(struct site *site, const char *tree, const struct scan_page *file)
{
    const struct site_listener *listener = &site->request->listener;
    const struct slice path = slice_of(file->path);
    if (file->is_formatted)
        return false;
    const bool is_text = slice_equal(printable_text(&site->arena, path), path);
    if (is_text && file->name.length + file->section.length < LONGEST_FILE_NAME)
        return true;
    listener->problem(listener->user, LEVEL_ERROR,
                      is_text ? "page skipped, as its name is too long"
                              : "page skipped, as its name is not printable UTF-8",
                      arena_format(&site->arena, "%s/%s", tree, file->path).data, 0);
    return false;
}

/* The file to compile: the first that is not a symbolic link, or else the first link. */
static const struct scan_page *source_of(const struct group *group)
{
    for (size_t i = 0; i < group->own_count; i++)
        if (!group->files.items[i]->is_link)
            return group->files.items[i];
    return group->files.items[0];
}

/*
 * Adds an entry for each file, as a name of `page`, or of a new page if that is NULL. A name that
 * an earlier tree has taken is skipped; if all are, so is the new page.
 */
static void add_group(struct site *site, struct site_collection *collection, const char *tree,
                      const struct group *group, struct site_page *page)
{
    for (size_t i = 0; i < group->files.count; i++) {
        const struct scan_page *file = group->files.items[i];
        struct site_entry entry = {.collection = collection,
                                   .language = file->locale,
                                   .name = file->name,
                                   .section = file->section,
                                   .kind = i >= group->own_count ? ENTRY_STUB
                                           : file->is_link       ? ENTRY_SYMBOLIC_LINK
                                                                 : ENTRY_FILE};
        if (!is_usable(site, tree, file))
            continue;
        struct map_entry *place = map_enter(&site->by_path, site_path_of(&site->arena, &entry));
        if (place->value)
            continue;
        if (!page) {
            page = ARENA_NEW(&site->arena, struct site_page);
            page->source = ARENA_JOIN(&site->arena, slice_of(tree), SLICE("/"),
                                      slice_of(source_of(group)->path))
                               .data;
        }
        entry.path = place->key;
        entry.hash = site_hash(0, entry.path);
        place->value = entry.page = page;
        *ARENA_PUSH(&site->arena, &site->entries) = entry;
    }
}

static void withhold_private(struct site *site, const char *tree, struct scan_pages *files)
{
    const struct site_listener *listener = &site->request->listener;
    const struct strings paths = publish_withhold(&site->arena, &site->rule, tree, files);
    for (size_t i = 0; i < paths.count; i++)
        listener->problem(listener->user, LEVEL_ERROR, "page skipped, as " INPUT_PRIVATE_TEXT,
                          arena_format(&site->arena, "%s/%s", tree, paths.items[i]).data, 0);
}

/* `strays` is NULL if the collection has no other tree in which to look for their pages. */
static void add_tree(struct site *site, struct site_collection *collection, const char *tree,
                     struct strays *strays)
{
    struct scan_pages files = {0};
    const unsigned flags = SCAN_LOCALES | (site->request->takes_loose_pages ? SCAN_LOOSE : 0);
    const int error = scan_tree(&site->arena, tree, flags, &files);
    /* To go on would be to remove that folder's pages from the site. */
    if (error) {
        site_refuse(site, "cannot list the pages", tree, error);
        return;
    }
    withhold_private(site, tree, &files);
    const struct groups groups = group_pages(&site->arena, tree, &files);
    for (size_t i = 0; i < groups.count; i++)
        if (!strays || !strays_add_stub(&site->arena, strays, tree, groups.items[i]))
            add_group(site, collection, tree, groups.items[i], NULL);
    if (strays)
        strays_add_links(&site->arena, strays, tree, flags);
}

/* One stray may lead to another, so this goes round until no more find their page. */
static void add_strays(struct site *site, struct site_collection *collection, struct strays strays)
{
    size_t count_before = 0;
    for (int round = 0; strays.count != count_before && round < LIMIT_INCLUDE_DEPTH; round++) {
        count_before = strays.count;
        strays.count = 0;
        for (size_t i = 0; i < count_before; i++) {
            const struct stray stray = strays.items[i];
            struct site_page *page = stray_find_page(site, collection, &stray);
            if (page)
                add_group(site, collection, stray.tree, &(struct group){.files = stray.group.files},
                          page);
            else
                strays.items[strays.count++] = stray;
        }
    }
    /* A stub that is left becomes a page, so that compiling it reports what it lacks. */
    for (size_t i = 0; i < strays.count; i++)
        if (strays.items[i].group.own_count)
            add_group(site, collection, strays.items[i].tree, &strays.items[i].group, NULL);
}

static int compare_caseless(struct slice left, struct slice right)
{
    for (size_t i = 0; i < left.length && i < right.length; i++) {
        const int difference =
            (unsigned char)ascii_lower(left.data[i]) - (unsigned char)ascii_lower(right.data[i]);
        if (difference)
            return difference;
    }
    return (left.length > right.length) - (left.length < right.length);
}

static int compare_entries(const void *first, const void *second)
{
    const struct site_entry *left = first;
    const struct site_entry *right = second;
    if (left->collection != right->collection)
        return left->collection < right->collection ? -1 : 1;
    int order = compare_caseless(left->language, right->language);
    if (!order && left->language.length)
        order = memcmp(left->language.data, right->language.data, left->language.length);
    if (!order)
        order = left->section.data[0] - right->section.data[0];
    if (!order)
        order = compare_caseless(left->name, right->name);
    return order ? order : strcmp(left->path.data, right->path.data);
}

/* Moves the pages into one array, in the order of the names that they are published under. */
static void gather_pages(struct site *site)
{
    struct site_entry *const entries = site->entries.items;
    for (size_t i = site->entries.count; i--;) {
        struct site_page *page = entries[i].page;
        entries[i].alias = page->aliases;
        page->aliases = &entries[i];
        if (!page->entry || entries[i].kind >= page->entry->kind)
            page->entry = &entries[i];
    }
    for (size_t i = 0; i < site->entries.count; i++)
        if (entries[i].page->entry == &entries[i])
            *ARENA_PUSH(&site->arena, &site->pages) = *entries[i].page;
    for (size_t i = 0; i < site->pages.count; i++)
        for (struct site_entry *entry = site->pages.items[i].aliases; entry; entry = entry->alias)
            entry->page = &site->pages.items[i];
}

static void share_out_pages(struct site *site)
{
    for (size_t i = 0; i < site->pages.count; i++) {
        struct site_page *page = &site->pages.items[i];
        struct site_collection *collection = page->entry->collection;
        if (!collection->page_count)
            collection->pages = page;
        *ARENA_PUSH(&site->arena, &collection->facts.pages) =
            (struct manifest_page){.path = page->entry->path, .number = collection->page_count++};
    }
    for (size_t i = 0; i < site->pages.count; i++) {
        struct site_page *page = &site->pages.items[i];
        const struct site_collection *collection = page->entry->collection;
        page->facts = &collection->facts.pages.items[page - collection->pages];
    }
}

static void add_collection(struct site *site, struct site_collection *collection)
{
    const struct site_request *request = site->request;
    const size_t entry_count = site->entries.count;
    const char *where = request->tree_count == 1 ? request->trees[0].path : collection->name.data;
    struct strays strays = {0};
    size_t tree_count = 0;
    for (size_t i = 0; i < request->tree_count; i++)
        tree_count += slice_is(collection->name, request->trees[i].collection);
    for (size_t i = 0; i < request->tree_count && !site->has_failed; i++)
        if (slice_is(collection->name, request->trees[i].collection))
            add_tree(site, collection, request->trees[i].path, tree_count > 1 ? &strays : NULL);
    add_strays(site, collection, strays);
    if (!site->has_failed && site->entries.count == entry_count)
        site_refuse(site, NO_PAGES, where, 0);
}

void site_catalogue(struct site *site)
{
    site->rule = publish_start();
    for (size_t i = 0; i < site->request->tree_count; i++)
        publish_add_tree(&site->arena, &site->rule, site->request->trees[i].path);
    site->compile.opener = &site->rule.opener;
    for (size_t i = 0; i < site->collections.count; i++)
        add_collection(site, &site->collections.items[i]);
    if (!site->collections.count)
        site_refuse(site, NO_PAGES, "", 0);
    if (site->has_failed)
        return;
    qsort(site->entries.items, site->entries.count, sizeof(struct site_entry), compare_entries);
    gather_pages(site);
    share_out_pages(site);
}
