/* Listing the top of a manual tree. */
#include "manual/folders.h"

#include "manual/scan.h"

#include <dirent.h>
#include <stdlib.h>
#include <sys/stat.h>

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static struct strings list(struct arena *arena, const char *tree, bool wants_sections)
{
    struct strings names = {0};
    DIR *folder = opendir(tree);
    if (!folder)
        return names;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const struct slice name = slice_of(entry->d_name);
        if (name.data[0] != '.' && (scan_folder_section(name).length > 0) == wants_sections)
            strings_add(arena, &names, name);
    }
    closedir(folder);
    if (names.count)
        qsort(names.items, names.count, sizeof(*names.items), compare_names);
    return names;
}

struct strings folders_of_sections(struct arena *arena, const char *tree)
{
    return list(arena, tree, true);
}

struct strings folders_beside_sections(struct arena *arena, const char *tree)
{
    return list(arena, tree, false);
}

struct strings folders_of_translations(struct arena *arena, const char *tree)
{
    const struct strings names = folders_beside_sections(arena, tree);
    struct strings trees = {0};
    for (size_t i = 0; i < names.count; i++) {
        const char *path = arena_format(arena, "%s/%s", tree, names.items[i]).data;
        struct stat status;
        if (!lstat(path, &status) && S_ISDIR(status.st_mode) &&
            folders_of_sections(arena, path).count)
            *ARENA_PUSH(arena, &trees) = names.items[i];
    }
    return trees;
}
