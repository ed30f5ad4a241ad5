/* The bounds of a thread's stack, which POSIX has no way to ask for. */
#define _GNU_SOURCE /* NOLINT: pthread_getattr_np has no other switch. */

#include "base/stack.h"

#include "config.h"

#include <pthread.h>

uintptr_t stack_find_end(void)
{
    void *end = NULL;
    size_t size = 0;
#if HAVE_PTHREAD_GETATTR_NP
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return 0;
    pthread_attr_getstack(&attributes, &end, &size);
    pthread_attr_destroy(&attributes);
#endif
    /* A coroutine runs on a stack of its own, of which the system knows nothing. */
    return STACK_HERE() - (uintptr_t)end < size ? (uintptr_t)end : 0;
}
