/* Hashing what the file system says of a file. */
#include "db/stamp.h"

#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

static int64_t mix(int64_t stamp, int64_t value)
{
    const uint64_t product = (uint64_t)(stamp ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    return (int64_t)(product ^ product >> 32);
}

int64_t stamp_of_text(struct slice text)
{
    int64_t stamp = 1;
    for (size_t i = 0; i < text.length; i++)
        stamp = mix(stamp, (unsigned char)text.data[i]);
    return stamp;
}

static int64_t stamp_of_file(struct slice path, int64_t size, int64_t modified)
{
    return mix(mix(stamp_of_text(path), size), modified);
}

int64_t stamp_of_page(const struct scan_page *page)
{
    return stamp_of_file(slice_of(page->path), page->size, page->modified);
}

static int64_t read_stamp(const char *tree, struct slice path, struct stat *status)
{
    char full[PATH_MAX];
    const int length = snprintf(full, sizeof(full), "%s/%.*s",
                                slice_starts_with(path, "/") ? "" : tree, SLICE_PRINTF(path));
    if (length < 0 || length >= PATH_MAX || stat(full, status))
        return 0;
    const uint64_t modified =
        (uint64_t)status->st_mtim.tv_sec * 1000000000U + (uint64_t)status->st_mtim.tv_nsec;
    return stamp_of_file(path, S_ISREG(status->st_mode) ? status->st_size : 0, (int64_t)modified);
}

int64_t stamp_of_path(const char *tree, struct slice path)
{
    struct stat status;
    return read_stamp(tree, path, &status);
}

int64_t stamp_of_watched(const char *tree, struct slice path)
{
    struct stat status = {0};
    const int64_t stamp = read_stamp(tree, path, &status);
    return mix(stamp, status.st_mode & 0777);
}

int64_t stamp_of_pages(const struct scan_pages *pages)
{
    int64_t stamp = 0;
    for (size_t i = 0; i < pages->count; i++)
        stamp = stamp_sum(stamp, stamp_of_page(&pages->items[i]));
    return stamp;
}
