/*
 * Finding the file that a page includes.
 *
 * A name is judged by its spelling alone: each ".." removes the part before it, and the result
 * must lie in the page's manual tree. Only then is the system asked, and it may follow links out of
 * the tree, since that is how Nix, Homebrew and Stow install pages. So whoever fills a tree decides
 * what its pages can read, and a page's own text does not.
 */
#include "input/stages.h"

#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* A search makes many system calls, which a loop would otherwise get for nothing. */
    WORK_PER_SEARCH = 16384,
    MOST_FILES = 10000,
};

/* Where a page lies. */
struct place {
    char tree[PATH_MAX];   /* Absolute, and free of links. */
    char folder[PATH_MAX]; /* From the tree: "man1", "man4/i386", or empty. */
};

/*
 * The end of a folder's path from its section folder on, as in "man4/i386"; empty if it has none.
 */
static struct slice from_section(struct slice folder)
{
    const struct slice name = path_name(folder);
    const struct slice above = path_name(path_parent(folder));
    if (path_is_section_folder(name))
        return name;
    if (path_is_section_folder(above) && !slice_starts_with(name, "."))
        return slice_drop(folder, (size_t)(above.data - folder.data));
    return SLICE("");
}

/* These return 0, an errno or an enum input_error. */

static int set_place(struct place *place, struct slice folder, struct slice inner)
{
    char given[PATH_MAX];
    if (folder.length + sizeof(".") > sizeof(given))
        return ENAMETOOLONG;
    (void)snprintf(place->folder, sizeof(place->folder), "%.*s", SLICE_PRINTF(inner));
    (void)snprintf(given, sizeof(given), "%.*s.", (int)(folder.length - inner.length), folder.data);
    return realpath(given, place->tree) ? 0 : errno;
}

/* In farm/man1/a.1 the tree is farm, even if man1 is a link. For a.1, the system must say. */
static int find_place(struct place *place, const char *page_path)
{
    const struct slice path = slice_of(page_path ? page_path : "");
    const struct slice given = path_parent(path);
    if (from_section(given).length)
        return set_place(place, given, from_section(given));
    const int error = set_place(place, path_folder(path), SLICE(""));
    const struct slice inner =
        error || !page_path ? SLICE("") : from_section(slice_of(place->tree));
    return inner.length ? set_place(place, slice_of(place->tree), inner) : error;
}

/* Appends the parts of `name` to `path`, whose first `floor` bytes no ".." may remove. */
static int append_parts(char path[PATH_MAX], size_t floor, struct slice name)
{
    size_t length = strlen(path);
    while (name.length) {
        const struct slice part = slice_split(&name, '/');
        if (slice_is(part, "..")) {
            if (length <= floor)
                return INPUT_OUTSIDE_TREE;
            length = path_parent((struct slice){path, length}).length;
        } else if (part.length && !slice_is(part, ".")) {
            if (length + 1 + part.length >= PATH_MAX)
                return ENAMETOOLONG;
            path[length++] = '/';
            memcpy(path + length, part.data, part.length);
            length += part.length;
        }
    }
    path[length] = '\0';
    return 0;
}

/* Adds to `path` the first compression suffix, or none, with which it names something. */
static int add_suffix(char path[PATH_MAX])
{
    const size_t length = strlen(path);
    if (length + sizeof(*input_suffixes) > PATH_MAX)
        return ENAMETOOLONG;
    for (size_t i = 0; i < INPUT_SUFFIX_COUNT; i++) {
        struct stat status;
        memcpy(path + length, input_suffixes[i], sizeof(*input_suffixes));
        if (!stat(path, &status)) {
            if (S_ISDIR(status.st_mode))
                return EISDIR;
            return S_ISREG(status.st_mode) ? 0 : INPUT_NOT_ORDINARY;
        }
        if (errno != ENOENT)
            return errno;
    }
    return ENOENT;
}

static int find_from(const char *tree, const char *folder, struct slice name, char found[PATH_MAX])
{
    (void)snprintf(found, PATH_MAX, "%s", tree);
    int error = append_parts(found, strlen(tree), slice_of(folder));
    if (!error)
        error = append_parts(found, strlen(tree), name);
    return error ? error : add_suffix(found);
}

static int find_near(const char *page_path, struct slice name, char found[PATH_MAX])
{
    struct place place;
    int error = find_place(&place, page_path);
    if (error)
        return error;
    /* The root is never a manual tree, or a page that is read there could show any file. */
    if (!strcmp(place.tree, "/"))
        return INPUT_OUTSIDE_TREE;
    if (slice_starts_with(name, "/"))
        return path_is_within(name, slice_of(place.tree))
                   ? find_from(place.tree, "", slice_drop(name, strlen(place.tree)), found)
                   : INPUT_OUTSIDE_TREE;
    error = find_from(place.tree, "", name, found);
    if (!error || !*place.folder)
        return error;
    const int beside = find_from(place.tree, place.folder, name, found);
    return beside == ENOENT ? error : beside;
}

int input_find_include(const char *page_path, struct slice name, char found[PATH_MAX])
{
    char real[PATH_MAX];
    const int error = name.length ? find_near(page_path, name, found) : ENOENT;
    /* A package may link only some of its pages into the tree, and keep what they include. */
    const bool is_in_own_tree = error && name.length && page_path && realpath(page_path, real) &&
                                !find_near(real, name, found);
    return is_in_own_tree ? 0 : error;
}

static int read_include(struct reading *reading, const char *path)
{
    int descriptor;
    struct stat status;
    int error = input_open(reading->context, path, O_NONBLOCK, &descriptor);
    if (error)
        return error;
    /* It was an ordinary file a moment ago, but a named pipe in its place must not hang the run. */
    if (fstat(descriptor, &status) || !S_ISREG(status.st_mode))
        error = INPUT_NOT_ORDINARY;
    /* Files such as /proc/self/environ claim to be empty, and are taken at their word. */
    else if (status.st_size)
        return input_read_and_close(reading, descriptor);
    close(descriptor);
    return error;
}

static void report(struct context *context, const struct include_request *request, int error)
{
    if (error == INPUT_OUTSIDE_TREE)
        context_report(context, MESSAGE_INCLUDE_OUTSIDE, request->position, request->name);
    else if (!request->quiet || (error != ENOENT && error != ENOTDIR))
        context_report(context, MESSAGE_INCLUDE_FAILED, request->position,
                       arena_format(&context->arena, "%.*s: %.*s", SLICE_PRINTF(request->name),
                                    SLICE_PRINTF(input_error_text(context, error))));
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
    context->has_sought_file = true;
    char path[PATH_MAX];
    struct reading reading = {.context = context, .bytes = {.arena = &context->arena}};
    int error = input_find_include(request->page_path, request->name, path);
    if (!error)
        error = read_include(&reading, path);
    if (error) {
        report(context, request, error);
        return false;
    }
    reading.file = context_add_source(context, path);
    *input = input_finish(&reading, request->encoding);
    return input->text.length || !reading.failed;
}
