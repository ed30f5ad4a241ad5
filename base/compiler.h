/* What the compiler is told beyond standard C. */
#ifndef QUIRE_BASE_COMPILER_H
#define QUIRE_BASE_COMPILER_H

/* For the slow half of a busy function. Inlined, it would have the fast half save registers too. */
#define OUT_OF_LINE __attribute__((noinline))

/* For the fast half, where the compiler's guess is not to be relied on. */
#define IN_LINE inline __attribute__((always_inline))

#endif
