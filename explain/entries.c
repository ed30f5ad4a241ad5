/* Finding where an entry starts and ends, and setting it apart from its page. */
#include "explain/entries.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "tree/walk.h"

enum { MARGIN = 2 * UNITS_PER_EN };

/* `rest` is what follows a flag in its tag. */
static enum entry_value value_after(struct slice rest)
{
    const bool has_space = slice_starts_with(rest, " ");
    rest = slice_trim(rest);
    if (!rest.length || ascii_is_one_of(rest.data[0], ",|-(/;:]") || slice_starts_with(rest, "or "))
        return ENTRY_NO_VALUE;
    if (rest.data[0] == '[')
        return ENTRY_JOINED_VALUE;
    return has_space || ascii_is_one_of(rest.data[0], "=<") ? ENTRY_VALUE : ENTRY_JOINED_VALUE;
}

/* In "-w, --width=COLS" the value is shown once, but both flags take it. */
static enum entry_value value_in(struct arena *arena, const struct node *tag)
{
    struct slice text = node_text(arena, tag);
    enum entry_value value = ENTRY_NO_VALUE;
    for (const struct node *node = tag; node; node = node_following(node, tag)) {
        if (!node_has_role(node, ROLE_FLAG))
            continue;
        struct slice flag = node_text(arena, node);
        flag = slice_split(&flag, '=');
        flag = slice_split(&flag, ' ');
        while (text.length > flag.length && !slice_equal(slice_take(text, flag.length), flag))
            text = slice_drop(text, 1);
        text = slice_drop(text, text.length < flag.length ? text.length : flag.length);
        value = value_after(text) > value ? value_after(text) : value;
    }
    return value;
}

static void add_entry(struct map *entries, struct entry place)
{
    struct known_entry *entry = ARENA_NEW(entries->arena, struct known_entry);
    entry->place = place;
    for (const struct node *item = place.first; item != place.last->next; item = item->next) {
        const enum entry_value value = value_in(entries->arena, item->child);
        entry->value = value > entry->value ? value : entry->value;
    }
    for (const struct node *term = NULL; (term = entry_next_term(&place, term));) {
        struct map_entry *slot = map_enter(entries, term->text);
        const struct known_entry *rival = slot->value;
        if (!rival || place.depth < rival->place.depth)
            slot->value = entry;
    }
}

void entries_collect(struct map *entries, struct node *root)
{
    for (struct entry entry = entry_first(root); entry.first; entry = entry_next(root, entry))
        add_entry(entries, entry);
}

struct known_entry *entries_complete(const struct map *entries, struct slice prefix)
{
    struct known_entry *found = NULL;
    for (const struct map_entry *slot = map_next(entries, NULL); slot;
         slot = map_next(entries, slot)) {
        if (slot->key.length < prefix.length ||
            !slice_equal(slice_take(slot->key, prefix.length), prefix))
            continue;
        if (found && found != slot->value)
            return NULL;
        found = slot->value;
    }
    return found;
}

bool entries_favour_words(const struct map *entries)
{
    int balance = 0;
    for (const struct map_entry *slot = map_next(entries, NULL); slot;
         slot = map_next(entries, slot))
        if (slice_starts_with(slot->key, "-") && !slice_starts_with(slot->key, "--"))
            balance += slot->key.length > 2 ? 1 : -1;
    return balance > 0;
}

bool entry_covers(struct arena *arena, const struct known_entry *entry, struct slice option)
{
    const struct node *tag = entry->place.last->child;
    for (const struct node *node = tag; node; node = node_following(node, entry->place.last))
        if (node->kind == NODE_ANCHOR && slice_equal(node->text, option))
            return true;
    for (const struct node *node = tag; node; node = node_following(node, tag)) {
        const struct slice flag =
            node_has_role(node, ROLE_FLAG) ? node_text(arena, node) : SLICE("");
        if (slice_equal(flag, option) || (option.length == 2 && !slice_starts_with(flag, "--") &&
                                          slice_has(flag, option.data[1])))
            return true;
    }
    return false;
}

struct excerpt {
    struct arena *arena;
    struct node root;
    struct node **end;
};

static void add_copy(struct excerpt *excerpt, const struct node *node, int indent)
{
    struct node *copy = arena_allocate(excerpt->arena, sizeof(*copy));
    *copy = *node;
    copy->next = NULL;
    copy->indent += indent;
    copy->space = excerpt->root.child ? node->space : 0;
    *excerpt->end = copy;
    excerpt->end = &copy->next;
}

static void add_blocks(struct excerpt *excerpt, const struct entry *entry)
{
    const struct node *list = entry->first->parent;
    for (const struct node *block = NULL; (block = entry_next_block(entry, block));)
        add_copy(excerpt, block, block->parent == list ? 0 : -list->indent);
}

struct slice entry_render(struct arena *arena, struct document *document,
                          const struct compile_options *options, const struct known_entry *entry)
{
    struct excerpt excerpt = {
        arena, {.kind = NODE_DOCUMENT, .indent = MARGIN}, &excerpt.root.child};
    struct buffer buffer = {.arena = arena};
    struct output *output = arena_allocate(arena, sizeof(*output));
    struct node *root = document->root;
    add_blocks(&excerpt, &entry->place);
    output_start_buffer(output, &buffer);
    document->metadata.header = document->metadata.footer = (struct title_line){0};
    document->root = &excerpt.root;
    compile_render(document, options, output);
    document->root = root;
    output_flush(output);
    struct slice text = buffer_slice(&buffer);
    while (slice_starts_with(text, "\n"))
        text = slice_drop(text, 1);
    while (slice_ends_with(text, "\n\n"))
        text.length--;
    return text;
}
