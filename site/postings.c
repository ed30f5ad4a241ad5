/*
 * Bringing the shards up to date.
 *
 * First each earlier shard is patched: the postings of pages that changed or went are dropped, the
 * rest are renumbered, and the fresh postings in its range of keys are added. Most shards come out
 * as they went in, even those that have words of a changed page.
 *
 * Then the rows are cut into shards again, by a rule that looks only at the rows since the last
 * cut. It prefers keys with a certain hash, so that after a change it soon falls back into step
 * with the earlier cuts. While it is in step, unchanged shards are kept without being read again.
 */
#include "site/postings.h"

#include "site/search.h"
#include "site/shard.h"

#include <stdlib.h>

enum { SHARD_SIZE = 8 << 10, KEYS_PER_CUT = 16 };

struct shard {
    struct shard_rows rows; /* None if the earlier file of this number is to be kept. */
    size_t size;
};

struct postings {
    struct map keys;         /* To the struct shard_postings of the surveyed pages. */
    struct shard_rows fresh; /* The same, sorted. */
    struct renumbering renumbering;
    bool has_changes;
    struct patch {
        struct shard_rows rows;
        bool is_changed;
    } * patches; /* For each earlier shard. */
    _Atomic bool is_damaged;
    struct {
        struct shard *items;
        size_t count, capacity;
    } shards;
};

struct postings *postings_create(struct arena *arena)
{
    struct postings *postings = ARENA_NEW(arena, struct postings);
    postings->keys.arena = arena;
    return postings;
}

void postings_add(struct postings *postings, struct slice key, size_t page, struct slice payload)
{
    struct arena *arena = postings->keys.arena;
    struct map_entry *entry = map_enter(&postings->keys, key);
    if (!entry->value) {
        entry->value = ARENA_NEW(arena, struct shard_postings);
        ((struct shard_postings *)entry->value)->digits.arena = arena;
    }
    shard_add_posting(entry->value, page, payload);
}

static int compare_keys(struct slice left, struct slice right)
{
    const int order =
        memcmp(left.data, right.data, left.length < right.length ? left.length : right.length);
    return order ? order : (left.length > right.length) - (left.length < right.length);
}

static int compare_rows(const void *left, const void *right)
{
    return compare_keys(((const struct shard_row *)left)->key,
                        ((const struct shard_row *)right)->key);
}

static void sort_fresh_rows(struct postings *postings)
{
    struct shard_rows *fresh = &postings->fresh;
    fresh->items = ARENA_ARRAY(postings->keys.arena, struct shard_row, postings->keys.count + 1);
    for (const struct map_entry *entry = NULL; (entry = map_next(&postings->keys, entry));)
        fresh->items[fresh->count++] = (struct shard_row){
            entry->key, buffer_slice(&((const struct shard_postings *)entry->value)->digits)};
    qsort(fresh->items, fresh->count, sizeof(*fresh->items), compare_rows);
}

static void renumber_pages(const struct site_collection *collection)
{
    struct postings *postings = collection->postings;
    const size_t count = collection->earlier.pages.count;
    size_t *numbers = ARENA_ARRAY(postings->keys.arena, size_t, count + 1);
    for (size_t i = 0; i < count; i++)
        numbers[i] = SHARD_DROPPED;
    for (size_t i = 0; i < collection->page_count; i++)
        if (collection->pages[i].earlier)
            numbers[collection->pages[i].earlier->number] = i;
    postings->has_changes = postings->fresh.count;
    for (size_t i = 0; i < count; i++)
        postings->has_changes = postings->has_changes || numbers[i] != i;
    postings->renumbering = (struct renumbering){numbers, count};
}

static struct slice name_of(struct site_worker *worker, size_t number)
{
    return ARENA_JOIN(&worker->scratch, SLICE("keys-"),
                      arena_number(&worker->scratch, (int64_t)number));
}

static struct shard_rows read_shard(struct site_worker *worker,
                                    const struct site_collection *collection, size_t number,
                                    struct arena *arena)
{
    const struct slice path = site_script_path(worker, collection, name_of(worker, number));
    struct buffer bytes = {.arena = &worker->scratch};
    site_read(worker->site->folder, ARENA_JOIN(&worker->scratch, path, SLICE(".js")).data, SIZE_MAX,
              &bytes);
    struct slice text = buffer_slice(&bytes);
    if (site_hash(0, text) != collection->earlier.shards.items[number].hash) {
        collection->postings->is_damaged = true;
        return (struct shard_rows){0};
    }
    text = slice_drop(text, slice_find(text, '['));
    return shard_read(arena, arena == &worker->scratch ? text : arena_copy(arena, text));
}

