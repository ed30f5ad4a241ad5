/* Finding pages by name, and so which page a cross-reference means. */
#include "base/ascii.h"
#include "site/state.h"

enum { LONGEST_NAME = 255, MOST_NAMESAKES = 1000 };

/* Returns an empty key for a name that no page can have. */
static struct slice fold(struct slice name, char key[static LONGEST_NAME])
{
    const size_t length = name.length <= LONGEST_NAME ? name.length : 0;
    for (size_t i = 0; i < length; i++)
        key[i] = ascii_lower(name.data[i]);
    return (struct slice){key, length};
}

const struct site_entry *site_namesakes(const struct site_collection *collection, struct slice name)
{
    char key[LONGEST_NAME];
    return map_get(&collection->by_name, fold(name, key));
}

/*
 * Appends the entry to the list of those with its name. Every reference to the name walks that
 * list, so it is cut off at MOST_NAMESAKES.
 */
static void index_name(struct site_entry *entry)
{
    char key[LONGEST_NAME];
    struct map_entry *place = map_enter(&entry->collection->by_name, fold(entry->name, key));
    struct site_entry *last = place->value;
    if (!last)
        place->value = entry;
    for (size_t count = 1; last && count < MOST_NAMESAKES; last = last->namesake, count++) {
        if (!last->namesake) {
            last->namesake = entry;
            return;
        }
    }
}

/* Gives a page a name from its NAME section, unless that is taken. */
static void add_mention(struct site *site, struct site_page *page, struct slice name)
{
    struct site_entry mention = {page->entry->collection, page->entry->language, name,
                                 page->entry->section, .page = page};
    if (name.length > LONGEST_NAME || slice_equal(name, page->entry->name))
        return;
    struct map_entry *place = map_enter(&site->by_path, site_path_of(&site->arena, &mention));
    if (place->value)
        return;
    struct site_entry *entry = place->value = ARENA_NEW(&site->arena, struct site_entry);
    *entry = mention;
    index_name(entry);
}

void site_index_names(struct site *site)
{
    for (size_t i = 0; i < site->entries.count; i++)
        if (!site->entries.items[i].page->is_bad)
            index_name(&site->entries.items[i]);
    for (size_t i = 0; i < site->pages.count; i++)
        for (size_t j = 0; j < site->pages.items[i].facts->names.count; j++)
            add_mention(site, &site->pages.items[i], site->pages.items[i].facts->names.items[j]);
}

/*
 * How well a section suits a reference, from 3 down to 0 for not at all. For printf(3), "3" is
 * best, then "3posix"; for printf(3p), "3" will do if there is nothing longer.
 */
static int match_section(struct slice wanted, struct slice section)
{
    const size_t shared = wanted.length < section.length ? wanted.length : section.length;
    for (size_t i = 0; i < shared; i++)
        if (ascii_lower(wanted.data[i]) != ascii_lower(section.data[i]))
            return 0;
    return wanted.length == section.length ? 3 : wanted.length < section.length ? 2 : 1;
}

/* Likewise for languages. A page in pt_BR prefers pt_BR, then pt, then the untranslated page. */
static int match_language(struct slice wanted, struct slice language)
{
    if (slice_equal(wanted, language))
        return 3;
    if (!language.length)
        return 1;
    const bool is_general = language.length < wanted.length &&
                            slice_equal(language, slice_take(wanted, language.length)) &&
                            !ascii_is_letter(wanted.data[language.length]);
    return is_general ? 2 : 0;
}

/*
 * Each page of that name gets a rank, whose bits are the criteria in order of importance: the same
 * case, the section, the language, and a file's name before one that is only in a NAME section.
 */
struct site_page *site_resolve(const struct site_page *from, const struct link *reference)
{
    struct site_page *best = NULL;
    int best_rank = 0;
    for (const struct site_entry *entry =
             site_namesakes(from->entry->collection, reference->target);
         entry; entry = entry->namesake) {
        const int section = match_section(reference->section, entry->section);
        const int language_match = match_language(from->entry->language, entry->language);
        const int rank = slice_equal(entry->name, reference->target) << 5 | section << 3 |
                         language_match << 1 | (entry->kind != ENTRY_MENTION);
        if (section && language_match && rank > best_rank) {
            best = entry->page;
            best_rank = rank;
        }
    }
    return best;
}

/*
 * Notes that `page` refers to `target`. Only pages of one language list each other: the English
 * ls(1) is not "referenced by" every translation that links to it for lack of its own.
 */
static void add_referrer(struct site *site, struct site_page *target, const struct site_page *page)
{
    if (target == page || (target->referrers && target->referrers->page == page) ||
        !slice_equal(target->entry->language, page->entry->language))
        return;
    struct site_referrer *referrer = ARENA_NEW(&site->arena, struct site_referrer);
    *referrer = (struct site_referrer){page, target->referrers};
    target->referrers = referrer;
}

void site_link_pages(struct site *site)
{
    for (size_t i = site->pages.count; i--;) {
        const struct site_page *page = &site->pages.items[i];
        struct manifest_page *facts = page->facts;
        facts->surroundings = 0;
        for (size_t j = 0; j < facts->references.count; j++) {
            struct site_page *target = site_resolve(page, &facts->references.items[j]);
            facts->surroundings =
                site_mix(facts->surroundings + 1, target ? target->entry->hash : 0);
            if (target)
                add_referrer(site, target, page);
        }
    }
}

void site_report_broken_links(const struct site *site)
{
    const struct site_listener *listener = &site->request->listener;
    for (size_t i = 0; i < site->pages.count; i++) {
        const struct site_page *page = &site->pages.items[i];
        for (size_t j = 0; j < page->facts->references.count; j++) {
            const struct link *reference = &page->facts->references.items[j];
            if (!site_resolve(page, reference))
                listener->broken_link(listener->user, page->source, reference->target,
                                      reference->section);
        }
    }
}
