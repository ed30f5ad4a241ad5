/*
 * Noticing that a site's sources have changed.
 *
 * This looks at the status of every file, a few times a second. That works on any system and any
 * file system, and however an editor saves a file. It is cheap, as authors' trees are small.
 */
#include "site/state.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* As in de/man4/i386/apm.4. */
enum { DEEPEST_FOLDER = 3 };

enum { MILLISECONDS_BETWEEN_LOOKS = 250, MILLISECONDS_TO_SETTLE = 50 };

static uint64_t hash_status(const char *name, const struct stat *status)
{
    const uint64_t numbers[] = {status->st_ino, (uint64_t)status->st_size,
                                (uint64_t)status->st_ctime, (uint64_t)status->st_ctim.tv_nsec};
    return site_hash(site_hash(0, slice_of(name)),
                     (struct slice){(const char *)numbers, sizeof(numbers)});
}

/* A sum, since a folder lists its files in no order. Editors' hidden files are left out. */
static uint64_t stamp_folder(int parent, const char *name, const struct stat *site, int depth)
{
    const int descriptor = openat(parent, name, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    uint64_t stamp = 0;
    if (!folder) {
        if (descriptor >= 0)
            close(descriptor);
        return 1;
    }
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status = {0};
        if (entry->d_name[0] == '.')
            continue;
        if (fstatat(descriptor, entry->d_name, &status, 0) || !S_ISDIR(status.st_mode))
            stamp += hash_status(entry->d_name, &status);
        else if (depth < DEEPEST_FOLDER &&
                 (status.st_ino != site->st_ino || status.st_dev != site->st_dev))
            stamp += stamp_folder(descriptor, entry->d_name, site, depth + 1) *
                     (site_hash(0, slice_of(entry->d_name)) | 1);
    }
    closedir(folder);
    return stamp;
}

uint64_t site_watch_stamp(const struct site_request *request)
{
    const char *const parts[] = {request->style, request->header, request->footer};
    struct stat site = {0};
    uint64_t stamp = 0;
    (void)stat(request->folder, &site);
    for (size_t i = 0; i < request->tree_count; i++)
        stamp = site_mix(stamp, stamp_folder(AT_FDCWD, request->trees[i].path, &site, 0));
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        struct stat status;
        if (parts[i] && !stat(parts[i], &status))
            stamp = site_mix(stamp, hash_status(parts[i], &status));
    }
    return stamp;
}

static uint64_t stamp_after(const struct site_request *request, long milliseconds)
{
    nanosleep(&(struct timespec){.tv_nsec = milliseconds * 1000000}, NULL);
    return site_watch_stamp(request);
}

/* An editor or a checkout may take a moment to write its files, and half of them is of no use. */
uint64_t site_watch(const struct site_request *request, uint64_t stamp)
{
    enum { MOST_WAITS = 20 };
    uint64_t latest = stamp;
    while (latest == stamp)
        latest = stamp_after(request, MILLISECONDS_BETWEEN_LOOKS);
    for (int waits = 0; latest != stamp && waits < MOST_WAITS; waits++) {
        stamp = latest;
        latest = stamp_after(request, MILLISECONDS_TO_SETTLE);
    }
    return latest;
}
