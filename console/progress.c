/* Drawing and erasing one line of progress. */
#include "console/progress.h"

#include "base/integer.h"
#include "console/terminal.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { MILLISECONDS_BETWEEN_DRAWINGS = 100, LONGEST_LINE = 80 };

static int64_t milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

struct progress progress_start(const char *label)
{
    return (struct progress){.label = label, .is_enabled = terminal_takes_controls(STDERR_FILENO)};
}

static void draw(const struct progress *progress, size_t done, size_t total)
{
    static const char bar[] = "##############################";
    const int columns = terminal_columns(STDERR_FILENO);
    const int width = columns ? integer_min(columns, LONGEST_LINE) : LONGEST_LINE;
    const int length = (int)sizeof(bar) - 1;
    char line[LONGEST_LINE];
    (void)snprintf(line, sizeof(line), "%s [%-*.*s] %zu/%zu", progress->label, length,
                   (int)(done * (size_t)length / total), bar, done, total);
    (void)fprintf(stderr, "\r%.*s\033[K", width - 1, line);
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
