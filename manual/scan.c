/* Walking a manual tree, and reading the names of its files. */
#include "manual/scan.h"

#include "base/ascii.h"
#include "input/input.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_section(struct slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!ascii_is_alphanumeric(text.data[i]) && !ascii_is_one_of(text.data[i], "+_"))
            return false;
    return text.length && (ascii_is_digit(text.data[0]) ||
                           (text.length == 1 && ascii_is_one_of(text.data[0], SCAN_INITIALS)));
}

struct slice scan_folder_section(struct slice folder)
{
    const bool has_prefix = slice_starts_with(folder, "man") || slice_starts_with(folder, "cat");
    return has_prefix && is_section(slice_drop(folder, 3)) ? slice_drop(folder, 3) : SLICE("");
}

static struct slice without_compression(struct slice file)
{
    for (size_t i = 0; i < INPUT_SUFFIX_COUNT; i++)
        if (input_suffixes[i][0] && slice_ends_with(file, input_suffixes[i]))
            return slice_take(file, file.length - strlen(input_suffixes[i]));
    return file;
}

bool scan_parse_file_name(struct slice file, struct scan_page *page)
{
    file = without_compression(file);
    size_t start = file.length;
    while (start && file.data[start - 1] != '.')
        start--;
    if (start < 2)
        return false;
    page->name = slice_take(file, start - 1);
    page->section = slice_drop(file, start);
    if (page->is_formatted && slice_is(page->section, "0"))
        page->section = page->folder_section;
    /* Tcl's pages end in .ntcl and the like. */
    return is_section(page->section) || (page->folder_section.length && page->section.length &&
                                         ascii_is_letter(page->section.data[0]) &&
                                         page->section.data[0] == page->folder_section.data[0]);
}

struct folder_entry {
    const char *path; /* From the tree. */
    bool may_be_folder;
};

struct folder_entries {
    struct folder_entry *items;
    size_t count, capacity;
};

struct scanner {
    struct arena *arena;
    struct scan_pages *pages;
    unsigned flags;
    char initial; /* Of the only sections to list; NUL for all. */
    int tree;
    int error;
};

static int compare_entries(const void *left, const void *right)
{
    return strcmp(((const struct folder_entry *)left)->path,
                  ((const struct folder_entry *)right)->path);
}

static const char *join(struct arena *arena, struct slice prefix, const char *name)
{
    const size_t size = strlen(name) + 1;
    char *path = arena_allocate(arena, prefix.length + size);
    memcpy(path, prefix.data, prefix.length);
    memcpy(path + prefix.length, name, size);
    return path;
}

/* `prefix` is empty, or a C string that ends in a slash. */
static struct folder_entries list_folder(struct scanner *scanner, struct slice prefix)
{
    struct folder_entries entries = {0};
    const int descriptor = openat(scanner->tree, prefix.length ? prefix.data : ".",
                                  O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!folder) {
        if (!scanner->error && errno != ENOTDIR && errno != ENOENT && errno != ELOOP)
            scanner->error = errno;
        if (descriptor >= 0)
            close(descriptor);
        return entries;
    }
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            *ARENA_PUSH(scanner->arena, &entries) = (struct folder_entry){
                join(scanner->arena, prefix, entry->d_name), entry->d_type != DT_REG};
    closedir(folder);
    if (entries.count)
        qsort(entries.items, entries.count, sizeof(*entries.items), compare_entries);
    return entries;
}

static int64_t nanoseconds(struct timespec time)
{
    return (int64_t)((uint64_t)time.tv_sec * 1000000000U + (uint64_t)time.tv_nsec);
}

bool scan_read_status(int folder, struct scan_page *page)
{
    struct stat status;
    if (fstatat(folder, page->path, &status, AT_SYMLINK_NOFOLLOW))
        return false;
    page->is_link = S_ISLNK(status.st_mode);
    if (page->is_link) {
        page->link_changed = nanoseconds(status.st_ctim);
        page->link_inode = (uint64_t)status.st_ino;
        if (fstatat(folder, page->path, &status, 0))
            return false;
    }
    page->status = (struct scan_status){.size = S_ISREG(status.st_mode) ? status.st_size : 0,
                                        .modified = nanoseconds(status.st_mtim),
                                        .changed = nanoseconds(status.st_ctim),
                                        .device = (uint64_t)status.st_dev,
                                        .inode = (uint64_t)status.st_ino,
                                        .mode = status.st_mode};
    return true;
}

static bool is_file(const struct scanner *scanner, struct scan_page *page)
{
    return scan_read_status(scanner->tree, page) && S_ISREG(page->status.mode);
}

static bool is_locale(struct slice name)
{
    size_t letters = 0;
    while (letters < name.length && ascii_is_lower(name.data[letters]))
        letters++;
    return (letters == 2 || letters == 3) && !slice_is(name, "man") && !slice_is(name, "cat") &&
           (letters == name.length || ascii_is_one_of(name.data[letters], "_.@"));
}

/* Notes in `place` what a subfolder's name says of its pages. Returns whether it may hold any. */
static bool enter_folder(const struct scanner *scanner, struct slice name, struct scan_page *place)
{
    if (place->architecture.length || name.data[0] == '.')
        return false;
    if (place->folder_section.length) {
        place->architecture = name;
        return true;
    }
    place->folder_section = scan_folder_section(name);
    place->is_formatted = place->folder_section.length && name.data[0] == 'c';
    if (place->folder_section.length)
        return !scanner->initial || scanner->initial == place->folder_section.data[0];
    const bool is_translation =
        scanner->flags & SCAN_LOCALES && !place->locale.length && is_locale(name);
    place->locale = name;
    return is_translation;
}

static void scan_folder(struct scanner *scanner, struct slice prefix, const struct scan_page *place)
{
    const struct folder_entries entries = list_folder(scanner, prefix);
    const bool has_pages = place->folder_section.length || scanner->flags & SCAN_LOOSE;
    for (size_t i = 0; i < entries.count; i++) {
        struct scan_page page = *place;
        struct scan_page inner = *place;
        page.path = entries.items[i].path;
        page.is_link = entries.items[i].may_be_folder;
        const struct slice name = slice_of(page.path + prefix.length);
        if (has_pages && scan_parse_file_name(name, &page) &&
            (scanner->flags & SCAN_NAMES_ONLY || is_file(scanner, &page)))
            *ARENA_PUSH(scanner->arena, scanner->pages) = page;
        else if (entries.items[i].may_be_folder && enter_folder(scanner, name, &inner))
            scan_folder(scanner, arena_format(scanner->arena, "%s/", page.path), &inner);
    }
}

static int scan(struct scanner scanner, const char *tree)
{
    scanner.tree = open(tree, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (scanner.tree < 0)
        return errno;
    scan_folder(&scanner, SLICE(""), &(struct scan_page){0});
    close(scanner.tree);
    return scanner.error;
}

int scan_tree(struct arena *arena, const char *tree, unsigned flags, struct scan_pages *pages)
{
    return scan((struct scanner){.arena = arena, .pages = pages, .flags = flags}, tree);
}

void scan_names(struct arena *arena, const char *tree, char initial, struct scan_pages *pages)
{
    scan(
        (struct scanner){
            .arena = arena, .pages = pages, .flags = SCAN_NAMES_ONLY, .initial = initial},
        tree);
}
