/*
 * Following stubs: pages that hold only a line such as `.so man1/bash.1`, and so are another's
 * alias.
 */
#include "manual/scan.h"

#include "base/ascii.h"
#include "input/input.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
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
    /* Only roff can tell what escapes mean, but a comment is simple. */
    struct slice escape = name;
    name = slice_trim(slice_split(&escape, '\\'));
    return !escape.length || escape.data[0] == '"' ? name : SLICE("");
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

bool scan_read_stub(const char *path, char name[PATH_MAX])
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

const char *scan_follow_stubs(struct arena *arena, const char *path)
{
    const char *target = path;
    char name[PATH_MAX];
    char found[PATH_MAX];
    for (int depth = 0; scan_read_stub(target, name); depth++) {
        const int error = input_find_include(target, slice_of(name), found);
        if (error || depth == LIMIT_INCLUDE_DEPTH)
            return error == ENOENT ? NULL : path;
        target = arena_copy(arena, slice_of(found)).data;
    }
    return target;
}
