/* Grouping files by their inodes, and then by what stubs lead to. */
#include "manual/group.h"

#include "base/map.h"
#include "base/pool.h"
#include "manual/stamp.h"

#include <sys/stat.h>

struct identity {
    uint64_t device, inode;
};

static struct slice key_of(const struct identity *identity)
{
    return (struct slice){(const char *)identity, sizeof(*identity)};
}

static struct slice title_of(struct arena *arena, const struct scan_page *page)
{
    return arena_format(arena, "%.*s/%.*s.%.*s", SLICE_PRINTF(page->architecture),
                        SLICE_PRINTF(page->name), SLICE_PRINTF(page->section));
}

/* The entry of each cat page's title has a value if a source has that title too. */
static struct map find_sources(struct arena *arena, const struct scan_pages *pages)
{
    struct map titles = {.arena = arena};
    for (size_t i = 0; i < pages->count; i++)
        if (pages->items[i].is_formatted)
            map_enter(&titles, title_of(arena, &pages->items[i]));
    for (size_t i = 0; titles.count && i < pages->count; i++)
        if (!pages->items[i].is_formatted)
            map_enter(&titles, title_of(arena, &pages->items[i]))->value = &pages->items[i];
    return titles;
}

static void add_file(struct arena *arena, struct group *group, const struct scan_page *file)
{
    *ARENA_PUSH(arena, &group->files) = file; /* NOLINT(bugprone-sizeof-expression) */
    group->stamp = stamp_sum(group->stamp, stamp_of_page(file, STAMP_VERSION));
}

static struct groups group_links(struct arena *arena, const struct scan_pages *pages,
                                 struct map *by_identity)
{
    const struct map sources = find_sources(arena, pages);
    struct groups groups = {0};
    for (size_t i = 0; i < pages->count; i++) {
        const struct scan_page *file = &pages->items[i];
        if (file->is_formatted && map_get(&sources, title_of(arena, file)))
            continue;
        struct map_entry *entry = map_enter(
            by_identity, key_of(&(struct identity){file->status.device, file->status.inode}));
        if (!entry->value) {
            entry->value = ARENA_NEW(arena, struct group);
            *ARENA_PUSH(arena, &groups) = entry->value; /* NOLINT(bugprone-sizeof-expression) */
        }
        struct group *group = entry->value;
        add_file(arena, group, file);
        group->own_count++;
    }
    return groups;
}

struct stub_search {
    const char *tree;
    const struct groups *groups;
    const struct map *by_identity;
    struct arena *arenas;   /* For each worker. */
    struct group **targets; /* For each group; NULL unless it is a stub. */
};

static struct group *find_target(const struct stub_search *search, struct arena *arena,
                                 const char *path)
{
    const char *file = arena_format(arena, "%s/%s", search->tree, path).data;
    const char *target = scan_follow_stubs(arena, file);
    struct stat status;
    if (!target || target == file || stat(target, &status))
        return NULL;
    const struct identity identity = {(uint64_t)status.st_dev, (uint64_t)status.st_ino};
    return map_get(search->by_identity, key_of(&identity));
}

/* If memory runs out, the stub is indexed as a page of its own. */
static void follow_stub(void *user, size_t worker, size_t job)
{
    const struct stub_search *search = user;
    const struct scan_page *file = search->groups->items[job]->files.items[0];
    struct arena *arena = &search->arenas[worker];
    if (file->status.size > SCAN_LARGEST_STUB || file->is_formatted)
        return;
    jmp_buf failure;
    arena->failure = &failure;
    if (!setjmp(failure))
        search->targets[job] = find_target(search, arena, file->path);
    arena->failure = NULL;
    arena_reset(arena);
}

struct groups group_pages(struct arena *arena, const char *tree, const struct scan_pages *pages)
{
    struct map by_identity = {.arena = arena};
    struct groups groups = group_links(arena, pages, &by_identity);
    const size_t workers = pool_core_count();
    struct stub_search search = {tree, &groups, &by_identity,
                                 ARENA_ARRAY(arena, struct arena, workers),
                                 ARENA_ARRAY(arena, struct group *, groups.count)};
    pool_run(&(struct pool_jobs){groups.count, workers, &search, follow_stub, NULL});
    for (size_t i = 0; i < workers; i++)
        arena_free(&search.arenas[i]);

    size_t kept = 0;
    for (size_t i = 0; i < groups.count; i++) {
        struct group *group = groups.items[i];
        for (size_t file = 0; search.targets[i] && file < group->own_count; file++)
            add_file(arena, search.targets[i], group->files.items[file]);
        if (!search.targets[i])
            groups.items[kept++] = group;
    }
    groups.count = kept;
    return groups;
}
