/* Bringing an index up to date with its tree. */
#ifndef QUIRE_DB_UPDATE_H
#define QUIRE_DB_UPDATE_H

#include "db/digest.h"
#include "db/index.h"
#include "manual/publish.h"

/* Each function may be NULL. They are called one at a time, but on any thread. */
struct update_listener {
    void (*on_progress)(void *user, size_t done, size_t total);
    void (*on_read)(void *user, const struct digest *digest);
    void (*on_remove)(void *user, struct slice path);
    void *user;
};

struct update_request {
    const char *tree;                /* Absolute, and free of symbolic links, as is `file`. */
    const char *file;                /* The index to write. */
    const char *base;                /* The index to start from, if it proves sound. May be NULL. */
    unsigned options;                /* enum index_option bits... */
    unsigned kept_options;           /* ...and those to take from the base. */
    const struct publish_rule *rule; /* NULL if only the user will read the index. */
    bool removes_empty;              /* A tree without pages is to have no index. */

    /*
     * The files of makewhatis -d and -u, as paths from the tree. With none of either, the whole
     * tree is indexed, and files that were excluded before come back.
     */
    struct strings reread;  /* To read even if they seem unchanged, or were excluded. */
    struct strings exclude; /* To leave out though they exist. */
    struct update_listener listener;
};

struct update_result {
    size_t added, removed;
    size_t withheld;  /* Files that the rule kept out. */
    int folder_error; /* The errno of a folder that could not be read, and was passed over. */
    char problem[DATABASE_PROBLEM_SIZE]; /* Unless this is empty, the file was not touched. */
};

struct update_result update_index(const struct update_request *request);

/* Leaves `index` open on a new index in memory, or failed. Ignores `file` and `base`. */
void update_in_memory(const struct update_request *request, struct index *index);

#endif
