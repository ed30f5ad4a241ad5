/* Updating indexes on request: of a tree with its translations, of the manual path, or of files. */
#ifndef QUIRE_DB_INDEXER_H
#define QUIRE_DB_INDEXER_H

#include "db/update.h"
#include "manual/manpath.h"

/* Set the first two groups of members, and zero the last. The caller sets the arena's `failure`. */
struct indexer {
    struct arena *arena;
    struct update_listener listener;
    /* Gets the listener's `user`. The subject is a file or a tree. */
    void (*on_failure)(void *user, const char *subject, const char *problem);

    unsigned options; /* enum index_option bits */
    bool starts_afresh;
    bool is_dry; /* Pages are read, and nothing is written. */

    const char *tree; /* That the paths which the listener hears are from; NULL if from none. */
    size_t added, removed;
    bool has_failed;
};

/* Updates a tree and its translations. With `may_use_cache`, the user's copy if it is read-only. */
void indexer_update(struct indexer *indexer, const char *tree, bool may_use_cache);

/* The same for each root of the manual path, but with `spares_system` not the system's. */
void indexer_update_path(struct indexer *indexer, const struct manpath_request *where,
                         bool spares_system);

/* Updates one tree, and reads these files again or, with `excludes`, leaves them out. */
void indexer_update_files(struct indexer *indexer, const char *tree, const struct strings *files,
                          bool excludes);

/* The same for one file, which may be gone. Its path tells the tree. */
void indexer_update_page(struct indexer *indexer, const char *file);

/* Reads files that need be in no tree. */
void indexer_check_files(struct indexer *indexer, const struct strings *files);

#endif
