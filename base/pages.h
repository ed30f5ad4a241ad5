/* Large stretches of memory, straight from the system. */
#ifndef QUIRE_BASE_PAGES_H
#define QUIRE_BASE_PAGES_H

#include <stddef.h>

/* The first use of a huge page is one page fault, where the 512 small ones would be 512. */
enum { HUGE_PAGE_SIZE = 2 << 20 };

/* As malloc and free, but in huge pages where the size and the system allow. */
void *pages_allocate(size_t size);
void pages_free(void *memory, size_t size);

#endif
