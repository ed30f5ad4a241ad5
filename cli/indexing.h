/* What makewhatis and mandb print while they work. */
#ifndef QUIRE_CLI_INDEXING_H
#define QUIRE_CLI_INDEXING_H

#include "cli/tool.h"
#include "console/progress.h"
#include "db/indexer.h"

struct indexing {
    struct indexer indexer;
    const struct tool *tool;
    struct progress progress;
    FILE *problems; /* Where what is wrong with pages goes. */

    bool lists_names; /* Of each page that is read. */
    bool warns;       /* Of flaws that do not keep a page out of the index. */
    bool is_silent;   /* Even about bad pages. */
    int verbosity;    /* 1 lists the files added and removed, 2 their keys too. */
};

/* `indexing` must stay where it is. */
void indexing_start(struct indexing *indexing, struct tool *tool);

#endif
