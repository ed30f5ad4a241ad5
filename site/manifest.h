/* The record of what a site was made from, and of the files that were made. */
#ifndef QUIRE_SITE_MANIFEST_H
#define QUIRE_SITE_MANIFEST_H

#include "base/map.h"
#include "base/output.h"

struct manifest_file {
    struct slice path; /* Also a C string. */
    size_t size;
    bool is_current; /* This run has made it too. */
};

/* Start with `{.files = {.arena = arena}}`. */
struct manifest {
    bool is_complete; /* The run that wrote it came to its end. If not, only the paths count. */
    uint64_t input, outcome;
    struct {
        size_t *items;
        size_t count, capacity;
    } unsettled; /* The places in the catalogue of the pages that `outcome` is about. */
    struct map files;
};

/* Returns false if the text is no manifest of this version. */
bool manifest_parse(struct manifest *manifest, struct slice text);

struct manifest_file *manifest_enter(struct manifest *manifest, struct slice path);

/* The files in the order of their paths; there are `manifest->files.count`. */
struct manifest_file *manifest_list(const struct manifest *manifest, struct arena *arena);

/* A complete manifest lists only the current files. */
void manifest_write(const struct manifest *manifest, struct arena *scratch, struct output *output);

/* The line to append to an incomplete manifest before a file is first made. */
struct slice manifest_promise(struct arena *arena, const char *path);

#endif
