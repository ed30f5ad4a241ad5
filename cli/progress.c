/* Drawing and erasing one line of progress. */
#include "cli/progress.h"

#include "base/integer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { MILLISECONDS_BETWEEN_DRAWINGS = 100, USUAL_WIDTH = 80 };

static int64_t milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

struct progress progress_start(const char *label)
{
    const char *terminal = getenv("TERM");
    return (struct progress){.label = label,
                             .is_enabled =
                                 !(terminal && !strcmp(terminal, "dumb")) && isatty(STDERR_FILENO)};
}

static void draw(const struct progress *progress, size_t done, size_t total)
{
    static const char bar[] = "##############################";
    struct winsize size;
    const int width =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &size) || !size.ws_col ? USUAL_WIDTH : size.ws_col;
    const int length = (int)sizeof(bar) - 1;
    char line[USUAL_WIDTH];
    (void)snprintf(line, sizeof(line), "%s [%-*.*s] %zu/%zu", progress->label, length,
                   (int)(done * (size_t)length / total), bar, done, total);
    (void)fprintf(stderr, "\r%.*s\033[K", integer_min(width, USUAL_WIDTH) - 1, line);
    (void)fflush(stderr);
}

void progress_show(struct progress *progress, size_t done, size_t total)
{
    if (!progress->is_enabled)
        return;
    const int64_t now = milliseconds();
    if (done >= total) {
        progress_clear(progress);
    } else if (now >= progress->next_drawing) {
        draw(progress, done, total);
        progress->is_shown = true;
        progress->next_drawing = now + MILLISECONDS_BETWEEN_DRAWINGS;
    }
}

void progress_clear(struct progress *progress)
{
    if (!progress->is_shown)
        return;
    (void)fputs("\r\033[K", stderr);
    (void)fflush(stderr);
    progress->is_shown = false;
}
