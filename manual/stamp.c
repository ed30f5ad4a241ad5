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

static int64_t stamp_of_file(struct slice path, int64_t size, int64_t modified)
{
    return mix(mix(stamp_of_text(path), size), modified);
}

int64_t stamp_of_page(const struct scan_page *page)
{
    return stamp_of_file(slice_of(page->path), page->size, page->modified);
}

static int64_t stamp_of_status(struct slice path, const struct stat *status)
{
    const uint64_t modified =
        (uint64_t)status->st_mtim.tv_sec * 1000000000U + (uint64_t)status->st_mtim.tv_nsec;
    return stamp_of_file(path, S_ISREG(status->st_mode) ? status->st_size : 0, (int64_t)modified);
}

static bool read_status(const char *tree, struct slice path, struct stat *status)
{
    char full[PATH_MAX];
    const int length = snprintf(full, sizeof(full), "%s/%.*s",
                                slice_starts_with(path, "/") ? "" : tree, SLICE_PRINTF(path));
    return length >= 0 && length < PATH_MAX && !stat(full, status);
}

int64_t stamp_of_path(const char *tree, struct slice path)
{
    struct stat status;
    return read_status(tree, path, &status) ? stamp_of_status(path, &status) : 0;
}

int64_t stamp_of_watched(const char *tree, struct slice path)
{
    struct stat status;
    return read_status(tree, path, &status)
               ? mix(stamp_of_status(path, &status), status.st_mode & 0777)
               : 0;
}

int64_t stamp_of_pages(const struct scan_pages *pages)
{
    int64_t stamp = 0;
    for (size_t i = 0; i < pages->count; i++)
        stamp = stamp_sum(stamp, stamp_of_page(&pages->items[i]));
    return stamp;
}

struct survey {
    const char *tree;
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
        const char *path = survey->pages.items[i].path;
        struct stat status;
        if (!fstatat(tree, path, &status, 0) && S_ISREG(status.st_mode))
            stamp = stamp_sum(stamp, stamp_of_status(slice_of(path), &status));
    }
    survey->stamps[job] = stamp;
    close(tree);
}

int64_t stamp_of_tree(struct arena *arena, const char *tree, unsigned scan_flags,
                      size_t likely_count)
{
    struct survey survey = {.tree = tree, .pages = {.capacity = likely_count + FILES_IN_JOB}};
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
