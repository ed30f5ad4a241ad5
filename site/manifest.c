/* Reading and writing the manifest. */
#include "site/manifest.h"

#include "base/ascii.h"

#include <inttypes.h>
#include <stdlib.h>

#define FIRST_LINE "quire-site 1"

static bool take_number(struct slice *line, int base, uint64_t *number)
{
    const struct slice word = slice_split(line, ' ');
    *number = 0;
    for (size_t i = 0; i < word.length; i++) {
        const int digit = ascii_hexadecimal(word.data[i]);
        if (digit < 0 || digit >= base)
            return false;
        *number = *number * (uint64_t)base + (uint64_t)digit;
    }
    return word.length;
}

/* What the manifest lists may be removed, so it must lie in the site. */
static bool is_inside(struct slice path)
{
    if (!path.length || slice_has(path, '\0'))
        return false;
    while (path.length) {
        const struct slice part = slice_split(&path, '/');
        if (!part.length || slice_is(part, ".."))
            return false;
    }
    return true;
}

struct manifest_file *manifest_enter(struct manifest *manifest, struct slice path)
{
    struct map_entry *entry = map_enter(&manifest->files, path);
    if (!entry->value) {
        struct manifest_file *file = ARENA_NEW(manifest->files.arena, struct manifest_file);
        file->path = entry->key;
        entry->value = file;
    }
    return entry->value;
}

static bool parse_line(struct manifest *manifest, struct slice line)
{
    const struct slice keyword = slice_split(&line, ' ');
    uint64_t number;
    if (slice_is(keyword, "complete")) {
        manifest->is_complete = true;
        return take_number(&line, 16, &manifest->input) &&
               take_number(&line, 16, &manifest->outcome);
    }
    if (!take_number(&line, 10, &number))
        return false;
    if (slice_is(keyword, "unsettled"))
        *ARENA_PUSH(manifest->files.arena, &manifest->unsettled) = (size_t)number;
    else if (slice_is(keyword, "file") && is_inside(line))
        manifest_enter(manifest, line)->size = (size_t)number;
    else
        return false;
    return true;
}

bool manifest_parse(struct manifest *manifest, struct slice text)
{
    if (!slice_is(slice_split(&text, '\n'), FIRST_LINE))
        return false;
    /* An interrupted run may leave half a line. The file that it names was not yet written. */
    while (slice_has(text, '\n'))
        if (!parse_line(manifest, slice_split(&text, '\n')))
            return false;
    return true;
}

static int compare_files(const void *left, const void *right)
{
    return strcmp(((const struct manifest_file *)left)->path.data,
                  ((const struct manifest_file *)right)->path.data);
}

struct manifest_file *manifest_list(const struct manifest *manifest, struct arena *arena)
{
    struct manifest_file *files = ARENA_ARRAY(arena, struct manifest_file, manifest->files.count);
    size_t count = 0;
    for (const struct map_entry *entry = NULL; (entry = map_next(&manifest->files, entry));)
        files[count++] = *(const struct manifest_file *)entry->value;
    qsort(files, count, sizeof(*files), compare_files);
    return files;
}

void manifest_write(const struct manifest *manifest, struct arena *scratch, struct output *output)
{
    const struct manifest_file *files = manifest_list(manifest, scratch);
    output_string(output, FIRST_LINE "\n");
    if (manifest->is_complete)
        output_format(output, "complete %016" PRIx64 " %016" PRIx64 "\n", manifest->input,
                      manifest->outcome);
    for (size_t i = 0; manifest->is_complete && i < manifest->unsettled.count; i++)
        output_format(output, "unsettled %zu\n", manifest->unsettled.items[i]);
    for (size_t i = 0; i < manifest->files.count; i++)
        if (files[i].is_current || !manifest->is_complete)
            output_format(output, "file %zu %s\n", files[i].size, files[i].path.data);
}

struct slice manifest_promise(struct arena *arena, const char *path)
{
    return arena_format(arena, "file 0 %s\n", path);
}
