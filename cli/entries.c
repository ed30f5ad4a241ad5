/* Finding where an entry starts and ends, and setting it apart from its page. */
#include "cli/entries.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "tree/walk.h"

enum { MARGIN = 2 * UNITS_PER_EN };

static bool has_text(const struct node *root)
{
    for (const struct node *node = root; node; node = node_following(node, root))
        if (node->kind == NODE_TEXT && slice_trim(node->text).length)
            return true;
    return false;
}

static bool has_tag(const struct node *item)
{
    return item->child && item->child->kind == NODE_TAG && has_text(item->child);
}

static bool has_body(const struct node *item)
{
    for (const struct node *node = item->child; node; node = node->next)
        if (node->kind != NODE_TAG && has_text(node))
            return true;
    return false;
}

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

static int depth_of(const struct node *item)
{
    int depth = 0;
    for (const struct node *node = item; node; node = node->parent)
        depth += node->kind == NODE_ITEM;
    return depth;
}

static void add_terms(struct map *entries, struct entry *entry)
{
    const struct node *tag = entry->item->child;
    for (const struct node *node = tag; node; node = node_following(node, tag)) {
        struct map_entry *slot = node->kind == NODE_ANCHOR ? map_enter(entries, node->text) : NULL;
        const struct entry *rival = slot ? slot->value : NULL;
        if (slot && (!rival || entry->depth < rival->depth))
            slot->value = entry;
    }
}

static void collect_list(struct map *entries, const struct node *list)
{
    struct entry *entry = NULL;
    for (struct node *item = list->child; item; item = item->next) {
        if (!has_tag(item)) {
            entry = NULL;
            continue;
        }
        if (!entry || has_body(entry->item)) {
            entry = ARENA_NEW(entries->arena, struct entry);
            *entry = (struct entry){.first = item, .depth = depth_of(item)};
        }
        const enum entry_value value = value_in(entries->arena, item->child);
        entry->value = value > entry->value ? value : entry->value;
        entry->item = item;
        add_terms(entries, entry);
    }
}

void entries_collect(struct map *entries, struct node *root)
{
    for (const struct node *node = root; node;
         node = node_is_leaf(node) ? node_after(node, root) : node_following(node, root))
        if (node->kind == NODE_LIST)
            collect_list(entries, node);
}

struct entry *entries_complete(const struct map *entries, struct slice prefix)
{
    struct entry *found = NULL;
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

bool entry_covers(struct arena *arena, const struct entry *entry, struct slice option)
{
    const struct node *tag = entry->item->child;
    for (const struct node *node = tag; node; node = node_following(node, entry->item))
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

/* Many pages end the list, and go on with the entry in blocks that are merely indented. */
static void add_sequel(struct excerpt *excerpt, const struct node *list)
{
    for (const struct node *node = list->next; node; node = node->next) {
        const bool is_marked_list = node->kind == NODE_LIST && (node->variant == LIST_BULLETS ||
                                                                node->variant == LIST_NUMBERS);
        if (node->kind == NODE_SECTION || (node->indent <= list->indent && !is_marked_list))
            return;
        add_copy(excerpt, node, -list->indent);
    }
}

static void add_entry(struct excerpt *excerpt, const struct entry *entry)
{
    const struct node *item = entry->first;
    for (bool is_complete = false; item && !(is_complete && has_tag(item)); item = item->next) {
        add_copy(excerpt, item, 0);
        is_complete = is_complete || has_body(item);
    }
    if (!item)
        add_sequel(excerpt, entry->item->parent);
}

struct slice entry_render(struct arena *arena, struct document *document,
                          const struct compile_options *options, const struct entry *entry)
{
    struct excerpt excerpt = {
        arena, {.kind = NODE_DOCUMENT, .indent = MARGIN}, &excerpt.root.child};
    struct buffer buffer = {.arena = arena};
    struct output *output = arena_allocate(arena, sizeof(*output));
    struct node *root = document->root;
    add_entry(&excerpt, entry);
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
