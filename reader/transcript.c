/* Writing a page's text out as one string, and finding nodes in it. */
#include "reader/transcript.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "tree/walk.h"

struct text_start {
    const struct node *node;
    size_t offset;
    struct text_start *next; /* In its bucket. */
};

/*
 * Nodes are mostly looked up in the order in which they lie in memory. A hash that keeps that order
 * reads the table from front to back, where base/map.h would miss the cache each time.
 */
static struct text_start **bucket_of(const struct transcript *transcript, const struct node *node)
{
    return &transcript->buckets[(uintptr_t)node / sizeof(*node) & (transcript->bucket_count - 1)];
}

static bool has_text(const struct node *node)
{
    return node->kind == NODE_TEXT && node->text.length;
}

/* What must stand before the next text, given what already had to and that `node` comes first. */
static const char *separator_after(const char *pending, const struct node *node)
{
    if (node->kind == NODE_HEADING)
        return "\n";
    if (node_is_leaf(node) || node->kind == NODE_BREAK)
        return "\n ";
    return !*pending && node_separates_words(node) ? " " : pending;
}

/* Makes room for all the text nodes, and for their text in `text`. */
static struct transcript allocate(struct document *document, struct buffer *text)
{
    struct arena *arena = &document->context.arena;
    struct transcript transcript = {.bucket_count = 1};
    for (const struct node *node = document->root; node;
         node = node_following(node, document->root))
        transcript.node_count += has_text(node);
    while (transcript.bucket_count < transcript.node_count)
        transcript.bucket_count *= 2;
    transcript.starts = arena_allocate(arena, transcript.node_count * sizeof(struct text_start));
    transcript.buckets = ARENA_ARRAY(arena, struct text_start *, transcript.bucket_count);
    buffer_reserve(text, document->context.input_bytes);
    return transcript;
}

struct transcript transcript_make(struct document *document)
{
    struct buffer text = {.arena = &document->context.arena};
    struct transcript transcript = allocate(document, &text);
    struct text_start *start = transcript.starts;
    const char *separator = "";
    for (const struct node *node = document->root; node;
         node = node_following(node, document->root)) {
        separator = separator_after(separator, node);
        if (!has_text(node))
            continue;
        if (!context_spend(&document->context, node->text.length, node->position))
            break;
        for (; *separator; separator++)
            buffer_append_byte(&text, *separator);
        struct text_start **bucket = bucket_of(&transcript, node);
        *start = (struct text_start){node, text.length, *bucket};
        *bucket = start++;
        buffer_append(&text, node->text);
    }
    buffer_append_byte(&text, '\0');
    transcript.text = (struct slice){text.data, text.length - 1};
    return transcript;
}

size_t transcript_offset(const struct transcript *transcript, const struct node *node)
{
    const struct text_start *start = *bucket_of(transcript, node);
    while (start && start->node != node)
        start = start->next;
    return start ? start->offset : NOWHERE;
}

/* Sections are long, so it goes down by last children, and walks only where that ends. */
static const struct node *last_text(const struct node *root)
{
    const struct node *within = root;
    while (node_is_container(within) && within->child)
        for (within = within->child; within->next;)
            within = within->next;
    for (;; within = within->parent) {
        const struct node *last = NULL;
        for (const struct node *part = within; part; part = node_following(part, within))
            last = has_text(part) ? part : last;
        if (last || within == root)
            return last;
    }
}

struct range transcript_range(const struct transcript *transcript, const struct node *node)
{
    const struct node *first = node;
    while (first && !has_text(first))
        first = node_following(first, node);
    const struct node *last = first ? last_text(node) : NULL;
    const size_t last_start = last ? transcript_offset(transcript, last) : NOWHERE;
    if (last_start == NOWHERE)
        return (struct range){NOWHERE, NOWHERE};
    return (struct range){transcript_offset(transcript, first), last_start + last->text.length};
}

struct slice transcript_excerpt(struct arena *arena, const struct transcript *transcript,
                                struct range range)
{
    enum { ENOUGH = 600 };
    const char *text = transcript->text.data;
    struct buffer excerpt = {.arena = arena};
    for (size_t i = range.start;
         i < range.end && (excerpt.length < ENOUGH || utf8_is_continuation(text[i])); i++) {
        if (!transcript_is_space(text[i]))
            buffer_append_byte(&excerpt, text[i]);
        else if (excerpt.length && !transcript_is_space(text[i - 1]))
            buffer_append_byte(&excerpt, ' ');
    }
    return slice_trim(buffer_slice(&excerpt));
}

size_t range_search(const void *items, size_t count, size_t item_size, size_t offset)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const struct range *range = (const void *)((const char *)items + middle * item_size);
        if (range->end > offset)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}
