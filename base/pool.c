/* A pool of threads that lasts for one batch. */
#ifdef __linux__
#define _GNU_SOURCE /* NOLINT: sched_getaffinity has no other switch. */
#include <sched.h>
#endif

#include "base/pool.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

/* As much as a main thread usually has: roff recurses as deep as its limits allow. */
enum { STACK_SIZE = 8 << 20 };

struct pool {
    const struct pool_jobs *jobs;
    pthread_mutex_t lock;
    pthread_cond_t has_room;
    size_t started, finished, end;
    bool is_finishing;
    bool is_ready[POOL_SLOTS];
};

struct worker {
    struct pool *pool;
    size_t number;
    pthread_t thread;
};

/*
 * Passes on results in the order of their jobs, for as long as the next one is ready. Any worker
 * may do this, but only one at a time. It is called with the lock held, and returns so.
 */
static void finish_ready(struct pool *pool)
{
    while (!pool->is_finishing && pool->finished < pool->end &&
           pool->is_ready[pool->finished % POOL_SLOTS]) {
        const size_t job = pool->finished;
        pool->is_finishing = true;
        pthread_mutex_unlock(&pool->lock);
        const bool goes_on = pool->jobs->finish(pool->jobs->user, job);
        pthread_mutex_lock(&pool->lock);
        pool->is_finishing = pool->is_ready[job % POOL_SLOTS] = false;
        pool->finished++;
        if (!goes_on)
            pool->end = pool->finished;
        pthread_cond_broadcast(&pool->has_room);
    }
}

static void *run_worker(void *data)
{
    const struct worker *worker = data;
    struct pool *pool = worker->pool;
    const struct pool_jobs *jobs = pool->jobs;
    pthread_mutex_lock(&pool->lock);
    while (pool->started < pool->end) {
        if (jobs->finish && pool->started - pool->finished >= POOL_SLOTS) {
            pthread_cond_wait(&pool->has_room, &pool->lock);
            continue;
        }
        const size_t job = pool->started++;
        pthread_mutex_unlock(&pool->lock);
        jobs->work(jobs->user, worker->number, job);
        pthread_mutex_lock(&pool->lock);
        pool->is_ready[job % POOL_SLOTS] = jobs->finish;
        finish_ready(pool);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static size_t start_workers(struct pool *pool, struct worker *workers, size_t count)
{
    pthread_attr_t attributes;
    size_t started = 0;
    if (pthread_attr_init(&attributes))
        return 0;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    for (; started < count; started++) {
        workers[started] = (struct worker){.pool = pool, .number = started + 1};
        if (pthread_create(&workers[started].thread, &attributes, run_worker, &workers[started]))
            break;
    }
    pthread_attr_destroy(&attributes);
    return started;
}

void pool_run(const struct pool_jobs *jobs)
{
    struct pool pool = {.jobs = jobs,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .has_room = PTHREAD_COND_INITIALIZER,
                        .end = jobs->count};
    const size_t wanted = jobs->workers < jobs->count ? jobs->workers : jobs->count;
    struct worker *others = wanted > 1 ? calloc(wanted - 1, sizeof(*others)) : NULL;
    const size_t started = others ? start_workers(&pool, others, wanted - 1) : 0;
    run_worker(&(struct worker){.pool = &pool});
    for (size_t i = 0; i < started; i++)
        pthread_join(others[i].thread, NULL);
    free(others);
}

size_t pool_core_count(void)
{
#ifdef __linux__
    cpu_set_t cores;
    if (!sched_getaffinity(0, sizeof(cores), &cores))
        return (size_t)CPU_COUNT(&cores);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}
