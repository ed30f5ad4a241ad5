/* Following stubs: pages that hold only a line such as `.so man1/bash.1`, and so are another's
 * alias. */
#include "manual/scan.h"

#include "base/ascii.h"
#include "base/path.h"
#include "input/input.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

/* The argument of the text's only request, if that is .so; else empty. */
static struct slice included_name(struct slice text)
{
    struct slice name = {0};
    while (text.length) {
        struct slice line = slice_trim(slice_split(&text, '\n'));
        const bool is_request = line.length && ascii_is_one_of(line.data[0], ".'");
        line = slice_trim(slice_drop(line, is_request));
        if (!line.length || slice_starts_with(line, "\\\"") || slice_starts_with(line, "\\#"))
            continue;
        if (name.length || !is_request ||
            !(slice_starts_with(line, "so ") || slice_starts_with(line, "so\t")))
            return SLICE("");
        name = slice_trim(slice_drop(line, strlen("so")));
    }
    return name;
}

static bool read_stub(struct context *context, const char *path, char name[PATH_MAX])
{
    struct input input;
    if (!input_from_file(context, path, NULL, &input))
        return false;
    const struct slice included = included_name(input.text);
    return included.length && included.length < PATH_MAX &&
           snprintf(name, PATH_MAX, "%.*s", SLICE_PRINTF(included)) > 0;
}

static bool read_stub_safely(struct context *context, const char *path, char name[PATH_MAX])
{
    jmp_buf failure;
    volatile bool has_name = false;
    context->arena.failure = &failure;
    if (!setjmp(failure))
        has_name = read_stub(context, path, name);
    context->arena.failure = NULL;
    return has_name;
}

static bool is_stub(const char *path, char name[PATH_MAX])
{
    static const struct report_filter filter = {.level = LEVEL_SYSTEM_ERROR};
    struct stat status;
    if (stat(path, &status) || !S_ISREG(status.st_mode) || status.st_size > SCAN_LARGEST_STUB)
        return false;
    struct context context = {0};
    context_start(&context, &filter);
    const bool has_name = read_stub_safely(&context, path, name);
    context_free(&context);
    return has_name;
}

/* `folder` is empty or ends in a slash. A link out of the tree is left for .so itself to refuse. */
static const char *find_page(struct arena *arena, const char *tree, struct slice folder,
                             const char *name)
{
    char real_tree[PATH_MAX];
    char real[PATH_MAX];
    for (size_t i = 0; i < INPUT_SUFFIX_COUNT; i++) {
        const char *path =
            arena_format(arena, "%s/%.*s%s%s", tree, SLICE_PRINTF(folder), name, input_suffixes[i])
                .data;
        struct stat status;
        if (stat(path, &status) || !S_ISREG(status.st_mode))
            continue;
        if (!realpath(path, real) || !realpath(tree, real_tree) ||
            !slice_starts_with(slice_of(real), real_tree) || real[strlen(real_tree)] != '/')
            return NULL;
        return arena_copy(arena, slice_of(real + strlen(real_tree) + 1)).data;
    }
    return NULL;
}

const char *scan_stub_target(struct arena *arena, const char *tree, const char *path)
{
    const char *target = NULL;
    char name[PATH_MAX];
    for (int depth = 0; is_stub(arena_format(arena, "%s/%s", tree, path).data, name); depth++) {
        /* Above the section's folder, which for a translation is not the tree's own; or in it. */
        const struct slice folder = path_folder(slice_of(path));
        target = find_page(arena, tree, path_folder(path_parent(folder)), name);
        if (!target)
            target = find_page(arena, tree, folder, name);
        if (!target || depth == LIMIT_INCLUDE_DEPTH)
            return NULL;
        path = target;
    }
    return target;
}