/* The first fresh row that belongs in this earlier shard or a later one. */
static const struct shard_row *first_fresh_row(const struct site_collection *collection,
                                               size_t number)
{
    const struct shard_rows *fresh = &collection->postings->fresh;
    if (number == collection->earlier.shards.count)
        return fresh->items + fresh->count;
    size_t low = 0;
    for (size_t high = number ? fresh->count : 0; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (compare_keys(fresh->items[middle].key,
                         collection->earlier.shards.items[number].first_key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return fresh->items + low;
}

static struct patch patch_rows(struct arena *arena, const struct site_collection *collection,
                               size_t number, struct shard_rows earlier)
{
    const struct renumbering *renumbering = &collection->postings->renumbering;
    const struct shard_row *fresh = first_fresh_row(collection, number);
    const struct shard_row *const end = first_fresh_row(collection, number + 1);
    struct patch patch = {0};
    for (size_t i = 0; i < earlier.count || fresh < end;) {
        int order = fresh == end ? -1 : 1;
        if (fresh < end && i < earlier.count)
            order = compare_keys(earlier.items[i].key, fresh->key);
        const struct shard_row old =
            order <= 0 ? earlier.items[i++] : (struct shard_row){fresh->key, {0}};
        const struct slice added = order >= 0 ? fresh++->postings : SLICE("");
        struct shard_row row = old;
        if (added.length || shard_is_renumbered(old.postings, renumbering)) {
            row.postings = shard_merge_postings(arena, old.postings, renumbering, added);
            patch.is_changed = patch.is_changed || !slice_equal(row.postings, old.postings);
        }
        if (row.postings.length)
            *ARENA_PUSH(arena, &patch.rows) = row;
    }
    return patch;
}

static void patch_shard(struct site_worker *worker, size_t job, const void *data)
{
    const struct site_collection *collection = data;
    const bool is_intact =
        site_has_file(worker, site_script_path(worker, collection, name_of(worker, job)), ".js");
    if (is_intact && !collection->postings->has_changes)
        return;
    const struct patch patch = patch_rows(&worker->scratch, collection, job,
                                          read_shard(worker, collection, job, &worker->scratch));
    if (is_intact && !patch.is_changed)
        return;
    struct shard_row *rows = ARENA_ARRAY(&worker->lasting, struct shard_row, patch.rows.count + 1);
    for (size_t i = 0; i < patch.rows.count; i++)
        rows[i] = (struct shard_row){arena_copy(&worker->lasting, patch.rows.items[i].key),
                                     arena_copy(&worker->lasting, patch.rows.items[i].postings)};
    collection->postings->patches[job] =
        (struct patch){{rows, patch.rows.count, patch.rows.count}, true};
}

static size_t size_of(const struct shard_row *row)
{
    return row->key.length + row->postings.length + strlen("'','',");
}

static bool starts_shard(const struct postings *postings, const struct shard_row *row)
{
    const struct shard *last =
        postings->shards.count ? &postings->shards.items[postings->shards.count - 1] : NULL;
    return !last || !last->rows.count || last->size + size_of(row) > (size_t)2 * SHARD_SIZE ||
           (last->size > SHARD_SIZE && site_hash(0, row->key) % KEYS_PER_CUT == 0);
}

static void add_rows(struct site_worker *worker, struct site_collection *collection,
                     struct shard_rows rows)
{
    struct postings *postings = collection->postings;
    for (size_t i = 0; i < rows.count; i++) {
        const struct shard_row *row = &rows.items[i];
        if (starts_shard(postings, row)) {
            *ARENA_PUSH(&worker->lasting, &postings->shards) = (struct shard){0};
            *ARENA_PUSH(&worker->lasting, &collection->facts.shards) =
                (struct manifest_shard){row->key, 0};
        }
        struct shard *shard = &postings->shards.items[postings->shards.count - 1];
        *ARENA_PUSH(&worker->lasting, &shard->rows) = *row;
        shard->size += size_of(row);
    }
}

/*
 * An earlier shard stays if it is unchanged, and starts at a cut with the number that it had. The
 * next must be unchanged too, since its first row decides where this one ends.
 */
static void add_earlier_shard(struct site_worker *worker, struct site_collection *collection,
                              size_t number)
{
    struct postings *postings = collection->postings;
    const struct patch *patch = &postings->patches[number];
    const bool may_stay =
        !patch[0].is_changed && !patch[1].is_changed && postings->shards.count == number;
    const bool is_in_step = may_stay && (!number || !postings->shards.items[number - 1].rows.count);
    struct shard_rows rows = patch->rows;
    if (!is_in_step && !patch->is_changed)
        rows = read_shard(worker, collection, number, &worker->lasting);
    if (is_in_step || (may_stay && rows.count && starts_shard(postings, rows.items))) {
        *ARENA_PUSH(&worker->lasting, &postings->shards) = (struct shard){0};
        *ARENA_PUSH(&worker->lasting, &collection->facts.shards) =
            collection->earlier.shards.items[number];
    } else {
        add_rows(worker, collection, rows);
    }
}

static void cut_shards(struct site_worker *worker, size_t job, const void *data)
{
    struct site_collection *collection = &worker->site->collections.items[job];
    (void)data;
    collection->facts.shards.count = 0;
    if (!collection->earlier.shards.count)
        add_rows(worker, collection, collection->postings->fresh);
    for (size_t i = 0; i < collection->earlier.shards.count; i++)
        add_earlier_shard(worker, collection, i);
}

bool postings_merge(struct site *site, struct site_collection *collection)
{
    struct postings *postings = collection->postings;
    const size_t count = collection->earlier.shards.count;
    sort_fresh_rows(postings);
    renumber_pages(collection);
    postings->patches = ARENA_ARRAY(&site->arena, struct patch, count + 1);
    site_run(site, NULL, count, patch_shard, collection);
    site_try(site->workers, cut_shards, (size_t)(collection - site->collections.items), NULL);
    return !postings->is_damaged;
}

static void write_shard(struct site_worker *worker, size_t job, const void *data)
{
    const struct site_collection *collection = data;
    const struct shard_rows *rows = &collection->postings->shards.items[job].rows;
    const struct slice name = name_of(worker, job);
    if (!rows->count) {
        site_keep_file(worker, site_script_path(worker, collection, name), ".js");
        return;
    }
    shard_write(site_begin_script(worker, name), rows->items, rows->count);
    collection->facts.shards.items[job].hash =
        site_hash(0, site_end_script(worker, collection, name));
}

void postings_write(struct site *site, struct site_collection *collection)
{
    site_run(site, "Indexing", collection->postings->shards.count, write_shard, collection);
}
