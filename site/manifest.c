/* Reading and writing the manifest. */
#include "site/manifest.h"

#include "base/ascii.h"

#include <stdlib.h>

#define FIRST_LINE "quire-site 2"
#define FIRST_LINE_OF_VERSION_1 "quire-site 1"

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
    struct arena *arena = manifest->by_path.arena;
    struct map_entry *entry = map_enter(&manifest->by_path, path);
    if (!entry->value) {
        struct manifest_file *file = entry->value = ARENA_NEW(arena, struct manifest_file);
        file->path = entry->key;
        *ARENA_PUSH(arena, &manifest->files) = file; /* NOLINT(bugprone-sizeof-expression) */
    }
    return entry->value;
}

struct parser {
    struct manifest *manifest;
    struct arena *arena;
    struct manifest_collection *collection; /* These two are what the next lines are about. */
    struct manifest_page *page;
    struct manifest_file **last_file; /* Where the page's next file is to be linked. */
};

static bool parse_file(struct parser *parser, struct slice line)
{
    uint64_t size;
    if (!take_number(&line, 10, &size) || !is_inside(line))
        return false;
    const size_t count = parser->manifest->files.count;
    struct manifest_file *file = manifest_enter(parser->manifest, line);
    file->size = (size_t)size;
    if (parser->page && parser->manifest->files.count > count) {
        *parser->last_file = file;
        parser->last_file = &file->next_of_page;
    }
    return true;
}

static bool parse_page(struct parser *parser, struct slice line)
{
    struct manifest_page *page = parser->page =
        ARENA_PUSH(parser->arena, &parser->collection->pages);
    *page = (struct manifest_page){.number = parser->collection->pages.count - 1};
    parser->last_file = &page->files;
    if (!take_number(&line, 16, &page->source) || !take_number(&line, 16, &page->includes) ||
        !take_number(&line, 16, &page->wording) || !take_number(&line, 16, &page->surroundings))
        return false;
    page->path = slice_split(&line, '\t');
    page->description = slice_split(&line, '\t');
    page->summary = line;
    return true;
}

static bool parse_names(struct parser *parser, struct slice line)
{
    while (line.length)
        *ARENA_PUSH(parser->arena, &parser->page->names) = slice_split(&line, '\t');
    return true;
}

static bool parse_references(struct parser *parser, struct slice line)
{
    while (line.length) {
        struct link *reference = ARENA_PUSH(parser->arena, &parser->page->references);
        reference->target = slice_split(&line, '\t');
        reference->section = slice_split(&line, '\t');
    }
    return true;
}

static bool parse_shard(struct parser *parser, struct slice line)
{
    struct manifest_shard *shard = ARENA_PUSH(parser->arena, &parser->collection->shards);
    const bool has_hash = take_number(&line, 16, &shard->hash);
    shard->first_key = line;
    return has_hash;
}

static bool parse_line(struct parser *parser, struct slice line)
{
    struct manifest *manifest = parser->manifest;
    const struct slice keyword = slice_split(&line, ' ');
    if (slice_is(keyword, "file"))
        return parse_file(parser, line);
    if (slice_is(keyword, "names"))
        return parser->page && parse_names(parser, line);
    if (slice_is(keyword, "references"))
        return parser->page && parse_references(parser, line);
    parser->page = NULL;
    if (slice_is(keyword, "page"))
        return parser->collection && parse_page(parser, line);
    if (slice_is(keyword, "shard"))
        return parser->collection && parse_shard(parser, line);
    if (slice_is(keyword, "collection")) {
        parser->collection = ARENA_PUSH(parser->arena, &manifest->collections);
        *parser->collection = (struct manifest_collection){0};
        return true;
    }
    manifest->is_complete = slice_is(keyword, "complete");
    return manifest->is_complete ? take_number(&line, 16, &manifest->settings)
                                 : slice_is(keyword, "changing");
}

/* Version 1 knew nothing of pages. Its files are still ours, and all of them are made again. */
static bool parse_line_of_version_1(struct parser *parser, struct slice line)
{
    const struct slice keyword = slice_split(&line, ' ');
    if (slice_is(keyword, "file"))
        return parse_file(parser, line);
    return slice_is(keyword, "complete") || slice_is(keyword, "unsettled");
}

