/*
 * Writing one file of the site. A file that has not changed is left alone, a new one appears in one
 * step, and one that Quire did not make is never replaced.
 */
#include "site/state.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

struct output *site_begin_file(struct site_worker *worker)
{
    worker->bytes = (struct buffer){.arena = &worker->scratch};
    output_start_buffer(&worker->output, &worker->bytes);
    return &worker->output;
}

/* Most files fit in the output's own buffer, and need no copying. */
struct slice site_file_bytes(struct site_worker *worker)
{
    if (!worker->bytes.length)
        return (struct slice){worker->output.data, worker->output.length};
    output_flush(&worker->output);
    return buffer_slice(&worker->bytes);
}

static int move_into_place(struct site_worker *worker, const char *part, const char *path)
{
    const int folder = worker->site->folder;
    if (!renameat(folder, part, folder, path))
        return 0;
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++)
        if (mkdirat(folder, arena_copy(&worker->scratch, slice_between(path, slash)).data, 0777) &&
            errno != EEXIST)
            return errno;
    return renameat(folder, part, folder, path) ? errno : 0;
}

int site_replace(struct site_worker *worker, const char *path, struct slice bytes)
{
    const int folder = worker->site->folder;
    const char *part = arena_format(&worker->scratch, SITE_PART_PREFIX "%zu", worker->number).data;
    const int file = openat(folder, part, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0)
        return errno;
    int error = output_to_file(file, bytes);
    if (close(file) && !error)
        error = errno;
    if (!error)
        error = move_into_place(worker, part, path);
    if (error)
        unlinkat(folder, part, 0);
    return error;
}

enum presence { ABSENT, SAME, DIFFERENT };

static enum presence look_for(struct site_worker *worker, const char *path, struct slice bytes)
{
    struct stat status;
    struct buffer present = {.arena = &worker->scratch};
    if (fstatat(worker->site->folder, path, &status, AT_SYMLINK_NOFOLLOW))
        return ABSENT;
    return S_ISREG(status.st_mode) && (size_t)status.st_size == bytes.length &&
                   !site_read(worker->site->folder, path, bytes.length, &present) &&
                   slice_equal(buffer_slice(&present), bytes)
               ? SAME
               : DIFFERENT;
}

bool site_is_same_file(const struct site *site, struct slice left, struct slice right)
{
    struct stat first;
    struct stat second;
    return slice_is_caseless(left, right.data) &&
           !fstatat(site->folder, left.data, &first, AT_SYMLINK_NOFOLLOW) &&
           !fstatat(site->folder, right.data, &second, AT_SYMLINK_NOFOLLOW) &&
           first.st_ino == second.st_ino;
}

/* On a file system that ignores case, what is in the way of head.1.html may be our HEAD.1.html. */
static bool is_ours_in_other_case(const struct site *site, struct slice path)
{
    for (size_t i = 0; i < site->manifest.files.count; i++)
        if (site_is_same_file(site, site->manifest.files.items[i]->path, path))
            return true;
    return false;
}

struct claim {
    struct site_worker *worker;
    struct slice path, promise;
    size_t size;
    enum presence presence;
    bool is_granted;
    int error;
};

/*
 * Takes ownership of a path, unless somebody else's file is there. The path goes into the manifest
 * before the file is written, so that the run after an interrupted one knows it may replace it.
 */
static void claim_file(struct site *site, void *data)
{
    const struct site_listener *listener = &site->request->listener;
    struct claim *claim = data;
    struct site_worker *worker = claim->worker;
    const bool is_ours = map_get(&site->manifest.by_path, claim->path);
    if (!is_ours && claim->presence == DIFFERENT && !is_ours_in_other_case(site, claim->path)) {
        listener->problem(listener->user, LEVEL_SYSTEM_ERROR,
                          "will not replace a file that is not in the site's manifest",
                          site_full_path(site, &site->arena, claim->path.data), 0);
        site->is_incomplete = true;
        return;
    }
    if (!is_ours)
        claim->error = output_to_file(site->journal, claim->promise);
    struct manifest_file *file = manifest_enter(&site->manifest, claim->path);
    if (worker->last_file && !file->has_page) {
        *worker->last_file = file;
        worker->last_file = &file->next_of_page;
        file->next_of_page = NULL;
        file->has_page = true;
    }
    file->size = claim->size;
    file->is_current = claim->is_granted = true;
    site->summary.written += claim->presence != SAME;
}

