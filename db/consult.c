/* Falling back from the tree's index to the user's cache, and from there to memory. */
#include "db/consult.h"

#include "base/path.h"
#include "manual/folders.h"
#include "manual/stamp.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *cache_home(struct arena *arena)
{
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (cache && cache[0] == '/')
        return cache;
    return home && home[0] == '/' ? arena_format(arena, "%s/.cache", home).data : NULL;
}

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

const char *consult_cache_file(struct arena *arena, const char *real_tree, bool creates)
{
    const char *home = cache_home(arena);
    if (!home)
        return NULL;
    const char *folder = arena_format(arena, "%s/quire", home).data;
    char real[PATH_MAX];
    struct stat status;
    if (creates)
        make_folder(arena, folder);
    if (stat(folder, &status) || status.st_uid != geteuid() || !realpath(folder, real))
        return NULL;
    return arena_format(arena, "%s/%016" PRIx64 "-%d.db", real,
                        (uint64_t)stamp_of_text(slice_of(real_tree)), INDEX_VERSION)
        .data;
}

/* When the file was written, or -1 if it is no ordinary file. */
static double time_of(const char *file)
{
    struct stat status;
    if (!file || stat(file, &status) || !S_ISREG(status.st_mode))
        return -1;
    return (double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec / 1e9;
}

enum trust {
    TRUST_IF_CURRENT,
    TRUST_UNLESS_REFUSED, /* By the reader. */
    TRUST_ALWAYS,         /* A tree that never stops changing must still get an answer. */
};

static bool read_file(struct arena *arena, const struct consult_request *request, const char *tree,
                      const char *file, enum trust trust)
{
    struct index index;
    const bool is_answered =
        index_open(&index, tree, file, DATABASE_READ) &&
        (request->needs == CONSULT_NAMES || !(index.state.options & INDEX_QUICK)) &&
        (request->needs != CONSULT_WORDS || index_has_our_words(&index)) &&
        (trust != TRUST_IF_CURRENT || index_is_current(&index, arena, request->is_thorough)) &&
        (request->read(request->user, &index) || trust == TRUST_ALWAYS);
    database_close(&index.database);
    return is_answered && database_is_sound(&index.database);
}

static bool read_cache(struct arena *arena, const struct consult_request *request,
                       struct update_request *update)
{
    update->file = consult_cache_file(arena, update->tree, true);
    if (!update->file || update_index(update).problem[0])
        return false;
    if (read_file(arena, request, update->tree, update->file, TRUST_UNLESS_REFUSED))
        return true;
    update->base = NULL;
    return !update_index(update).problem[0] &&
           read_file(arena, request, update->tree, update->file, TRUST_ALWAYS);
}

static const char *read_memory(struct arena *arena, const struct consult_request *request,
                               const struct update_request *update)
{
    struct index index;
    update_in_memory(update, &index);
    if (database_is_sound(&index.database))
        request->read(request->user, &index);
    database_close(&index.database);
    return database_is_sound(&index.database)
               ? NULL
               : arena_copy(arena, slice_of(index.database.problem)).data;
}

const char *consult_tree(const struct consult_scope *scope, const struct consult_request *request)
{
    struct arena *arena = scope->arena;
    char tree[PATH_MAX];
    if (!realpath(request->tree, tree))
        return NULL;
    const char *files[] = {arena_format(arena, "%s/" INDEX_FILE, tree).data,
                           consult_cache_file(arena, tree, false)};
    const double times[] = {time_of(files[0]), time_of(files[1])};
    const size_t newer = times[1] > times[0];
    for (size_t i = 0; i < COUNT_OF(files); i++)
        if (times[newer ^ i] >= 0 &&
            read_file(arena, request, tree, files[newer ^ i], TRUST_IF_CURRENT))
            return NULL;
    if (times[0] < 0 && !folders_of_sections(arena, tree).count)
        return NULL;
    struct update_request update = {.tree = tree,
                                    .base = times[newer] < 0 ? NULL : files[newer],
                                    .kept_options = INDEX_LOOSE,
                                    .listener = scope->listener};
    return read_cache(arena, request, &update) ? NULL : read_memory(arena, request, &update);
}
