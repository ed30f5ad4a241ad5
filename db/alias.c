/* Asking each tree's own index, and then the one in the user's cache, for a page's other name. */
#include "db/alias.h"

#include "base/printable.h"
#include "db/cache.h"
#include "db/index.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

/* Kept outside the arena, whose failure would leave the index open. */
struct file_name {
    char name[NAME_MAX + 1], section[NAME_MAX + 1];
};

static bool has_alias(const struct lookup *lookup, struct slice names, const char *alias)
{
    for (struct record_name next; record_next_name(&names, &next);)
        if (!next.section.length && (lookup->matches_case ? slice_is(next.name, alias)
                                                          : slice_is_caseless(next.name, alias)))
            return true;
    return false;
}

static bool is_wanted(const struct manpath *manpath, struct slice section, struct slice wanted)
{
    if (wanted.length)
        return section.length >= wanted.length &&
               slice_equal(slice_take(section, wanted.length), wanted);
    return manpath_wants_section(manpath, section);
}

static bool ask_index(const struct lookup *lookup, const char *tree, const char *path,
                      const struct lookup_query *query, struct file_name *found)
{
    struct buffer lower = {.arena = lookup->arena};
    printable_append_lower(&lower, query->name);
    const struct slice lower_name = buffer_slice(&lower);
    struct index index;
    bool is_found = false;
    if (index_open(&index, tree, path, DATABASE_READ)) {
        struct index_cursor cursor = index_has_names(&index)
                                         ? index_records_named(&index, lower_name)
                                         : index_records(&index, false);
        struct record_name file;
        for (struct record record; !is_found && index_next_record(&cursor, &record);)
            is_found = record_next_name(&record.names, &file) &&
                       has_alias(lookup, record.names, query->name.data) &&
                       is_wanted(lookup->manpath, file.section, query->section);
        if (is_found) {
            (void)snprintf(found->name, sizeof(found->name), "%.*s", SLICE_PRINTF(file.name));
            (void)snprintf(found->section, sizeof(found->section), "%.*s",
                           SLICE_PRINTF(file.section));
        }
    }
    database_close(&index.database);
    return is_found;
}

bool alias_find(struct lookup *lookup, struct slice name, struct slice section,
                struct lookup_pages *pages)
{
    struct arena *arena = lookup->arena;
    const struct lookup_query query = {.name = arena_copy(arena, name), .section = section};
    for (size_t i = 0; i < lookup->manpath->trees.count; i++) {
        char tree[PATH_MAX];
        if (!realpath(lookup->manpath->trees.items[i], tree))
            continue;
        const char *const paths[] = {arena_format(arena, "%s/" INDEX_FILE, tree).data,
                                     cache_find(arena, tree)};
        struct file_name found;
        for (size_t j = 0; j < COUNT_OF(paths); j++)
            if (paths[j] && ask_index(lookup, tree, paths[j], &query, &found) &&
                lookup_find(
                    lookup,
                    &(struct lookup_query){.name = arena_copy(arena, slice_of(found.name)),
                                           .section = arena_copy(arena, slice_of(found.section))},
                    pages))
                return true;
    }
    return false;
}