static void make_file(struct site_worker *worker, struct slice path, struct slice bytes)
{
    struct site *site = worker->site;
    struct claim claim = {.worker = worker,
                          .path = path,
                          .promise = manifest_promise(&worker->scratch, path.data),
                          .size = bytes.length,
                          .presence = look_for(worker, path.data, bytes)};
    site_lock(site, claim_file, &claim);
    if (claim.is_granted && !claim.error && claim.presence != SAME)
        claim.error = site_replace(worker, path.data, bytes);
    if (claim.error)
        site_fail(site, "cannot write", site_full_path(site, &worker->scratch, path.data),
                  claim.error);
}

static void *allocate_for_zlib(void *arena, unsigned count, unsigned size)
{
    return arena_allocate(arena, (size_t)count * size);
}

static void leave_to_arena(void *arena, void *memory)
{
    (void)arena;
    (void)memory;
}

/* zlib writes no name or time in the header. Returns an empty slice if it fails. */
static struct slice compress_file(struct arena *arena, struct slice bytes)
{
    enum { GZIP_WINDOW = 16 + MAX_WBITS, MEMORY_LEVEL = 8 };
    z_stream stream = {.zalloc = allocate_for_zlib, .zfree = leave_to_arena, .opaque = arena};
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        return SLICE("");
    stream.avail_out = (uInt)deflateBound(&stream, bytes.length);
    char *packed = arena_allocate(arena, stream.avail_out);
    stream.next_out = (Bytef *)packed;
    stream.next_in = (const Bytef *)bytes.data;
    stream.avail_in = (uInt)bytes.length;
    return (struct slice){packed,
                          deflate(&stream, Z_FINISH) == Z_STREAM_END ? stream.total_out : 0};
}

void site_make_file(struct site_worker *worker, struct slice path, const char *suffix,
                    struct slice bytes)
{
    path = ARENA_JOIN(&worker->scratch, path, slice_of(suffix));
    make_file(worker, path, bytes);
    if (!worker->site->request->gzip || !bytes.length)
        return;
    const struct slice packed = compress_file(&worker->scratch, bytes);
    if (packed.length)
        make_file(worker, arena_format(&worker->scratch, "%s.gz", path.data), packed);
    else
        site_fail(worker->site, "cannot compress", path.data, 0);
}

void site_end_file(struct site_worker *worker, struct slice path, const char *suffix)
{
    site_make_file(worker, path, suffix, site_file_bytes(worker));
}

/* Looks for the file and its compressed copy, and with `keeps` marks them as current. */
static bool find_intact(struct site_worker *worker, struct slice path, const char *suffix,
                        bool keeps)
{
    struct site *site = worker->site;
    const struct slice packed = ARENA_JOIN(&worker->scratch, path, slice_of(suffix), SLICE(".gz"));
    pthread_mutex_lock(&site->lock);
    struct manifest_file *file =
        map_get(&site->manifest.by_path, slice_take(packed, packed.length - strlen(".gz")));
    struct manifest_file *copy =
        site->request->gzip ? map_get(&site->manifest.by_path, packed) : file;
    const bool is_intact = file && copy && file->is_intact && copy->is_intact;
    if (is_intact && keeps)
        file->is_current = copy->is_current = true;
    pthread_mutex_unlock(&site->lock);
    return is_intact;
}

bool site_has_file(struct site_worker *worker, struct slice path, const char *suffix)
{
    return find_intact(worker, path, suffix, false);
}

bool site_keep_file(struct site_worker *worker, struct slice path, const char *suffix)
{
    return find_intact(worker, path, suffix, true);
}
