/* A progress bar on standard error, if that is a terminal. */
#ifndef QUIRE_CONSOLE_PROGRESS_H
#define QUIRE_CONSOLE_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Any thread may use it, but one at a time. */
struct progress {
    const char *label;
    bool is_enabled, is_shown;
    int64_t next_drawing; /* In milliseconds. */
};

/* The label, such as "Indexing", is ASCII and outlives the bar. */
struct progress progress_start(const char *label);

/* Cheap enough to call for every page. The bar goes when `done` reaches `total`. */
void progress_show(struct progress *progress, size_t done, size_t total);

/* Call before writing anything else to the terminal. The next progress_show draws the bar again. */
void progress_clear(struct progress *progress);

#endif
