/*
 * Choosing among the files that bear a name.
 *
 * A search first tries the paths that the page most likely has, such as man1/ls.1.gz in each tree.
 * Only if that fails does it list folders, one section at a time. Each file of the right name is
 * then ranked by a row of criteria, and the best that proves to exist is the page.
 */
#include "manual/lookup.h"

#include "base/ascii.h"
#include "input/input.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

/* What makes one file better than another, the most important first. A lower rank is better. */
enum criterion {
    BY_CASE,    /* The name as it was typed, before the same in other case. */
    BY_SECTION, /* In the order of the manual path. */
    BY_SUFFIX,  /* Section 3 before 3ssl. */
    BY_TREE,
    BY_ARCHITECTURE,
    BY_FORM,  /* Source before a cat page. */
    BY_PLACE, /* In the listing, which settles any tie. */
    CRITERION_COUNT
};

struct candidate {
    size_t ranks[CRITERION_COUNT];
    const struct scan_page *page;
};

struct candidates {
    struct candidate *items;
    size_t count, capacity;
};

static void list_section(struct lookup *lookup, char initial)
{
    const struct strings *trees = &lookup->manpath->trees;
    const size_t place = slice_find(SLICE(SCAN_INITIALS), ascii_lower(initial));
    if (!lookup->listings)
        lookup->listings = ARENA_ARRAY(lookup->arena, struct scan_pages, trees->count);
    if (lookup->is_listed[place] || !SCAN_INITIALS[place])
        return;
    for (size_t i = 0; i < trees->count; i++)
        scan_names(lookup->arena, trees->items[i], SCAN_INITIALS[place], &lookup->listings[i]);
    lookup->is_listed[place] = true;
}

static void list_all(struct lookup *lookup)
{
    for (const char *initial = SCAN_INITIALS; *initial; initial++)
        list_section(lookup, *initial);
}

const struct scan_pages *lookup_listing(struct lookup *lookup, size_t tree)
{
    list_all(lookup);
    return &lookup->listings[tree];
}

static bool starts_caseless(struct slice text, struct slice prefix)
{
    if (text.length < prefix.length)
        return false;
    for (size_t i = 0; i < prefix.length; i++)
        if (ascii_lower(text.data[i]) != ascii_lower(prefix.data[i]))
            return false;
    return true;
}

static bool has_name(const struct lookup *lookup, const struct lookup_query *query,
                     struct slice name)
{
    if (query->test)
        return query->test(query->user, name);
    return lookup->matches_case
               ? slice_equal(name, query->name)
               : name.length == query->name.length && starts_caseless(name, query->name);
}

static bool is_in_section(struct candidate *candidate, struct slice section)
{
    const struct scan_page *page = candidate->page;
    candidate->ranks[BY_SUFFIX] = !slice_equal(page->section, section);
    return starts_caseless(page->section, section) || slice_equal(page->folder_section, section);
}

/* Returns whether the page's section is wanted at all. */
static bool rank_section(const struct lookup *lookup, const struct lookup_query *query,
                         struct candidate *candidate)
{
    const struct strings *sections = &lookup->manpath->sections;
    const struct slice section = candidate->page->section;
    size_t *rank = &candidate->ranks[BY_SECTION];
    if (lookup->extension && !starts_caseless(slice_drop(section, 1), slice_of(lookup->extension)))
        return false;
    if (query->section.length)
        return is_in_section(candidate, query->section);
    if (!lookup->manpath->has_chosen_sections) {
        *rank = manpath_section_rank(lookup->manpath, section);
        candidate->ranks[BY_SUFFIX] =
            *rank == sections->count || !slice_is(section, sections->items[*rank]);
        return true;
    }
    while (*rank < sections->count && !is_in_section(candidate, slice_of(sections->items[*rank])))
        ++*rank;
    return *rank < sections->count;
}

static size_t rank_architecture(const struct lookup *lookup, struct slice architecture)
{
    if (!architecture.length)
        return 1;
    return lookup->architecture && slice_is_caseless(architecture, lookup->architecture) ? 0 : 2;
}

static int compare_candidates(const void *first, const void *second)
{
    const struct candidate *left = first;
    const struct candidate *right = second;
    for (size_t i = 0; i < CRITERION_COUNT; i++)
        if (left->ranks[i] != right->ranks[i])
            return left->ranks[i] < right->ranks[i] ? -1 : 1;
    return 0;
}

/* Among the names that have been listed, the best first. */
static struct candidates find_candidates(struct lookup *lookup, const struct lookup_query *query)
{
    struct candidates candidates = {0};
    for (size_t tree = 0; tree < lookup->manpath->trees.count; tree++) {
        const struct scan_pages *listing = &lookup->listings[tree];
        for (size_t i = 0; i < listing->count; i++) {
            const struct scan_page *page = &listing->items[i];
            if (!has_name(lookup, query, page->name))
                continue;
            struct candidate candidate = {
                {[BY_CASE] = !query->test && !slice_equal(page->name, query->name),
                 [BY_TREE] = tree,
                 [BY_ARCHITECTURE] = rank_architecture(lookup, page->architecture),
                 [BY_FORM] = page->is_formatted,
                 [BY_PLACE] = i},
                page};
            if (rank_section(lookup, query, &candidate))
                *ARENA_PUSH(lookup->arena, &candidates) = candidate;
        }
    }
    if (candidates.count)
        qsort(candidates.items, candidates.count, sizeof(*candidates.items), compare_candidates);
    return candidates;
}

