/* The record of what a site was made from, and of the files that were made: see docs/site.md. */
#ifndef QUIRE_SITE_MANIFEST_H
#define QUIRE_SITE_MANIFEST_H

#include "base/map.h"
#include "base/output.h"
#include "tree/node.h"

struct manifest_file {
    struct slice path; /* Also a C string. */
    size_t size;
    bool is_intact;                     /* The earlier run's file is there, and has that size. */
    bool is_current;                    /* This run has made it too, or kept it. */
    bool has_page;                      /* In this run, it is among some page's files... */
    struct manifest_file *next_of_page; /* ...and they are linked. */
};

/* All that the rest of the site needs to know of a page. No text has a tab or a newline. */
struct manifest_page {
    struct slice path; /* The first of its names in the order of the catalogue. */
    size_t number;     /* Within its collection. */
    uint64_t source;   /* A hash of its file and its names. */
    uint64_t includes; /* A hash of what it includes, or tries to, and of being bad; or else 0. */
    uint64_t wording;  /* A hash of its outline, if there are several collections. */
    uint64_t surroundings; /* A hash of all that its files show of other pages; 0 matches none. */
    struct slice description;
    struct slice summary; /* For the search index. */
    struct {
        struct slice *items;
        size_t count, capacity;
    } names; /* From its NAME section. */
    struct {
        struct link *items;
        size_t count, capacity;
    } references;
    struct manifest_file *files;
};

/* One keys-N.js of a search index. */
struct manifest_shard {
    struct slice first_key;
    uint64_t hash;
};

struct manifest_collection {
    struct {
        struct manifest_page *items;
        size_t count, capacity;
    } pages;
    struct {
        struct manifest_shard *items;
        size_t count, capacity;
    } shards;
};

/* Start with `{.by_path = {.arena = arena}}`. */
struct manifest {
    /* A run of this version wrote it, and came to its end. If not, only the paths count. */
    bool is_complete;
    uint64_t settings; /* A hash of the options. */
    struct {
        struct manifest_collection *items;
        size_t count, capacity;
    } collections;
    struct {
        struct manifest_file **items;
        size_t count, capacity;
    } files;
    struct map by_path;
};

/* The text must outlive the manifest. Returns false if it is damaged, or of a later version. */
bool manifest_parse(struct manifest *manifest, struct slice text);

struct manifest_file *manifest_enter(struct manifest *manifest, struct slice path);

/* A complete manifest lists only the current files. */
void manifest_write(const struct manifest *manifest, struct arena *scratch, struct output *output);

/* The line that makes a complete manifest incomplete, when it is appended. */
#define MANIFEST_CHANGING "changing\n"

/* The line to append to an incomplete manifest before a file is first made. */
struct slice manifest_promise(struct arena *arena, const char *path);

#endif
