/* Hashing what the file system says of a file. */
#include "manual/stamp.h"

#include "base/pool.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILES_IN_JOB = 512 };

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

int64_t stamp_of_page(const struct scan_page *page, int version)
{
    const struct scan_status *status = &page->status;
    int64_t stamp = mix(mix(stamp_of_text(slice_of(page->path)), status->size), status->modified);
    if (version < STAMP_VERSION)
        return stamp;
    /* The device is left out, as its number may change with every boot. */
    stamp = mix(mix(stamp, (int64_t)status->inode), status->changed);
    return mix(mix(stamp, (int64_t)page->link_inode), page->link_changed);
}

static int64_t stamp_now(const char *tree, struct slice path, int version, bool mixes_mode)
{
    char full[PATH_MAX];
    const char *start = slice_starts_with(path, "/") ? "" : tree;
    const int length = snprintf(full, sizeof(full), "%s/%.*s", start, SLICE_PRINTF(path));
    struct scan_page page = {.path = full};
    if (length < 0 || length >= PATH_MAX || !scan_read_status(AT_FDCWD, &page))
        return 0;
    page.path = full + strlen(start) + 1;
    const int64_t stamp = stamp_of_page(&page, version);
    return mixes_mode ? mix(stamp, page.status.mode & 0777) : stamp;
}

int64_t stamp_of_path(const char *tree, struct slice path, int version)
{
    return stamp_now(tree, path, version, false);
}

int64_t stamp_of_watched(const char *tree, struct slice path, int version)
{
    return stamp_now(tree, path, version, true);
}

int64_t stamp_of_pages(const struct scan_pages *pages, int version)
{
    int64_t stamp = 0;
    for (size_t i = 0; i < pages->count; i++)
        stamp = stamp_sum(stamp, stamp_of_page(&pages->items[i], version));
    return stamp;
}

struct survey {
    const char *tree;
    int version;
    struct scan_pages pages;
    int64_t *stamps; /* For each job. */
};

static void stamp_files(void *user, size_t worker, size_t job)
{
    const struct survey *survey = user;
    const int tree = open(survey->tree, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    int64_t stamp = 0;
    (void)worker;
    if (tree < 0)
        return;
    for (size_t i = job * FILES_IN_JOB; i < (job + 1) * FILES_IN_JOB && i < survey->pages.count;
         i++) {
        struct scan_page page = {.path = survey->pages.items[i].path};
        if (scan_read_status(tree, &page) && S_ISREG(page.status.mode))
            stamp = stamp_sum(stamp, stamp_of_page(&page, survey->version));
    }
    survey->stamps[job] = stamp;
    close(tree);
}

int64_t stamp_of_tree(struct arena *arena, const char *tree, unsigned scan_flags,
                      size_t likely_count, int version)
{
    struct survey survey = {
        .tree = tree, .version = version, .pages = {.capacity = likely_count + FILES_IN_JOB}};
    survey.pages.items = arena_allocate(arena, survey.pages.capacity * sizeof(struct scan_page));
    scan_tree(arena, tree, scan_flags | SCAN_NAMES_ONLY, &survey.pages);
    const size_t jobs = survey.pages.count / FILES_IN_JOB + 1;
    survey.stamps = ARENA_ARRAY(arena, int64_t, jobs);
    pool_run(&(struct pool_jobs){jobs, pool_core_count(), &survey, stamp_files, NULL});
    int64_t stamp = 0;
    for (size_t i = 0; i < jobs; i++)
        stamp = stamp_sum(stamp, survey.stamps[i]);
    return stamp;
}
