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

static void inspect_files(struct site_worker *worker, size_t job, const void *data)
{
    const struct manifest *manifest = data;
    for (size_t i = job * FILES_PER_JOB; i < (job + 1) * FILES_PER_JOB && i < manifest->files.count;
         i++) {
        struct manifest_file *file = manifest->files.items[i];
        struct stat status;
        file->is_intact = !fstatat(worker->site->folder, file->path.data, &status, 0) &&
                          (size_t)status.st_size == file->size;
    }
}

bool site_inspect_files(struct site *site)
{
    const struct manifest *manifest = &site->manifest;
    site_run(site, NULL, manifest->files.count / FILES_PER_JOB + 1, inspect_files, manifest);
    for (size_t i = 0; i < manifest->files.count; i++)
        if (!manifest->files.items[i]->is_intact)
            return false;
    return true;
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
    const bool was_complete = site->manifest.is_complete;
    remove_parts(site);
    site->manifest.is_complete = false;
    if (!was_complete)
        site_run(site, NULL, 1, save_manifest, NULL);
    site->journal = openat(site->folder, SITE_MANIFEST, O_WRONLY | O_APPEND | O_CLOEXEC);
    const int error =
        site->journal < 0 ? errno : output_to_file(site->journal, SLICE(MANIFEST_CHANGING));
    if (error)
        site_fail(site, "cannot write", site_full_path(site, &site->arena, SITE_MANIFEST), error);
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

/*
 * Where case is ignored, removing the Foo.1.html of a renamed page would remove the new foo.1.html.
 */
static bool is_current_in_other_case(struct site *site, struct map *current, struct slice path)
{
    const struct manifest *manifest = &site->manifest;
    for (size_t i = current->count ? SIZE_MAX : 0; i < manifest->files.count; i++)
        if (manifest->files.items[i]->is_current)
            map_enter(current, arena_lower_case(&site->arena, manifest->files.items[i]->path))
                ->value = manifest->files.items[i];
    const struct manifest_file *twin = map_get(current, arena_lower_case(&site->arena, path));
    return twin && site_is_same_file(site, twin->path, path);
}

void site_end_changes(struct site *site)
{
    struct map current = {.arena = &site->arena};
    if (site->has_failed || site->is_incomplete)
        return;
    for (size_t i = 0; i < site->manifest.files.count; i++) {
        const struct manifest_file *file = site->manifest.files.items[i];
        if (!file->is_current && !is_current_in_other_case(site, &current, file->path))
            remove_file(site, file->path);
    }
    site->manifest.is_complete = true;
    site_run(site, NULL, 1, save_manifest, NULL);
}
