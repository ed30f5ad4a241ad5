/* Doing numbered jobs on every core, with their results taken in order. */
#ifndef QUIRE_BASE_POOL_H
#define QUIRE_BASE_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* How far work may run ahead of the job whose result is due. It bounds the memory in use. */
enum { POOL_SLOTS = 64 };

struct pool_jobs {
    size_t count;
    size_t workers; /* With one, no thread is started. */
    void *user;
    /* Runs on any thread. `worker` is below `workers`: keep a document for each. */
    void (*work)(void *user, size_t worker, size_t job);
    /*
     * Runs for one job at a time, in order; leave it the result in slot `job % POOL_SLOTS`.
     * Once it returns false no more jobs are started or finished. May be NULL.
     */
    bool (*finish)(void *user, size_t job);
};

/* The calling thread is worker 0. If threads cannot be had, it does all the work. */
void pool_run(const struct pool_jobs *jobs);

/* The cores that this process may use. */
size_t pool_core_count(void);

#endif
