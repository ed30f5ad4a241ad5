/* The site's folder as a whole: taking it, checking it, and clearing out what is no longer made. */
#include "site/state.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILES_PER_JOB = 256 };

const char *site_full_path(const struct site *site, struct arena *arena, const char *path)
{
    return arena_format(arena, "%s/%s", site->request->folder, path).data;
}

static void create_folders(struct arena *arena, const char *path)
{
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++)
        mkdir(arena_copy(arena, slice_between(path, slash)).data, 0777);
}

static void read_manifest(struct site *site)
{
    const char *path = site_full_path(site, &site->arena, SITE_MANIFEST);
    struct buffer text = {.arena = &site->arena};
    const int error = site_read(site->folder, SITE_MANIFEST, SIZE_MAX, &text);
    if (error && error != ENOENT)
        site_fail(site, "cannot read", path, error);
    else if (!error && !manifest_parse(&site->manifest, buffer_slice(&text)))
        site_fail(site, "the manifest is damaged or of another version, so use an empty folder",
                  path, 0);
}

void site_open_folder(struct site *site)
{
    const char *path = site->request->folder;
    create_folders(&site->arena, path);
    const int error = mkdir(path, 0777) && errno != EEXIST ? errno : 0;
    site->folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (site->folder < 0)
        site_fail(site, "cannot make the site's folder", path, error ? error : errno);
    else if (flock(site->folder, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
        site_fail(site, "another run is making this site", path, 0);
    else
        read_manifest(site);
}

struct inspection {
    const struct manifest_file *files;
    size_t count;
    _Atomic bool *is_intact;
};

static void inspect_files(struct site_worker *worker, size_t job, const void *data)
{
    const struct inspection *inspection = data;
    for (size_t i = job * FILES_PER_JOB; i < (job + 1) * FILES_PER_JOB && i < inspection->count;
         i++) {
        struct stat status;
        if (fstatat(worker->site->folder, inspection->files[i].path.data, &status, 0) ||
            (size_t)status.st_size != inspection->files[i].size)
            *inspection->is_intact = false;
    }
}

bool site_folder_is_intact(struct site *site)
{
    _Atomic bool is_intact = true;
    const struct inspection inspection = {manifest_list(&site->manifest, &site->arena),
                                          site->manifest.files.count, &is_intact};
    site_run(site, NULL, inspection.count / FILES_PER_JOB + 1, inspect_files, &inspection);
    return is_intact;
}

static void save_manifest(struct site_worker *worker, size_t job, const void *data)
{
    struct site *site = worker->site;
    (void)job;
    (void)data;
    manifest_write(&site->manifest, &worker->scratch, site_begin_file(worker));
    const int error = site_replace(worker, SITE_MANIFEST, site_file_bytes(worker));
    if (error)
        site_fail(site, "cannot write", site_full_path(site, &worker->scratch, SITE_MANIFEST),
                  error);
}

static void remove_parts(const struct site *site)
{
    DIR *folder = opendir(site->request->folder);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (slice_starts_with(slice_of(entry->d_name), SITE_PART_PREFIX))
            unlinkat(site->folder, entry->d_name, 0);
    closedir(folder);
}

void site_begin_changes(struct site *site)
{
    remove_parts(site);
    site->manifest.is_complete = false;
    site_run(site, NULL, 1, save_manifest, NULL);
    site->journal = openat(site->folder, SITE_MANIFEST, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (site->journal < 0)
        site_fail(site, "cannot write", site_full_path(site, &site->arena, SITE_MANIFEST), errno);
}

/* The folders above the file go too, if that leaves them empty. */
static void remove_file(struct site *site, struct slice path)
{
    if (!unlinkat(site->folder, path.data, 0))
        site->summary.removed++;
    else if (errno != ENOENT && errno != ENOTDIR)
        site_fail(site, "cannot remove", site_full_path(site, &site->arena, path.data), errno);
    while (path.length--)
        if (path.data[path.length] == '/' &&
            unlinkat(site->folder, arena_copy(&site->arena, path).data, AT_REMOVEDIR) &&
            errno != ENOENT)
            return;
}

void site_end_changes(struct site *site)
{
    if (site->has_failed || site->is_incomplete)
        return;
    const struct manifest_file *files = manifest_list(&site->manifest, &site->arena);
    for (size_t i = 0; i < site->manifest.files.count; i++)
        if (!files[i].is_current)
            remove_file(site, files[i].path);
    site->manifest.is_complete = true;
    site_run(site, NULL, 1, save_manifest, NULL);
}
