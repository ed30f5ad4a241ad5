/* The time that pages see. Reading the clock costs a short run 2%, and few pages ask. */
#ifndef QUIRE_BASE_CLOCK_H
#define QUIRE_BASE_CLOCK_H

#include <stdint.h>
#include <time.h>

/* A time is in seconds since 1970, or CLOCK_LIVE: read the clock only if a page asks. */
enum { CLOCK_LIVE = -1 };

/* The time in SOURCE_DATE_EPOCH, or else CLOCK_LIVE. */
int64_t clock_from_environment(void);

int64_t clock_seconds(int64_t now);
struct tm clock_local_time(int64_t now);

#endif
