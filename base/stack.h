/* Asking how far the calling thread's stack may grow. */
#ifndef QUIRE_BASE_STACK_H
#define QUIRE_BASE_STACK_H

#include <stdint.h>

/* About where the stack has got to. It grows toward lower addresses. */
#define STACK_HERE() ((uintptr_t)__builtin_frame_address(0))

/* The lowest address that the stack may reach, or 0 if the system does not say. This is slow. */
uintptr_t stack_find_end(void);

#endif