bool manifest_parse(struct manifest *manifest, struct slice text)
{
    struct parser parser = {.manifest = manifest, .arena = manifest->by_path.arena};
    const struct slice first = slice_split(&text, '\n');
    const bool is_version_1 = slice_is(first, FIRST_LINE_OF_VERSION_1);
    if (!is_version_1 && !slice_is(first, FIRST_LINE))
        return false;
    /* An interrupted run may leave half a line. The file that it names was not yet written. */
    while (slice_has(text, '\n')) {
        const struct slice line = slice_split(&text, '\n');
        if (!(is_version_1 ? parse_line_of_version_1(&parser, line) : parse_line(&parser, line)))
            return false;
    }
    manifest->is_complete = manifest->is_complete && !text.length;
    return true;
}

/* printf would take a tenth of the time of a small update. */
static void write_number(struct output *output, uint64_t number, unsigned base)
{
    char digits[sizeof("18446744073709551615 ")];
    char *const end = digits + sizeof(digits);
    char *first = end;
    *--first = ' ';
    do
        *--first = "0123456789abcdef"[number % base];
    while (number /= base);
    output_write(output, slice_between(first, end));
}

static void write_field(struct output *output, struct slice text, char ending)
{
    output_write(output, text);
    output_byte(output, ending);
}

static void write_file(struct output *output, const struct manifest_file *file)
{
    output_string(output, "file ");
    write_number(output, file->size, 10);
    write_field(output, file->path, '\n');
}

static void write_page(struct output *output, const struct manifest_page *page)
{
    const uint64_t hashes[] = {page->source, page->includes, page->wording, page->surroundings};
    output_string(output, "page ");
    for (size_t i = 0; i < COUNT_OF(hashes); i++)
        write_number(output, hashes[i], 16);
    write_field(output, page->path, '\t');
    write_field(output, page->description, '\t');
    write_field(output, page->summary, '\n');
    output_string(output, page->names.count ? "names " : "");
    for (size_t i = 0; i < page->names.count; i++)
        write_field(output, page->names.items[i], i + 1 < page->names.count ? '\t' : '\n');
    output_string(output, page->references.count ? "references " : "");
    for (size_t i = 0; i < page->references.count; i++) {
        write_field(output, page->references.items[i].target, '\t');
        write_field(output, page->references.items[i].section,
                    i + 1 < page->references.count ? '\t' : '\n');
    }
    for (const struct manifest_file *file = page->files; file; file = file->next_of_page)
        write_file(output, file);
}

static void write_collection(struct output *output, const struct manifest_collection *collection)
{
    output_string(output, "collection\n");
    for (size_t i = 0; i < collection->shards.count; i++) {
        output_string(output, "shard ");
        write_number(output, collection->shards.items[i].hash, 16);
        write_field(output, collection->shards.items[i].first_key, '\n');
    }
    for (size_t i = 0; i < collection->pages.count; i++)
        write_page(output, &collection->pages.items[i]);
}

static int compare_files(const void *left, const void *right)
{
    return strcmp(((const struct manifest_file *)left)->path.data,
                  ((const struct manifest_file *)right)->path.data);
}

/* Workers make these in any order, so they are sorted. */
static void write_other_files(const struct manifest *manifest, struct arena *scratch,
                              struct output *output)
{
    struct manifest_file *files = ARENA_ARRAY(scratch, struct manifest_file, manifest->files.count);
    size_t count = 0;
    for (size_t i = 0; i < manifest->files.count; i++) {
        const struct manifest_file *file = manifest->files.items[i];
        if (!manifest->is_complete || (file->is_current && !file->has_page))
            files[count++] = *file;
    }
    qsort(files, count, sizeof(*files), compare_files);
    for (size_t i = 0; i < count; i++)
        write_file(output, &files[i]);
}

void manifest_write(const struct manifest *manifest, struct arena *scratch, struct output *output)
{
    output_string(output, FIRST_LINE "\n");
    write_other_files(manifest, scratch, output);
    if (!manifest->is_complete)
        return;
    for (size_t i = 0; i < manifest->collections.count; i++)
        write_collection(output, &manifest->collections.items[i]);
    output_format(output, "complete %llx\n", (unsigned long long)manifest->settings);
}

struct slice manifest_promise(struct arena *arena, const char *path)
{
    return ARENA_JOIN(arena, SLICE("file 0 "), slice_of(path), SLICE("\n"));
}
