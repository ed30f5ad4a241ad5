/* What the compiler is told beyond standard C. */
#ifndef QUIRE_BASE_COMPILER_H
#define QUIRE_BASE_COMPILER_H

/* Never inline this rare path: its caller would then save registers on the common path too. */
#define OUT_OF_LINE __attribute__((noinline))

/* Always inline this common path, whatever the compiler would choose. */
#define IN_LINE inline __attribute__((always_inline))

#endif
