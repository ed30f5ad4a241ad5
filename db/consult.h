/* Getting a right answer about a tree, whatever the state of its index. */
#ifndef QUIRE_DB_CONSULT_H
#define QUIRE_DB_CONSULT_H

#include "db/update.h"
#include "manual/manpath.h"

/* Where a query looks. */
struct consult_scope {
    struct arena *arena; /* For the results. The caller sets its `failure`. */
    const struct manpath *manpath;
    struct update_listener listener; /* Hears of any indexing that proves necessary. */
    /* Hears, with the listener's `user`, why an index could not be kept. May be NULL. */
    void (*on_uncached)(void *user, const char *cause);
};

enum consult_need {
    CONSULT_NAMES, /* And descriptions. */
    CONSULT_KEYS,  /* Semantic keys too. */
    CONSULT_WORDS,
};

struct consult_request {
    const char *tree;
    enum consult_need needs;
    bool is_thorough; /* As for index_is_current. */
    /*
     * May be called again with a better index, and must then forget what it read before. Returns
     * false if it has noticed that the index is stale.
     */
    bool (*read)(void *user, struct index *index);
    void *user;
};

/*
 * Tries the tree's own index and the one in the user's cache; failing those, updates the latter, or
 * makes one in memory. Returns NULL, or why nothing could be read.
 */
const char *consult_tree(const struct consult_scope *scope, const struct consult_request *request);

#endif
