/* Semantic keys: the flags, references, error codes and so on of a page, named as in mdoc. */
#ifndef QUIRE_SEARCH_KEYS_H
#define QUIRE_SEARCH_KEYS_H

#include "tree/document.h"

/* A bit for each key. */
typedef uint64_t key_set;

/* These four are read off the page's record, not its keys. */
enum {
    KEY_NAME = 1 << 0,
    KEY_DESCRIPTION = 1 << 1,
    KEY_SECTION = 1 << 2,
    KEY_ARCHITECTURE = 1 << 3,
    KEYS_OF_RECORD = (1 << 4) - 1,
    KEY_FLAG = 1 << 4,
};

/* The key of that name in any case, all keys for "any", or else 0. */
key_set keys_by_name(struct slice name);

/* A line "KEY VALUE" for each different value. The caller sets the arena's `failure`. */
struct slice keys_collect(struct document *document);

/* Removes lines from `lines` up to the next whose key is wanted. Returns that key, or 0. */
key_set keys_next(struct slice *lines, key_set wanted, struct slice *value);

#endif
