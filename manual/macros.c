/* Where groff keeps its macro packages. Quire has none of its own but man and mdoc. */
#include "manual/macros.h"

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* A folder that is not there is left out, so that no search has to try it. */
static bool add_folder(struct arena *arena, struct strings *folders, struct slice folder)
{
    struct stat status;
    const char *path = arena_copy(arena, folder).data;
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        return false;
    *ARENA_PUSH(arena, folders) = path;
    return true;
}

/* groff's folder is named for its version, and most systems also link it as "current". */
static void add_installation(struct arena *arena, struct strings *folders, const char *prefix)
{
    add_folder(arena, folders, arena_format(arena, "%s/lib/groff/site-tmac", prefix));
    add_folder(arena, folders, arena_format(arena, "%s/share/groff/site-tmac", prefix));
    if (add_folder(arena, folders, arena_format(arena, "%s/share/groff/current/tmac", prefix)))
        return;
    glob_t versions;
    char newest[PATH_MAX];
    if (glob(arena_format(arena, "%s/share/groff/[0-9]*/tmac", prefix).data, 0, NULL, &versions))
        return;
    (void)snprintf(newest, sizeof(newest), "%s", versions.gl_pathv[versions.gl_pathc - 1]);
    globfree(&versions);
    add_folder(arena, folders, slice_of(newest));
}

void macros_add_folders(struct arena *arena, struct strings *folders)
{
    static const char prefixes[][16] = {"/usr/local", "/opt/homebrew", "/usr/pkg", "/usr"};
    const char *path = getenv("GROFF_TMAC_PATH");
    for (struct slice rest = slice_of(path ? path : ""); rest.length;)
        add_folder(arena, folders, slice_split(&rest, ':'));
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        add_installation(arena, folders, prefixes[i]);
    *ARENA_PUSH(arena, folders) = NULL;
}

const char *macros_find_package(struct arena *arena, const struct strings *folders,
                                const char *name)
{
    const char *const files[] = {arena_format(arena, "%s.tmac", name).data,
                                 arena_format(arena, "tmac.%s", name).data};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        for (const char *const *folder = folders->items; *folder; folder++)
            if (access(arena_format(arena, "%s/%s", *folder, files[i]).data, F_OK) == 0)
                return files[i];
    return NULL;
}
