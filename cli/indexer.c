/* Driving updates of the index from the command line. */
#include "cli/indexer.h"

#include "base/path.h"
#include "cli/report.h"
#include "db/consult.h"
#include "manual/folders.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct indexer indexer_start(struct tool *tool)
{
    return (struct indexer){.tool = tool,
                            .arena = &tool->arena,
                            .progress = progress_start("Indexing"),
                            .problems = stderr};
}

static void say(struct indexer *indexer, FILE *stream, struct slice path, const char *text)
{
    progress_clear(&indexer->progress);
    (void)fprintf(stream, "%s: ", indexer->tool->name);
    if (indexer->tree) {
        report_text(stream, slice_of(indexer->tree));
        (void)fputc('/', stream);
    }
    report_text(stream, path);
    (void)fputs(": ", stream);
    report_text(stream, slice_of(text));
    (void)fputc('\n', stream);
}

void indexer_fail(struct indexer *indexer, const char *subject, const char *problem)
{
    indexer->tree = NULL;
    indexer->has_failed = true;
    say(indexer, stderr, slice_of(subject), problem);
}

static void list_names(struct indexer *indexer, const struct entry *entry)
{
    struct slice names = entry->names;
    struct slice section = SLICE("");
    progress_clear(&indexer->progress);
    for (struct entry_name name; entry_next_name(&names, &name);) {
        const bool is_first = name.name.data == entry->names.data;
        printf("%s%.*s", is_first ? "" : ", ", SLICE_PRINTF(name.name));
        section = is_first ? name.section : section;
    }
    printf("(%.*s) - %.*s\n", SLICE_PRINTF(section), SLICE_PRINTF(entry->description));
}

static void on_read(void *user, const struct digest *digest)
{
    struct indexer *indexer = user;
    const struct entry *entry = &digest->entry;
    if ((digest->problem || digest->loss) && (!indexer->is_silent || digest->is_out_of_memory)) {
        char text[512];
        (void)snprintf(text, sizeof(text), "%s: %s", digest->problem ? "skipped" : "incomplete",
                       digest->problem ? digest->problem : digest->loss);
        say(indexer, indexer->problems, entry->path, text);
    }
    if (digest->problem)
        return;
    for (size_t i = 0; indexer->warns && i < digest->warnings.count; i++)
        say(indexer, indexer->problems, entry->path, digest->warnings.items[i]);
    if (indexer->lists_names)
        list_names(indexer, entry);
    if (indexer->verbosity)
        say(indexer, indexer->problems, entry->path, indexer->is_dry ? "read" : "added");
    for (struct slice keys = entry->keys; indexer->verbosity > 1 && keys.length;) {
        const struct slice key = slice_split(&keys, '\n');
        (void)fprintf(indexer->problems, "    %.*s\n", SLICE_PRINTF(key));
    }
}

static void on_remove(void *user, struct slice path)
{
    struct indexer *indexer = user;
    if (indexer->verbosity)
        say(indexer, indexer->problems, path, "removed");
}

static void on_progress(void *user, size_t done, size_t total)
{
    struct indexer *indexer = user;
    progress_show(&indexer->progress, done, total);
}

static bool take_digest(void *user, const struct digest *digest)
{
    struct indexer *indexer = user;
    on_read(indexer, digest);
    indexer->has_failed |= digest->is_out_of_memory;
    return true;
}

static void read_only(struct indexer *indexer, const char *tree, const struct scan_pages *pages)
{
    indexer->tree = tree;
    digest_pages(indexer->arena, &(struct digest_request){
                                     tree, group_pages(indexer->arena, tree ? tree : ".", pages),
                                     indexer->options & INDEX_QUICK, take_digest, indexer});
}

void indexer_check_files(struct indexer *indexer, const struct strings *files)
{
    struct scan_pages pages = {0};
    for (size_t i = 0; i < files->count; i++) {
        const char *path = files->items[i];
        struct scan_page page = {.path = path, .size = INT64_MAX, .inode = i};
        const struct slice file = path_name(slice_of(path));
        if (!scan_parse_file_name(file, &page))
            page.name = file;
        if (access(path, R_OK))
            indexer_fail(indexer, path, strerror(errno));
        else
            *ARENA_PUSH(indexer->arena, &pages) = page;
    }
    read_only(indexer, NULL, &pages);
}

/* Fills in what the request lacks. Its `file` may be set, to write elsewhere than in the tree. */
static void write_index(struct indexer *indexer, struct update_request *request)
{
    if (!request->file)
        request->file = arena_format(indexer->arena, "%s/" INDEX_FILE, request->tree).data;
    request->base = indexer->starts_afresh ? NULL : request->file;
    request->options = indexer->options;
    request->removes_empty = true;
    request->listener = (struct update_listener){on_progress, on_read, on_remove, indexer};
    indexer->tree = request->tree;
    const struct update_result result = update_index(request);
    progress_clear(&indexer->progress);
    if (result.problem[0]) {
        indexer_fail(indexer, request->file, result.problem);
        return;
    }
    if (result.folder_error)
        indexer_fail(indexer, request->tree,
                     arena_format(indexer->arena, "a folder was passed over: %s",
                                  strerror(result.folder_error))
                         .data);
    indexer->added += result.added;
    indexer->removed += result.removed;
}

static void update_tree(struct indexer *indexer, const char *tree, bool may_use_cache)
{
    struct arena *arena = indexer->arena;
    struct update_request request = {.tree = tree};
    if (indexer->is_dry) {
        struct scan_pages pages = {0};
        const int error =
            scan_tree(arena, tree, indexer->options & INDEX_LOOSE ? SCAN_LOOSE : 0, &pages);
        if (error)
            indexer_fail(indexer, tree, strerror(error));
        read_only(indexer, tree, &pages);
        return;
    }
    if (may_use_cache && access(tree, W_OK) &&
        !(request.file = consult_cache_file(arena, tree, true)))
        return;
    write_index(indexer, &request);
}

/* NULL after saying why the tree is none. */
static const char *resolve_tree(struct indexer *indexer, const char *tree)
{
    char real[PATH_MAX];
    struct stat status;
    const int error = !realpath(tree, real) || stat(real, &status) ? errno
                      : S_ISDIR(status.st_mode)                    ? 0
                                                                   : ENOTDIR;
    if (!error)
        return arena_copy(indexer->arena, slice_of(real)).data;
    indexer_fail(indexer, tree, strerror(error));
    return NULL;
}

void indexer_update(struct indexer *indexer, const char *tree, bool may_use_cache)
{
    tree = resolve_tree(indexer, tree);
    if (!tree)
        return;
    update_tree(indexer, tree, may_use_cache);
    const struct strings translations = folders_of_translations(indexer->arena, tree);
    for (size_t i = 0; i < translations.count; i++)
        update_tree(indexer,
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
        indexer_fail(indexer, where->configuration, strerror(error));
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
            indexer_fail(indexer, files->items[i], "no such file in the tree");
            continue;
        }
        *ARENA_PUSH(arena, excludes ? &request.exclude : &request.reread) = path;
        *ARENA_PUSH(arena, &full_paths) = full;
    }
    if (indexer->is_dry && !excludes)
        indexer_check_files(indexer, &full_paths);
    else if (!indexer->is_dry && request.tree)
        write_index(indexer, &request);
}
