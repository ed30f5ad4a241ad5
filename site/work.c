/* Running jobs on every core, and saying when one has failed. */
#include "base/pool.h"
#include "site/state.h"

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

void site_refuse(struct site *site, const char *problem, const char *path, int error)
{
    const struct site_listener *listener = &site->request->listener;
    listener->problem(listener->user, LEVEL_BAD_ARGUMENT, problem, path, error);
    site->has_failed = true;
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
    worker->scratch.failure = worker->lasting.failure = &failure;
    if (setjmp(failure))
        site_fail(worker->site, "out of memory", "", 0);
    else if (!worker->site->has_failed)
        job(worker, number, data);
    worker->last_file = NULL;
    worker->scratch.failure = worker->lasting.failure = worker->document.context.arena.failure =
        NULL;
    arena_reset(&worker->scratch);
}

void site_tell_progress(struct site *site, const char *stage, size_t done, size_t count)
{
    const struct site_listener *listener = &site->request->listener;
    pthread_mutex_lock(&site->lock);
    listener->progress(listener->user, stage, done, count);
    pthread_mutex_unlock(&site->lock);
}

struct batch {
    struct site *site;
    const char *stage;
    _Atomic size_t done;
    size_t count;
    site_job *job;
    const void *data;
};

static void work(void *user, size_t worker, size_t job)
{
    struct batch *batch = user;
    site_try(&batch->site->workers[worker], batch->job, job, batch->data);
    if (batch->stage)
        site_tell_progress(batch->site, batch->stage, ++batch->done, batch->count);
}

void site_run(struct site *site, const char *stage, size_t count, site_job *job, const void *data)
{
    struct batch batch = {site, stage, 0, count, job, data};
    pool_run(&(struct pool_jobs){count, site->worker_count, &batch, work, NULL});
}
