/* Collections: their names, and the editions of a page in each. */
#include "base/printable.h"
#include "manual/scan.h"
#include "site/state.h"

enum { LONGEST_NAME = 100 };

/* A collection's folder stands at the top of the site, beside these. */
static bool is_reserved(struct slice name)
{
    static const char names[][12] = {"icon.svg", "index.html", "quire.css",
                                     "quire.js", "search",     "style.css"};
    return SLICE_IS_AMONG(name, names) || scan_folder_section(name).length ||
           slice_starts_with(name, "sitemap") || slice_starts_with(name, ".");
}

static void add_collection(struct site *site, const char *text)
{
    const struct slice name = slice_of(text);
    for (size_t i = 0; i < site->collections.count; i++) {
        if (slice_equal(site->collections.items[i].name, name))
            return;
        if (slice_is_caseless(site->collections.items[i].name, text))
            site_refuse(site, "the names of two collections differ only in case", text, 0);
    }
    if (slice_has(name, '/') || name.length > LONGEST_NAME ||
        !slice_equal(printable_text(&site->arena, name), name))
        site_refuse(site, "a collection's name must be short, printable and without a slash", text,
                    0);
    else if (is_reserved(arena_lower_case(&site->arena, name)))
        site_refuse(site, "the site needs this name for itself, so no collection can have it", text,
                    0);
    *ARENA_PUSH(&site->arena, &site->collections) = (struct site_collection){
        .name = name,
        .prefix = name.length ? ARENA_JOIN(&site->arena, name, SLICE("/")) : name,
        .by_name = {.arena = &site->arena}};
}

void site_name_collections(struct site *site)
{
    for (size_t i = 0; i < site->request->tree_count; i++)
        add_collection(site, site->request->trees[i].collection);
}

void site_check_collections(struct site *site)
{
    for (size_t i = 0; i < site->entries.count && !site->has_failed; i++) {
        const struct site_entry *entry = &site->entries.items[i];
        if (!entry->language.length || !site_is_default(site, entry->collection))
            continue;
        for (size_t j = 0; j < site->collections.count; j++)
            if (slice_is_caseless(entry->language, site->collections.items[j].name.data))
                site_refuse(site, "a collection has the name of a language in the first one",
                            site->collections.items[j].name.data, 0);
    }
}

static const struct site_page *find_page(const struct site_collection *collection,
                                         const struct site_entry *own)
{
    for (const struct site_entry *other = site_namesakes(collection, own->name); other;
         other = other->namesake)
        if (other->kind != ENTRY_MENTION &&
            slice_equal(site_address_of(collection, other->path),
                        site_address_of(own->collection, own->path)))
            return other->page;
    return NULL;
}

/* A page that was renamed usually keeps its old name as a link. */
const struct site_page *site_edition_in(const struct site_collection *collection,
                                        const struct site_page *page)
{
    if (collection == page->entry->collection)
        return page;
    const struct site_page *edition = find_page(collection, page->entry);
    for (const struct site_entry *alias = page->aliases; alias && !edition; alias = alias->alias)
        if (alias->kind != ENTRY_MENTION)
            edition = find_page(collection, alias);
    return edition;
}

const struct site_page *site_previous_edition(const struct site *site, const struct site_page *page)
{
    const struct site_collection *const end = site->collections.items + site->collections.count;
    const struct site_page *edition = NULL;
    for (const struct site_collection *older = page->entry->collection + 1; older < end && !edition;
         older++)
        edition = site_edition_in(older, page);
    return edition;
}
