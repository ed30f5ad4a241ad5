/* Asking the environment and the system for the time. */
#include "base/clock.h"

#include "base/ascii.h"

#include <stdlib.h>

int64_t clock_from_environment(void)
{
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    return epoch && ascii_is_digit(*epoch) ? strtoll(epoch, NULL, 10) : CLOCK_LIVE;
}

int64_t clock_seconds(int64_t now)
{
    return now == CLOCK_LIVE ? (int64_t)time(NULL) : now;
}

struct tm clock_local_time(int64_t now)
{
    const time_t seconds = (time_t)clock_seconds(now);
    struct tm parts = {0};
    localtime_r(&seconds, &parts);
    return parts;
}
