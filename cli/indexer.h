/* What makewhatis and mandb share: updating trees, and saying how that went. */
#ifndef QUIRE_CLI_INDEXER_H
#define QUIRE_CLI_INDEXER_H

#include "cli/progress.h"
#include "cli/tool.h"
#include "db/update.h"

struct indexer {
    const struct tool *tool;
    struct arena *arena;
    struct progress progress;
    const char *tree; /* The one in hand, or NULL. */
    FILE *problems;   /* Where what is wrong with pages goes. */

    unsigned options; /* enum index_option bits */
    bool starts_afresh;
    bool is_dry;      /* Pages are read, and nothing is written. */
    bool lists_names; /* Of each page that is read. */
    bool warns;       /* Of flaws that do not keep a page out of the index. */
    bool is_silent;   /* Even about bad pages. */
    int verbosity;    /* 1 lists the files added and removed, 2 their keys too. */

    size_t added, removed;
    bool has_failed;
};

struct indexer indexer_start(struct tool *tool);

/* Says what is wrong with `subject`, and notes the failure. */
void indexer_fail(struct indexer *indexer, const char *subject, const char *problem);

/* Updates a tree and its translations. With `may_use_cache`, the user's copy if it is read-only. */
void indexer_update(struct indexer *indexer, const char *tree, bool may_use_cache);

/* The same for each root of the manual path, but with `spares_system` not the system's. */
void indexer_update_path(struct indexer *indexer, const struct manpath_request *where,
                         bool spares_system);

/* Updates one tree, and reads these files again or leaves them out. */
void indexer_update_files(struct indexer *indexer, const char *tree, const struct strings *files,
                          bool excludes);

/* Reads files that need be in no tree. */
void indexer_check_files(struct indexer *indexer, const struct strings *files);

#endif
