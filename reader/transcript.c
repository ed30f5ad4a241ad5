/* Writing a page's text out as one string, and finding nodes in it. */
#include "reader/transcript.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "tree/walk.h"

static struct slice key_of(const uintptr_t *address)
{
    return (struct slice){(const char *)address, sizeof(*address)};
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

struct transcript transcript_make(struct document *document)
{
    struct context *context = &document->context;
    struct buffer text = {.arena = &context->arena};
    struct map starts = {.arena = &context->arena};
    const char *separator = "";
    buffer_reserve(&text, context->input_bytes);
    for (const struct node *node = document->root; node;
         node = node_following(node, document->root)) {
        separator = separator_after(separator, node);
        if (node->kind != NODE_TEXT || !node->text.length)
            continue;
        if (!context_spend(context, node->text.length, node->position))
            break;
        for (; *separator; separator++)
            buffer_append_byte(&text, *separator);
        const uintptr_t address = (uintptr_t)node;
        size_t *start = arena_allocate(&context->arena, sizeof(*start));
        *start = text.length;
        map_enter(&starts, key_of(&address))->value = start;
        buffer_append(&text, node->text);
    }
    buffer_append_byte(&text, '\0');
    return (struct transcript){{text.data, text.length - 1}, starts};
}

size_t transcript_offset(const struct transcript *transcript, const struct node *node)
{
    const uintptr_t address = (uintptr_t)node;
    const size_t *start = map_get(&transcript->starts, key_of(&address));
    return start ? *start : NOWHERE;
}

struct range transcript_range(const struct transcript *transcript, const struct node *node)
{
    const struct node *first = NULL;
    const struct node *last = NULL;
    for (const struct node *part = node; part; part = node_following(part, node)) {
        if (part->kind == NODE_TEXT && part->text.length) {
            first = first ? first : part;
            last = part;
        }
    }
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
