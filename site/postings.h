/*
 * The keys of a collection's search index, and for each the pages that have it: its postings.
 * They are published in shards, search/keys-N.js, which are also all that an update knows of the
 * keys of the pages that it does not compile. docs/site.md has the format.
 */
#ifndef QUIRE_SITE_POSTINGS_H
#define QUIRE_SITE_POSTINGS_H

#include "site/state.h"

struct postings *postings_create(struct arena *arena);

/* For the pages that were surveyed, in order. A key is printable UTF-8. */
void postings_add(struct postings *postings, struct slice key, size_t page, struct slice payload);

/*
 * Joins those with the postings of the recalled pages, and fills in the shards of the collection's
 * facts but for their hashes. It writes nothing. Returns false if an earlier shard is damaged.
 */
bool postings_merge(struct site *site, struct site_collection *collection);

void postings_write(struct site *site, struct site_collection *collection);

#endif
