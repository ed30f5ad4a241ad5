/* Running jobs on every core, and what jobs of any kind need. */
#include "base/pool.h"
#include "site/state.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16 };

static void fail_locked(struct site *site, const char *problem, const char *path, int error)
{
    const struct site_listener *listener = &site->request->listener;
    if (!site->has_failed)
        listener->problem(listener->user, LEVEL_SYSTEM_ERROR, problem, path, error);
    site->has_failed = true;
}

void site_fail(struct site *site, const char *problem, const char *path, int error)
{
    pthread_mutex_lock(&site->lock);
    fail_locked(site, problem, path, error);
    pthread_mutex_unlock(&site->lock);
}

void site_lock(struct site *site, void (*task)(struct site *, void *), void *data)
{
    jmp_buf failure;
    pthread_mutex_lock(&site->lock);
    jmp_buf *outer = site->arena.failure;
    site->arena.failure = &failure;
    if (setjmp(failure))
        fail_locked(site, "out of memory", "", 0);
    else if (!site->has_failed)
        task(site, data);
    site->arena.failure = outer;
    pthread_mutex_unlock(&site->lock);
}

void site_try(struct site_worker *worker, site_job *job, size_t number, const void *data)
{
    jmp_buf failure;
    worker->scratch.failure = &failure;
    if (setjmp(failure))
        site_fail(worker->site, "out of memory", "", 0);
    else if (!worker->site->has_failed)
        job(worker, number, data);
    worker->scratch.failure = worker->document.context.arena.failure = NULL;
    arena_reset(&worker->scratch);
}

struct batch {
    struct site *site;
    const char *stage;
    size_t done, count;
    site_job *job;
    const void *data;
};

static void count_job(struct site *site, void *data)
{
    const struct site_listener *listener = &site->request->listener;
    struct batch *batch = data;
    listener->progress(listener->user, batch->stage, ++batch->done, batch->count);
}

static void work(void *user, size_t worker, size_t job)
{
    struct batch *batch = user;
    site_try(&batch->site->workers[worker], batch->job, job, batch->data);
    if (batch->stage)
        site_lock(batch->site, count_job, batch);
}

void site_run(struct site *site, const char *stage, size_t count, site_job *job, const void *data)
{
    struct batch batch = {site, stage, 0, count, job, data};
    pool_run(&(struct pool_jobs){count, site->worker_count, &batch, work, NULL});
}

/* Such a page was compiled at a time in 1970, long before any manual was written. */
static void forget_unknown_date(struct metadata *metadata)
{
    if (slice_ends_with(metadata->date, ", 1970"))
        metadata->date = metadata->footer.center = SLICE("");
}

bool site_compile(struct site_worker *worker, const struct site_page *page)
{
    struct document *document = &worker->document;
    const bool has_tree = compile_file(document, page->source, &worker->site->compile);
    document->context.arena.failure = worker->scratch.failure;
    if (!worker->site->request->knows_date)
        forget_unknown_date(&document->metadata);
    return has_tree && !document->context.has_verdict;
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    hash = (hash ^ hash >> 32) * UINT64_C(0xD6E8FEB86659FD93);
    return hash ^ hash >> 29;
}

uint64_t site_hash(uint64_t hash, struct slice bytes)
{
    uint64_t word = 0;
    hash = mix(hash + 1, bytes.length);
    for (; bytes.length >= sizeof(word); bytes = slice_drop(bytes, sizeof(word))) {
        memcpy(&word, bytes.data, sizeof(word));
        hash = mix(hash, word);
    }
    for (size_t i = 0; i < bytes.length; i++)
        hash = mix(hash, (unsigned char)bytes.data[i]);
    return hash;
}

int site_read(int folder, const char *path, size_t most, struct buffer *bytes)
{
    const int file = openat(folder, path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    ssize_t count = 0;
    if (file < 0)
        return errno;
    do {
        bytes->length += (size_t)(count < 0 ? 0 : count);
        buffer_reserve(bytes, READ_SIZE);
        count = read(file, bytes->data + bytes->length, bytes->capacity - bytes->length);
    } while ((count > 0 || (count < 0 && errno == EINTR)) && bytes->length <= most);
    const int error = count < 0 ? errno : count ? EFBIG : 0;
    close(file);
    return error;
}