/* The path of the ordinary file that holds the text of a page, after any stubs; else NULL. */
static const char *resolve(struct lookup *lookup, const char *tree, const char *path,
                           struct stat *status)
{
    const char *file = ARENA_JOIN(lookup->arena, slice_of(tree), SLICE("/"), slice_of(path)).data;
    if (lstat(file, status))
        return NULL;
    const bool exists = !S_ISLNK(status->st_mode) || !stat(file, status);
    if (exists && !S_ISREG(status->st_mode))
        return NULL;
    if (exists && status->st_size > SCAN_LARGEST_STUB)
        return file;
    const char *target = exists ? scan_follow_stubs(lookup->arena, file) : NULL;
    if (target && !stat(target, status))
        return target;
    lookup->dead_end = file;
    return NULL;
}

bool lookup_has_text(struct lookup *lookup, size_t tree, const struct scan_page *page)
{
    struct stat status;
    return resolve(lookup, lookup->manpath->trees.items[tree], page->path, &status);
}

/*
 * Adds the page unless `seen` shows it to be a repeat: the same file under another name, or a copy
 * in the same tree, as cat1/ls.0 and man1/ls.1.gz are of man1/ls.1.
 */
static void add_candidate(struct lookup *lookup, const struct candidate *candidate,
                          struct map *seen, struct lookup_pages *pages)
{
    struct arena *arena = lookup->arena;
    const struct scan_page *page = candidate->page;
    const char *tree = lookup->manpath->trees.items[candidate->ranks[BY_TREE]];
    struct stat status;
    const char *path = resolve(lookup, tree, page->path, &status);
    if (path &&
        set_add(seen,
                arena_format(arena, "%s/%.*s/%.*s.%.*s", tree, SLICE_PRINTF(page->architecture),
                             SLICE_PRINTF(page->name), SLICE_PRINTF(page->section))) &&
        set_add(seen,
                arena_format(arena, "%jx:%jx", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino)))
        *ARENA_PUSH(arena, pages) = (struct lookup_page){path, page->name, page->section,
                                                         .is_formatted = page->is_formatted};
}

/* Most searches end at the likeliest file name, which is far cheaper than reading the folders. */
static bool try_likeliest(struct lookup *lookup, const struct lookup_query *query,
                          struct slice section, struct lookup_pages *pages)
{
    struct arena *arena = lookup->arena;
    const struct manpath *manpath = lookup->manpath;
    if (lookup->extension || lookup->architecture || !query->name.length ||
        slice_has(query->name, '/') || slice_has(section, '/'))
        return false;
    for (size_t tree = 0; tree < manpath->trees.count; tree++) {
        for (size_t i = 0; i < INPUT_SUFFIX_COUNT; i++) {
            const struct slice name =
                arena_format(arena, "man%c/%.*s.%.*s%s", section.data[0], SLICE_PRINTF(query->name),
                             SLICE_PRINTF(section), input_suffixes[i]);
            struct stat status;
            const char *path = resolve(lookup, manpath->trees.items[tree], name.data, &status);
            if (path) {
                *ARENA_PUSH(arena, pages) =
                    (struct lookup_page){path, query->name, .section = section};
                return true;
            }
        }
    }
    return false;
}

/* Reads the folders in the order of the sections, and no further than it must. */
static bool find_best(struct lookup *lookup, const struct lookup_query *query,
                      struct lookup_pages *pages)
{
    const struct strings *sections = &lookup->manpath->sections;
    const size_t before = pages->count;
    for (size_t i = 0; i < (query->section.length ? 1 : sections->count); i++) {
        const struct slice section =
            query->section.length ? query->section : slice_of(sections->items[i]);
        if (try_likeliest(lookup, query, section, pages))
            break;
        list_section(lookup, section.data[0]);
        const struct candidates found = find_candidates(lookup, query);
        if (!found.count || found.items->ranks[BY_CASE] || found.items->ranks[BY_SECTION] > i)
            continue;
        add_candidate(lookup, found.items, &(struct map){.arena = lookup->arena}, pages);
        break;
    }
    return pages->count > before;
}

size_t lookup_find(struct lookup *lookup, const struct lookup_query *query,
                   struct lookup_pages *pages)
{
    if (!query->wants_all && !query->test && find_best(lookup, query, pages))
        return 1;
    list_all(lookup);
    const size_t before = pages->count;
    const struct candidates candidates = find_candidates(lookup, query);
    struct map seen = {.arena = lookup->arena};
    for (size_t i = 0; i < candidates.count && (query->wants_all || pages->count == before); i++)
        add_candidate(lookup, &candidates.items[i], &seen, pages);
    return pages->count - before;
}

const char *lookup_real_path(struct arena *arena, const struct lookup_page *page)
{
    char real[PATH_MAX];
    struct stat status;
    if (page->is_named_by_path || lstat(page->path, &status) || !S_ISLNK(status.st_mode) ||
        !realpath(page->path, real))
        return page->path;
    return arena_copy(arena, slice_of(real)).data;
}
