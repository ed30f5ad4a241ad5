/*
 * Listing a page's topics.
 *
 * One page may define an option many times: bash(1) has a -p of its own, and another under each of
 * a dozen built-in commands. So options have scopes, as names in a program do. An entry within
 * another is known only there. Any other is known in its subsection, its section and the whole
 * page, unless an earlier one has the name. A mention is looked up from the inside outward.
 */
#include "reader/outline.h"

#include "tree/entry.h"
#include "tree/walk.h"

enum { LONGEST_OPTION = 100 };

struct scope_key {
    size_t topic;
    char option[LONGEST_OPTION];
};

static struct slice spell_key(struct scope_key *key, size_t topic, struct slice option)
{
    const size_t length = option.length < LONGEST_OPTION ? option.length : LONGEST_OPTION;
    key->topic = topic;
    memcpy(key->option, option.data, length);
    return (struct slice){(const char *)key, offsetof(struct scope_key, option) + length};
}

/* Returns NULL for a topic without a label, which is left out. */
static struct topic *add_topic(struct outline *outline, struct range label, size_t end)
{
    if (label.start == NOWHERE)
        return NULL;
    const size_t parent = outline_topic_at(outline, label.start);
    struct topic *topic = ARENA_PUSH(outline->options.arena, outline);
    *topic = (struct topic){.label = label,
                            .end = end == NOWHERE ? label.end : end,
                            .parent = parent,
                            .depth = parent == NOWHERE ? 0 : outline->items[parent].depth + 1};
    return topic;
}

static struct range join(struct range first, struct range second)
{
    if (first.start == NOWHERE)
        return second;
    return second.start == NOWHERE ? first : (struct range){first.start, second.end};
}

static void add_entry(struct outline *outline, const struct entry *entry)
{
    const struct transcript *transcript = outline->transcript;
    struct range label = {NOWHERE, NOWHERE};
    for (const struct node *item = entry->first; item != entry->last->next; item = item->next)
        label = join(label, transcript_range(transcript, item->child));
    struct range whole = label;
    for (const struct node *block = NULL; (block = entry_next_block(entry, block));)
        whole = join(whole, transcript_range(transcript, block));
    struct topic *topic = add_topic(outline, label, whole.end);
    if (!topic)
        return;
    topic->is_entry = true;
    for (const struct node *anchor = NULL; (anchor = entry_next_term(entry, anchor));)
        *ARENA_PUSH(outline->options.arena, &topic->terms) = anchor->text;
}

/* A bullet or a number names nothing that one could look for. */
static bool is_marked_item(const struct node *node)
{
    const struct node *list = node->parent;
    return list->kind == NODE_LIST &&
           (list->variant == LIST_BULLETS || list->variant == LIST_NUMBERS);
}

static void declare_option(struct outline *outline, struct topic *entry, struct slice option)
{
    for (size_t scope = entry->parent;; scope = outline->items[scope].parent) {
        struct scope_key key;
        struct map_entry *known = map_enter(&outline->options, spell_key(&key, scope, option));
        if (!known->value)
            known->value = entry;
        if (scope == NOWHERE || outline->items[scope].is_entry)
            return;
    }
}

struct outline outline_make(struct document *document, const struct transcript *transcript)
{
    const struct node *root = document->root;
    struct outline outline = {.transcript = transcript,
                              .options = {.arena = &document->context.arena}};
    struct entry entry = entry_first(root);
    for (const struct node *node = root; node;
         node = node_is_leaf(node) ? node_after(node, root) : node_following(node, root)) {
        if (node->kind == NODE_HEADING) {
            add_topic(&outline, transcript_range(transcript, node),
                      transcript_range(transcript, node->parent).end);
        } else if (node == entry.first) {
            if (!is_marked_item(node))
                add_entry(&outline, &entry);
            entry = entry_next(root, entry);
        }
    }
    for (size_t i = 0; i < outline.count; i++) {
        struct topic *topic = &outline.items[i];
        for (size_t j = 0; j < topic->terms.count; j++)
            if (slice_starts_with(topic->terms.items[j], "-"))
                declare_option(&outline, topic, topic->terms.items[j]);
    }
    return outline;
}

size_t outline_topic_at(const struct outline *outline, size_t offset)
{
    size_t index = RANGE_SEARCH(outline, offset);
    if (index == outline->count || outline->items[index].label.start > offset)
        index = index ? index - 1 : NOWHERE;
    while (index != NOWHERE && outline->items[index].end <= offset)
        index = outline->items[index].parent;
    return index;
}

/* An entry such as "cd [-L|-P] [dir]" is a command, and the page's own options are not its. */
static bool is_command(const struct outline *outline, const struct topic *topic)
{
    const struct slice label = transcript_part(outline->transcript, topic->label);
    return topic->is_entry && label.data[0] != '-' &&
           (slice_contains(label, SLICE(" [-")) || slice_contains(label, SLICE(" [ -")));
}

const struct topic *outline_find_option(const struct outline *outline, size_t offset,
                                        struct slice option)
{
    for (size_t scope = outline_topic_at(outline, offset);; scope = outline->items[scope].parent) {
        struct scope_key key;
        const struct topic *entry = map_get(&outline->options, spell_key(&key, scope, option));
        if (entry || scope == NOWHERE || is_command(outline, &outline->items[scope]))
            return entry;
    }
}
