/* Finding links and stubs that lead nowhere, and the pages that they mean. */
#include "site/stray.h"

#include "base/path.h"

#include <errno.h>
#include <unistd.h>

void strays_add_links(struct arena *arena, struct strays *strays, const char *tree, unsigned flags)
{
    struct scan_pages names = {0};
    (void)scan_tree(arena, tree, flags | SCAN_NAMES_ONLY, &names);
    for (size_t i = 0; i < names.count; i++) {
        const struct scan_page *file = &names.items[i];
        if (!file->is_link)
            continue;
        const char *path = arena_format(arena, "%s/%s", tree, file->path).data;
        if (!access(path, F_OK) || errno != ENOENT)
            continue;
        char target[PATH_MAX];
        const ssize_t length = readlink(path, target, sizeof(target));
        if (length <= 0)
            continue;
        struct stray *link = ARENA_PUSH(arena, strays);
        *link = (struct stray){.tree = tree,
                               .target = arena_copy(arena, (struct slice){target, (size_t)length})};
        *ARENA_PUSH(arena, &link->group.files) = file; /* NOLINT(bugprone-sizeof-expression) */
    }
}

bool strays_add_stub(struct arena *arena, struct strays *strays, const char *tree,
                     const struct group *group)
{
    const struct scan_page *file = group->files.items[0];
    char target[PATH_MAX];
    if (file->status.size > SCAN_LARGEST_STUB)
        return false;
    const char *path = arena_format(arena, "%s/%s", tree, file->path).data;
    if (!scan_read_stub(path, target) || scan_follow_stubs(arena, path))
        return false;
    *ARENA_PUSH(arena, strays) = (struct stray){tree, *group, arena_copy(arena, slice_of(target))};
    return true;
}

/*
 * The target may be "player.1.gz", "../man1/player.1" or "/usr/share/man/de/man1/player.1". If it
 * names no language that has the page, the stray's own is tried, and then the untranslated page.
 */
struct site_page *stray_find_page(struct site *site, struct site_collection *collection,
                                  const struct stray *stray)
{
    const struct scan_page *file = stray->group.files.items[0];
    const struct slice folder = path_parent(stray->target);
    struct scan_page target = {.folder_section = file->folder_section};
    if (!scan_parse_file_name(path_name(stray->target), &target))
        return NULL;
    const struct slice named = path_name(path_parent(folder));
    const struct slice languages[] = {named.length ? named : file->locale, file->locale, SLICE("")};
    struct site_page *page = NULL;
    for (size_t i = 0; i < COUNT_OF(languages) && !page; i++) {
        const struct site_entry entry = {collection, languages[i], target.name,
                                         .section = target.section};
        page = map_get(&site->by_path, site_path_of(&site->arena, &entry));
    }
    return page;
}
