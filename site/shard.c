/* Writing and reading rows, and merging their postings, whose form is in search/postings.h. */
#include "site/shard.h"

#include "base/json.h"
#include "search/postings.h"

void shard_add_posting(struct shard_postings *postings, size_t page, struct slice payload)
{
    postings_append_number(&postings->digits, (uint32_t)(page - postings->last_page));
    postings_append_number(&postings->digits, (uint32_t)payload.length);
    buffer_append(&postings->digits, payload);
    postings->last_page = page;
}

/* A place in some postings. */
struct cursor {
    struct slice rest, payload;
    size_t page;
};

static inline bool advance(struct cursor *cursor)
{
    if (!cursor->rest.length)
        return false;
    cursor->page += postings_take_number(&cursor->rest);
    const size_t length = postings_take_number(&cursor->rest);
    cursor->payload =
        slice_take(cursor->rest, length < cursor->rest.length ? length : cursor->rest.length);
    cursor->rest = slice_drop(cursor->rest, cursor->payload.length);
    return true;
}

static inline size_t new_number(const struct renumbering *renumbering, size_t page)
{
    return page < renumbering->count ? renumbering->numbers[page] : SHARD_DROPPED;
}

bool shard_is_renumbered(struct slice postings, const struct renumbering *renumbering)
{
    for (struct cursor cursor = {.rest = postings}; advance(&cursor);)
        if (new_number(renumbering, cursor.page) != cursor.page)
            return true;
    return false;
}

struct slice shard_merge_postings(struct arena *arena, struct slice earlier,
                                  const struct renumbering *renumbering, struct slice fresh)
{
    struct shard_postings merged = {.digits = {.arena = arena}};
    struct cursor added = {.rest = fresh};
    bool has_added = advance(&added);
    buffer_reserve(&merged.digits, earlier.length + fresh.length + POSTINGS_NUMBER_SIZE);
    for (struct cursor old = {.rest = earlier}; advance(&old);) {
        const size_t page = new_number(renumbering, old.page);
        if (page == SHARD_DROPPED)
            continue;
        for (; has_added && added.page < page; has_added = advance(&added))
            shard_add_posting(&merged, added.page, added.payload);
        shard_add_posting(&merged, page, old.payload);
    }
    for (; has_added; has_added = advance(&added))
        shard_add_posting(&merged, added.page, added.payload);
    return buffer_slice(&merged.digits);
}

void shard_write(struct output *output, const struct shard_row *rows, size_t count)
{
    output_byte(output, '[');
    for (size_t i = 0; i < count; i++) {
        json_write_string(output, rows[i].key);
        output_string(output, ",\"");
        output_write(output, rows[i].postings);
        output_string(output, i + 1 < count ? "\"," : "\"");
    }
    output_byte(output, ']');
}

/* Keys are printable, so the only escapes are those of the quote and the backslash. */
static struct slice take_key(struct arena *arena, struct slice *text)
{
    struct slice rest = *text;
    const struct slice plain = slice_split(&rest, '"');
    if (!slice_has(plain, '\\')) {
        *text = rest;
        return plain;
    }
    struct buffer key = {.arena = arena};
    for (; text->length > 1 && text->data[0] != '"'; *text = slice_drop(*text, 1)) {
        if (text->data[0] == '\\' && text->length > 2)
            *text = slice_drop(*text, 1);
        buffer_append_byte(&key, text->data[0]);
    }
    slice_split(text, '"');
    return buffer_slice(&key);
}

struct shard_rows shard_read(struct arena *arena, struct slice text)
{
    struct shard_rows rows = {0};
    for (slice_split(&text, '"'); text.length; slice_split(&text, '"')) {
        struct shard_row *row = ARENA_PUSH(arena, &rows);
        row->key = take_key(arena, &text);
        slice_split(&text, '"');
        row->postings = slice_split(&text, '"');
    }
    return rows;
}
