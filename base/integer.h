/* Small operations on integers. */
#ifndef QUIRE_BASE_INTEGER_H
#define QUIRE_BASE_INTEGER_H

#include <stdint.h>

static inline int integer_min(int left, int right)
{
    return left < right ? left : right;
}

static inline int integer_max(int left, int right)
{
    return left > right ? left : right;
}

static inline int integer_clamp(int64_t value, int least, int most)
{
    return value < least ? least : value > most ? most : (int)value;
}

/* The number of whole `step`s nearest to `value`. Halves round toward zero, as in roff. */
static inline int integer_steps(int value, int step)
{
    const int64_t half = (step - 1) / 2;
    return (int)((value < 0 ? value - half : value + half) / step);
}

#endif
