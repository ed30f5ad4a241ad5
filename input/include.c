/* Finding the file that a page includes, without ever leaving the page's manual tree. */
#include "input/stages.h"

#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* A search makes many system calls, which a loop would otherwise get for nothing. */
    WORK_PER_SEARCH = 16384,
    MOST_FILES = 10000,
    /* Stands beside the values of errno. */
    OUTSIDE_TREE = -1,
};

/* Every path is absolute and free of links. */
struct search {
    struct slice tree, folder;
    char folder_path[PATH_MAX];
    char found[PATH_MAX];
};

/* Resolves folder/name+suffix into `real`. Returns 0 or an errno. */
static int resolve(struct slice folder, struct slice name, const char *suffix, char *real)
{
    char path[PATH_MAX];
    if (folder.length + name.length + strlen(suffix) + 2 > sizeof(path))
        return ENAMETOOLONG;
    (void)snprintf(path, sizeof(path), "%.*s/%.*s%s", SLICE_PRINTF(folder), SLICE_PRINTF(name),
                   suffix);
    return realpath(path, real) ? 0 : errno;
}

static int find_tree(struct search *search, const char *page_path)
{
    const bool has_folder = page_path && strchr(page_path, '/');
    const struct slice given = has_folder ? path_parent(slice_of(page_path)) : SLICE(".");
    const int error = resolve(given, SLICE(""), "", search->folder_path);
    if (error)
        return error;
    search->tree = search->folder = slice_of(search->folder_path);
    const struct slice parent = path_parent(search->folder);
    if (page_path && path_is_section_folder(slice_drop(search->folder, parent.length + 1)))
        search->tree = parent;
    return 0;
}

/* The root is never a manual tree, or a page that is read there could show any file. */
static bool is_inside(struct slice tree, struct slice path)
{
    return tree.length > 1 && path.length >= tree.length &&
           slice_equal(slice_take(path, tree.length), tree) &&
           (path.length == tree.length || path.data[tree.length] == '/');
}

/* Judges a name that leads to no file, so that the message does not tell what exists outside. */
static bool points_outside(const struct search *search, struct slice name)
{
    int depth = search->folder.length > search->tree.length;
    if (slice_starts_with(name, "/")) {
        if (!is_inside(search->tree, name))
            return true;
        name = slice_drop(name, search->tree.length);
        depth = 0;
    }
    while (name.length && depth >= 0) {
        const struct slice part = slice_split(&name, '/');
        depth += slice_is(part, "..") ? -1 : part.length && !slice_is(part, ".");
    }
    return depth < 0;
}

static int find_in(struct search *search, struct slice folder, struct slice name)
{
    int error = ENOENT;
    for (size_t i = 0; error == ENOENT && i < INPUT_SUFFIX_COUNT; i++)
        error = resolve(folder, name, input_suffixes[i], search->found);
    return error || is_inside(search->tree, slice_of(search->found)) ? error : OUTSIDE_TREE;
}

/* Returns 0, an errno or OUTSIDE_TREE. */
static int find_file(struct search *search, struct slice name)
{
    const bool is_absolute = slice_starts_with(name, "/");
    int error = find_in(search, is_absolute ? SLICE("") : search->tree, name);
    if (error && !is_absolute && search->folder.length > search->tree.length) {
        const int beside = find_in(search, search->folder, name);
        error = beside == ENOENT ? error : beside;
    }
    return error && points_outside(search, name) ? OUTSIDE_TREE : error;
}

/*
 * Opens the path a step at a time and follows no link, since someone may have put one in its
 * way after it was checked. O_NONBLOCK keeps a named pipe from hanging the run.
 */
static int open_found(const struct search *search, int *descriptor)
{
    const int flags = O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NOFOLLOW | O_NONBLOCK;
    char part[PATH_MAX];
    struct slice rest = slice_drop(slice_of(search->found), search->tree.length);
    struct slice next = search->tree;
    *descriptor = AT_FDCWD;
    for (slice_split(&rest, '/'); next.length; next = slice_split(&rest, '/')) {
        (void)snprintf(part, sizeof(part), "%.*s", SLICE_PRINTF(next));
        const int folder = *descriptor;
        *descriptor = openat(folder, part, flags);
        const int error = errno;
        if (folder != AT_FDCWD)
            close(folder);
        if (*descriptor < 0)
            return error;
    }
    return 0;
}

static int open_include(struct search *search, const struct include_request *request,
                        int *descriptor)
{
    int error = request->name.length ? find_tree(search, request->page_path) : ENOENT;
    if (!error)
        error = find_file(search, request->name);
    if (!error)
        error = open_found(search, descriptor);
    if (error)
        return error;
    struct stat status = {0};
    if (fstat(*descriptor, &status) == 0 && S_ISREG(status.st_mode))
        return 0;
    close(*descriptor);
    return S_ISDIR(status.st_mode) ? EISDIR : ENOTSUP;
}

static void report(struct context *context, const struct include_request *request, int error)
{
    if (error == OUTSIDE_TREE) {
        context_report(context, MESSAGE_INCLUDE_OUTSIDE, request->position, request->name);
    } else if (!request->quiet || (error != ENOENT && error != ENOTDIR)) {
        const struct slice cause =
            error == ENOTSUP ? SLICE("Not an ordinary file") : input_error_text(context, error);
        context_report(context, MESSAGE_INCLUDE_FAILED, request->position,
                       arena_format(&context->arena, "%.*s: %.*s", SLICE_PRINTF(request->name),
                                    SLICE_PRINTF(cause)));
    }
}

bool input_include(struct context *context, const struct include_request *request,
                   struct input *input)
{
    if (context->sources.count >= MOST_FILES) {
        context_reach_limit(context, MESSAGE_LIMIT_WORK, request->position);
        return false;
    }
    if (!context_spend(context, WORK_PER_SEARCH, request->position))
        return false;
    struct search search;
    struct reading reading = {.context = context, .bytes = {.arena = &context->arena}};
    int descriptor = -1;
    int error = open_include(&search, request, &descriptor);
    if (!error)
        error = input_read_and_close(&reading, descriptor);
    if (error) {
        report(context, request, error);
        return false;
    }
    reading.file = context_add_source(context, search.found);
    *input = input_finish(&reading, request->encoding);
    return input->text.length || !reading.failed;
}
