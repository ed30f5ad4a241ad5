/* Judging where a path really leads, in a way that a change of links meanwhile cannot deceive. */
#include "manual/publish.h"

#include "base/map.h"
#include "base/path.h"
#include "input/input.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_open_to_all(const struct stat *status, bool is_last)
{
    const mode_t needed = is_last ? S_IRGRP | S_IROTH : S_IXGRP | S_IXOTH;
    return (status->st_mode & needed) == needed;
}

/* A descent along a path. It holds the last folder open, and names the next step from there. */
struct descent {
    int folder;
    const char *rest;
    bool must_be_public;
};

/* Opens `descent->rest`, which must be no link. Returns 0, an errno or INPUT_PRIVATE. */
static int step(struct descent *descent, bool is_last)
{
    const int flags = O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NOFOLLOW | O_NONBLOCK;
    struct stat status;
    if (descent->must_be_public &&
        !fstatat(descent->folder, descent->rest, &status, AT_SYMLINK_NOFOLLOW) &&
        !is_open_to_all(&status, is_last))
        return INPUT_PRIVATE;
    const int next = openat(descent->folder, descent->rest, flags);
    if (next < 0)
        return errno;
    if (descent->folder != AT_FDCWD)
        close(descent->folder);
    descent->folder = next;
    if (descent->must_be_public && (fstat(next, &status) || !is_open_to_all(&status, is_last)))
        return INPUT_PRIVATE;
    return 0;
}

/*
 * Opens a path that realpath gave, a step at a time after its first `trusted` bytes, and follows no
 * link: someone may have put one in its way since. Returns as `step` does.
 */
static int descend(const char *real_path, size_t trusted, bool must_be_public, int *descriptor)
{
    char path[PATH_MAX];
    struct descent descent = {AT_FDCWD, path, must_be_public};
    int error = 0;
    (void)snprintf(path, sizeof(path), "%s", real_path);
    for (char *end = path + trusted; !error && (end = strchr(end + 1, '/'));) {
        *end = '\0';
        error = step(&descent, false);
        *end = '/';
        if (!error)
            descent.rest = end + 1;
        /* A folder of mode 711 cannot be opened, but a longer path can pass through it. */
        else if (error == EACCES)
            error = 0;
    }
    if (!error)
        error = step(&descent, true);
    if (error && descent.folder != AT_FDCWD)
        close(descent.folder);
    *descriptor = descent.folder;
    return error;
}

/* The tree that holds the path, or NULL. */
static const char *find_tree(const struct publish_rule *rule, const char *real_path)
{
    for (size_t i = 0; i < rule->trees.count; i++)
        if (path_is_within(slice_of(real_path), slice_of(rule->trees.items[i])))
            return rule->trees.items[i];
    return NULL;
}

static int open_if_allowed(const struct file_opener *opener, const char *path, int *descriptor)
{
    const struct publish_rule *rule = (const struct publish_rule *)opener;
    char real[PATH_MAX];
    if (!realpath(path, real))
        return errno;
    const char *tree = find_tree(rule, real);
    return descend(real, tree && strcmp(tree, real) != 0 ? strlen(tree) : 0, !tree, descriptor);
}

struct publish_rule publish_start(void)
{
    return (struct publish_rule){.opener = {open_if_allowed}};
}

void publish_add_tree(struct arena *arena, struct publish_rule *rule, const char *tree)
{
    char real[PATH_MAX];
    if (realpath(tree, real))
        strings_add(arena, &rule->trees, slice_of(real));
}

bool publish_is_public(const char *real_path)
{
    int descriptor;
    const int error = descend(real_path, 0, true, &descriptor);
    if (!error)
        close(descriptor);
    return !error;
}

/* Whether `path`, from `tree`, leads out of the rule's trees. If so, `real` says where. */
static bool leads_out(struct arena *arena, const struct publish_rule *rule, const char *tree,
                      struct slice path, char real[PATH_MAX])
{
    return realpath(ARENA_JOIN(arena, slice_of(tree), SLICE("/"), path).data, real) &&
           !find_tree(rule, real);
}

static struct slice identity_of(const struct scan_page *page)
{
    _Static_assert(offsetof(struct scan_status, inode) == offsetof(struct scan_status, device) + 8,
                   "the device and the inode make one key");
    return (struct slice){(const char *)&page->status.device, 2 * sizeof(uint64_t)};
}

/* Most links lead to another of the pages. That is far quicker to see than a real path is. */
static struct map list_own_files(struct arena *arena, const struct scan_pages *pages,
                                 const bool *is_in_outside_folder)
{
    struct map files = {.arena = arena};
    for (size_t i = 0; i < pages->count; i++)
        if (!pages->items[i].is_link && !is_in_outside_folder[i])
            set_add(&files, identity_of(&pages->items[i]));
    return files;
}

/* For each page, whether its folder is a link that leads out. */
static const bool *judge_folders(struct arena *arena, const struct publish_rule *rule,
                                 const char *tree, const struct scan_pages *pages)
{
    bool *is_outside = ARENA_ARRAY(arena, bool, pages->count + 1);
    struct slice last = SLICE("");
    char real[PATH_MAX];
    for (size_t i = 0; i < pages->count; i++) {
        const struct slice folder = path_folder(slice_of(pages->items[i].path));
        is_outside[i] = i && slice_equal(folder, last) ? is_outside[i - 1]
                                                       : leads_out(arena, rule, tree, folder, real);
        last = folder;
    }
    return is_outside;
}

struct strings publish_withhold(struct arena *arena, const struct publish_rule *rule,
                                const char *tree, struct scan_pages *pages)
{
    struct strings withheld = {0};
    const bool *is_in_outside_folder = judge_folders(arena, rule, tree, pages);
    const struct map own_files = list_own_files(arena, pages, is_in_outside_folder);
    char real[PATH_MAX];
    size_t kept = 0;
    for (size_t i = 0; i < pages->count; i++) {
        const struct scan_page *page = &pages->items[i];
        if (!map_get(&own_files, identity_of(page)) &&
            leads_out(arena, rule, tree, slice_of(page->path), real) && !publish_is_public(real))
            *ARENA_PUSH(arena, &withheld) = page->path;
        else
            pages->items[kept++] = *page;
    }
    pages->count = kept;
    return withheld;
}
