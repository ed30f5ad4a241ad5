/* Working out which indexes a request concerns, and where each is to be written. */
#include "db/indexer.h"

#include "base/path.h"
#include "db/cache.h"
#include "manual/folders.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static void fail(struct indexer *indexer, const char *subject, const char *problem)
{
    indexer->tree = NULL;
    indexer->has_failed = true;
    indexer->on_failure(indexer->listener.user, subject, problem);
}

static bool take_digest(void *user, const struct digest *digest)
{
    struct indexer *indexer = user;
    indexer->listener.on_read(indexer->listener.user, digest);
    indexer->has_failed |= digest->is_out_of_memory;
    return true;
}

static void read_only(struct indexer *indexer, const char *tree, const struct scan_pages *pages)
{
    indexer->tree = tree;
    digest_pages(indexer->arena, &(struct digest_request){
                                     tree, group_pages(indexer->arena, tree ? tree : ".", pages),
                                     indexer->options & INDEX_QUICK, take_digest, indexer, NULL});
}

void indexer_check_files(struct indexer *indexer, const struct strings *files)
{
    struct scan_pages pages = {0};
    for (size_t i = 0; i < files->count; i++) {
        const char *path = files->items[i];
        struct scan_page page = {.path = path, .status = {.size = INT64_MAX, .inode = i}};
        const struct slice file = path_name(slice_of(path));
        if (!scan_parse_file_name(file, &page))
            page.name = file;
        if (access(path, R_OK))
            fail(indexer, path, strerror(errno));
        else
            *ARENA_PUSH(indexer->arena, &pages) = page;
    }
    read_only(indexer, NULL, &pages);
}

/*
 * A user whose home is private may link pages from one part of it into another. They stay out of
 * the tree's index, so the user's own searches get an index in the cache that has them.
 */
static void cache_withheld(struct indexer *indexer, const struct update_request *written)
{
    const char *file =
        publish_is_public(written->tree) ? NULL : cache_prepare(indexer->arena, written->tree);
    if (file)
        update_index(&(struct update_request){.tree = written->tree,
                                              .file = file,
                                              .base = written->file,
                                              .kept_options = INDEX_QUICK | INDEX_LOOSE});
}

/*
 * Fills in what the request lacks; its `file` is set if it is for the cache. `root` is the tree
 * that the user gave, which may hold the request's tree as a translation.
 */
static void write_index(struct indexer *indexer, const char *root, struct update_request request)
{
    struct publish_rule rule = publish_start();
    publish_add_tree(indexer->arena, &rule, root);
    if (!request.file) {
        request.file = arena_format(indexer->arena, "%s/" INDEX_FILE, request.tree).data;
        request.rule = &rule;
    }
    request.base = indexer->starts_afresh ? NULL : request.file;
    request.options = indexer->options;
    request.removes_empty = true;
    request.listener = indexer->listener;
    indexer->tree = request.tree;
    const struct update_result result = update_index(&request);
    if (result.problem[0]) {
        fail(indexer, request.file, result.problem);
        return;
    }
    if (result.folder_error)
        fail(indexer, request.tree,
             arena_format(indexer->arena, "a folder was passed over: %s",
                          strerror(result.folder_error))
                 .data);
    if (result.withheld)
        cache_withheld(indexer, &request);
    indexer->added += result.added;
    indexer->removed += result.removed;
}

static void update_tree(struct indexer *indexer, const char *root, const char *tree,
                        bool may_use_cache)
{
    struct arena *arena = indexer->arena;
    struct update_request request = {.tree = tree};
    if (indexer->is_dry) {
        struct scan_pages pages = {0};
        const int error =
            scan_tree(arena, tree, indexer->options & INDEX_LOOSE ? SCAN_LOOSE : 0, &pages);
        if (error)
            fail(indexer, tree, strerror(error));
        read_only(indexer, tree, &pages);
        return;
    }
    if (may_use_cache && access(tree, W_OK) && !(request.file = cache_prepare(arena, tree)))
        return;
    write_index(indexer, root, request);
}

