/* The bytes of a search/keys-N.js. */
#ifndef QUIRE_SITE_SHARD_H
#define QUIRE_SITE_SHARD_H

#include "base/buffer.h"
#include "base/output.h"

/* In a renumbering, for a page whose postings are to go. */
#define SHARD_DROPPED SIZE_MAX

struct shard_row {
    struct slice key, postings;
};

struct shard_rows {
    struct shard_row *items; /* In the order of their keys. */
    size_t count, capacity;
};

/* Postings as they are written. Start with `{.digits = {.arena = arena}}`. */
struct shard_postings {
    struct buffer digits;
    size_t last_page;
};

/* The new number of each page of the earlier run. Their order stays. */
struct renumbering {
    size_t *numbers;
    size_t count;
};

/* Pages must come in order. */
void shard_add_posting(struct shard_postings *postings, size_t page, struct slice payload);

/* Whether the renumbering changes any of these postings. */
bool shard_is_renumbered(struct slice postings, const struct renumbering *renumbering);

/* Renumbers the earlier postings, and sorts the fresh ones in among them. */
struct slice shard_merge_postings(struct arena *arena, struct slice earlier,
                                  const struct renumbering *renumbering, struct slice fresh);

/* The rows as a JSON array. */
void shard_write(struct output *output, const struct shard_row *rows, size_t count);

/* Reads what shard_write wrote, from its opening bracket on. The rows may point into the text. */
struct shard_rows shard_read(struct arena *arena, struct slice text);

#endif
