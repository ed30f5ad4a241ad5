/*
 * The cache is one folder, in which an index is named after its tree: %usr%share%man-2.db for
 * version 2. On Nix and OSTree each upgrade makes a new tree, and the names tell which indexes are
 * of no more use. Where a path cannot be spelt so, the name is a hash of it.
 */
#include "db/cache.h"

#include "base/path.h"
#include "db/index.h"
#include "manual/stamp.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum {
    LONGEST_SPELT_PATH = 200,
    /* How long to keep an index whose name is a hash, as all those of version 1 are. */
    HASHED_SECONDS = 30 * 24 * 60 * 60,
};

/* In order of preference. The last two are emptied at logout or at boot. */
static const struct cache_place {
    const char *variable;
    const char *fallback; /* If the variable holds no absolute path; may be NULL. */
    const char *folder;
    bool is_shared; /* With other users, so the folder's name ends in the user's number. */
} places[] = {
    {"XDG_CACHE_HOME", NULL, "quire", false},
    {"HOME", NULL, ".cache/quire", false},
    {"XDG_RUNTIME_DIR", NULL, "quire", false},
    {"TMPDIR", "/tmp", "quire-", true},
};

/* Under sudo, HOME may be another user's, who could not remove what root left there. */
static void make_folder(struct arena *arena, const char *path)
{
    struct stat status;
    if (!stat(path, &status))
        return;
    const struct slice above = path_parent(slice_of(path));
    const char *parent = above.length ? arena_copy(arena, above).data : "/";
    if (above.length)
        make_folder(arena, parent);
    if (!stat(parent, &status) && (status.st_uid == geteuid() || geteuid()))
        mkdir(path, 0700);
}

/* In /tmp, another user may have made a folder or a link of our name first. */
static bool is_usable(const char *folder, bool is_shared)
{
    struct stat status;
    if (is_shared ? lstat(folder, &status) : stat(folder, &status))
        return false;
    return S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
           !(is_shared && status.st_mode & (S_IRWXG | S_IRWXO)) && !access(folder, W_OK);
}

static const char *path_of_place(struct arena *arena, const struct cache_place *place)
{
    const char *start = getenv(place->variable);
    if (!start || start[0] != '/')
        start = place->fallback;
    if (!start)
        return NULL;
    const struct slice user = place->is_shared ? arena_number(arena, geteuid()) : SLICE("");
    return ARENA_JOIN(arena, slice_of(start), SLICE("/"), slice_of(place->folder), user).data;
}

static const char *find_folder(struct arena *arena, bool creates)
{
    char real[PATH_MAX];
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const char *folder = path_of_place(arena, &places[i]);
        if (folder && creates)
            make_folder(arena, folder);
        if (folder && is_usable(folder, places[i].is_shared) && realpath(folder, real))
            return arena_copy(arena, slice_of(real)).data;
    }
    return NULL;
}

static void replace_all(char *text, char from, char to)
{
    for (; (text = strchr(text, from)); text++)
        *text = to;
}

static const char *file_in(struct arena *arena, const char *folder, const char *real_tree)
{
    char name[LONGEST_SPELT_PATH + 1];
    if (strchr(real_tree, '%') ||
        snprintf(name, sizeof(name), "%s", real_tree) > LONGEST_SPELT_PATH)
        (void)snprintf(name, sizeof(name), "%016" PRIx64,
                       (uint64_t)stamp_of_text(slice_of(real_tree)));
    replace_all(name, '/', '%');
    return arena_format(arena, "%s/%s-%d.db", folder, name, INDEX_VERSION).data;
}

const char *cache_find(struct arena *arena, const char *real_tree)
{
    const char *folder = find_folder(arena, false);
    return folder ? file_in(arena, folder, real_tree) : NULL;
}

/* Whether this is an index, or the draft of one, that will not be wanted again. */
static bool is_obsolete(int folder, const char *name)
{
    const char *version = strrchr(name, '-');
    char tree[PATH_MAX];
    struct stat status;
    if (!version || !strstr(version, ".db"))
        return false;
    if (name[0] != '%')
        return !fstatat(folder, name, &status, 0) && status.st_mtime < time(NULL) - HASHED_SECONDS;
    (void)snprintf(tree, sizeof(tree), "%.*s", (int)(version - name), name);
    replace_all(tree, '%', '/');
    return stat(tree, &status) && (errno == ENOENT || errno == ENOTDIR);
}

static void remove_obsolete(const char *path)
{
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (is_obsolete(dirfd(folder), entry->d_name))
            unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
}

const char *cache_prepare(struct arena *arena, const char *real_tree)
{
    const char *folder = find_folder(arena, true);
    if (!folder)
        return NULL;
    remove_obsolete(folder);
    return file_in(arena, folder, real_tree);
}
