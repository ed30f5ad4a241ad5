/* Mapping memory on the boundary of a huge page. */
#include "base/pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

/* A multiple of every system's small page. */
enum { GRAIN = 1 << 16 };

static size_t round_up(size_t size)
{
    return (size + GRAIN - 1) / GRAIN * GRAIN;
}

void *pages_allocate(size_t size)
{
    if (size < HUGE_PAGE_SIZE)
        return malloc(size);
    size = round_up(size);
    char *mapping = mmap(NULL, size + HUGE_PAGE_SIZE, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if ((intptr_t)mapping == -1)
        return NULL;
    const size_t before = -(uintptr_t)mapping % HUGE_PAGE_SIZE;
    if (before)
        munmap(mapping, before);
    munmap(mapping + before + size, HUGE_PAGE_SIZE - before);
#ifdef MADV_HUGEPAGE
    madvise(mapping + before, size, MADV_HUGEPAGE);
#endif
    return mapping + before;
}

void pages_free(void *memory, size_t size)
{
    if (size < HUGE_PAGE_SIZE)
        free(memory);
    else
        munmap(memory, round_up(size));
}