/* The tree's path without links. If it is no folder, reports that and returns NULL. */
static const char *resolve_tree(struct indexer *indexer, const char *tree)
{
    char real[PATH_MAX];
    struct stat status;
    const bool exists = realpath(tree, real) && !stat(real, &status);
    if (exists && S_ISDIR(status.st_mode))
        return arena_copy(indexer->arena, slice_of(real)).data;
    fail(indexer, tree, strerror(exists ? ENOTDIR : errno));
    return NULL;
}

void indexer_update(struct indexer *indexer, const char *tree, bool may_use_cache)
{
    tree = resolve_tree(indexer, tree);
    if (!tree)
        return;
    update_tree(indexer, tree, tree, may_use_cache);
    const struct strings translations = folders_of_translations(indexer->arena, tree);
    for (size_t i = 0; i < translations.count; i++)
        update_tree(indexer, tree,
                    arena_format(indexer->arena, "%s/%s", tree, translations.items[i]).data,
                    may_use_cache);
}

/* A tree that the user did not name is no failure for being absent or read-only. */
void indexer_update_path(struct indexer *indexer, const struct manpath_request *where,
                         bool spares_system)
{
    struct manpath manpath;
    const int error = manpath_find(indexer->arena, where, &manpath);
    if (error)
        fail(indexer, where->configuration, strerror(error));
    for (size_t i = 0; !error && i < manpath.roots.count; i++) {
        const char *root = manpath.roots.items[i];
        if ((where->path || !access(root, F_OK)) &&
            !(spares_system && strings_have(&manpath.system_roots, slice_of(root))))
            indexer_update(indexer, root, !where->path);
    }
}

/* A file's path from the tree. It may be given so, or from the current folder, and may be gone. */
static const char *path_in_tree(struct arena *arena, const char *tree, const char *file)
{
    const char *name = path_name(slice_of(file)).data;
    const struct slice folder = path_folder(slice_of(file));
    const char *const starts[] = {file[0] == '/' ? "" : tree, "."};
    const size_t length = strlen(tree);
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        char real[PATH_MAX];
        if (realpath(arena_format(arena, "%s/%.*s", starts[i], SLICE_PRINTF(folder)).data, real) &&
            !strncmp(real, tree, length) && (!real[length] || real[length] == '/'))
            return arena_format(arena, "%s/%s", real + length, name).data + 1;
    }
    return NULL;
}

void indexer_update_files(struct indexer *indexer, const char *tree, const struct strings *files,
                          bool excludes)
{
    struct arena *arena = indexer->arena;
    struct update_request request = {.tree = resolve_tree(indexer, tree),
                                     .kept_options = INDEX_QUICK | INDEX_LOOSE};
    struct strings full_paths = {0};
    for (size_t i = 0; request.tree && i < files->count; i++) {
        const char *path = path_in_tree(arena, request.tree, files->items[i]);
        const char *full = path ? arena_format(arena, "%s/%s", request.tree, path).data : NULL;
        if (!path || (!excludes && access(full, F_OK))) {
            fail(indexer, files->items[i], "no such file in the tree");
            continue;
        }
        *ARENA_PUSH(arena, excludes ? &request.exclude : &request.reread) = path;
        *ARENA_PUSH(arena, &full_paths) = full;
    }
    if (indexer->is_dry && !excludes)
        indexer_check_files(indexer, &full_paths);
    else if (!indexer->is_dry && request.tree)
        write_index(indexer, request.tree, request);
}

void indexer_update_page(struct indexer *indexer, const char *file)
{
    struct slice tree = path_folder(slice_of(file));
    struct slice name = SLICE("");
    while (tree.length && !scan_folder_section(name).length) {
        name = path_name(path_parent(tree));
        tree = path_folder(path_parent(tree));
    }
    if (!scan_folder_section(name).length) {
        fail(indexer, file, "not in a section of a manual tree");
        return;
    }
    const char *path = name.data;
    indexer_update_files(indexer, tree.length ? arena_copy(indexer->arena, tree).data : ".",
                         &(struct strings){&path, 1, 1}, access(file, F_OK));
}
