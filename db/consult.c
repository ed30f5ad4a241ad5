/* Falling back from the tree's index to the user's cache, and from there to memory. */
#include "db/consult.h"

#include "db/cache.h"
#include "manual/folders.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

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

/* Returns NULL, or why the cache could not answer. */
static const char *read_cache(struct arena *arena, const struct consult_request *request,
                              struct update_request *update)
{
    static const enum trust attempts[] = {TRUST_UNLESS_REFUSED, TRUST_ALWAYS};
    update->file = cache_prepare(arena, update->tree);
    if (!update->file)
        return "no folder for it can be written; set XDG_CACHE_HOME";
    for (size_t i = 0; i < COUNT_OF(attempts); i++) {
        const struct update_result result = update_index(update);
        if (result.problem[0])
            return arena_format(arena, "%s: %s", update->file, result.problem).data;
        if (read_file(arena, request, update->tree, update->file, attempts[i]))
            return NULL;
        update->base = NULL;
    }
    return arena_format(arena, "%s cannot be read", update->file).data;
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
                           cache_find(arena, tree)};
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
    const char *cache_problem = read_cache(arena, request, &update);
    if (!cache_problem)
        return NULL;
    const char *problem = read_memory(arena, request, &update);
    if (!problem && scope->on_uncached)
        scope->on_uncached(scope->listener.user, cache_problem);
    return problem;
}
