/* Sharing a page's text out among its parts. */
#include "diff/outline.h"

#include "base/buffer.h"
#include "base/printable.h"
#include "tree/anchor.h"
#include "tree/entry.h"
#include "tree/walk.h"

/* An entry whose text is still being gathered. */
struct draft {
    struct entry entry;
    size_t number; /* Of its part, counted from 1. It is 0 until the entry is reached. */
    struct buffer text;
};

struct outliner {
    struct arena *arena, *scratch;
    struct anchors anchors;
    struct map drafts; /* By the address of each block that belongs to one. */
    struct outline outline;
    struct slice section, anchor;
};

static struct slice key_of(const uintptr_t *address)
{
    return (struct slice){(const char *)address, sizeof(*address)};
}

/* An item of a bulleted or numbered list. It is an entry only if it defines a term. */
static bool is_marked(const struct node *item)
{
    return item->kind == NODE_ITEM && item->parent->variant != LIST_DEFINITIONS;
}

static void find_entries(struct outliner *outliner, const struct node *root)
{
    for (struct entry entry = entry_first(root); entry.first; entry = entry_next(root, entry)) {
        if (entry.first->parent->kind == NODE_LIST && entry.first->parent->variant == LIST_SYNOPSIS)
            continue;
        if (is_marked(entry.first) && !entry_next_term(&entry, NULL))
            continue;
        struct draft *draft = ARENA_NEW(outliner->scratch, struct draft);
        *draft = (struct draft){.entry = entry, .text = {.arena = outliner->arena}};
        for (const struct node *block = NULL; (block = entry_next_block(&entry, block));)
            map_enter(&outliner->drafts, key_of(&(uintptr_t){(uintptr_t)block}))->value = draft;
    }
}

static struct slice keep(const struct outliner *outliner, struct slice text)
{
    return arena_copy(outliner->arena, printable_text(outliner->scratch, text));
}

static void append_part(struct buffer *text, const char *separator, struct slice more)
{
    if (text->length && more.length)
        buffer_append(text, slice_of(separator));
    buffer_append(text, more);
}

static struct buffer text_with_breaks(const struct outliner *outliner, const struct node *leaf)
{
    struct buffer text = {.arena = outliner->arena};
    for (const struct node *node = leaf->child; node; node = node_following(node, leaf)) {
        if (node->kind == NODE_BREAK)
            buffer_append_byte(&text, '\n');
        else if (node_separates_words(node))
            buffer_append_byte(&text, ' ');
        if (node->kind == NODE_TEXT)
            buffer_append(&text, printable_text(outliner->scratch, node->text));
    }
    while (text.length && (unsigned char)text.data[text.length - 1] <= ' ')
        text.length--;
    return text;
}

/* Its lines stay apart, as each may be a command, but its spaces are single. */
static struct slice text_of_paragraph(const struct outliner *outliner, const struct node *leaf)
{
    struct buffer text = text_with_breaks(outliner, leaf);
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.data[i];
        const bool follows_word = length && (unsigned char)text.data[length - 1] > ' ';
        if (follows_word || (unsigned char)byte > ' ')
            text.data[length++] = byte;
        else if (length && byte == '\n')
            text.data[length - 1] = '\n';
    }
    text.length = length;
    return buffer_slice(&text);
}

static bool has_break(const struct node *leaf)
{
    for (const struct node *node = leaf->child; node; node = node->next)
        if (node->kind == NODE_BREAK)
            return true;
    return false;
}

static struct slice text_of(const struct outliner *outliner, const struct node *node)
{
    if (node->kind == NODE_PARAGRAPH && has_break(node))
        return text_of_paragraph(outliner, node);
    if (node->kind == NODE_PREFORMATTED) {
        const struct buffer text = text_with_breaks(outliner, node);
        return buffer_slice(&text);
    }
    if (node->kind != NODE_ROW)
        return keep(outliner, node_text(outliner->scratch, node));
    struct buffer text = {.arena = outliner->scratch};
    for (const struct node *cell = node->child; cell; cell = cell->next)
        append_part(&text, " | ", node_text(outliner->scratch, cell));
    return keep(outliner, buffer_slice(&text));
}

static struct part *add_part(struct outliner *outliner, enum part_kind kind, struct slice text)
{
    struct part *part = ARENA_PUSH(outliner->arena, &outliner->outline);
    *part = (struct part){
        .kind = kind, .text = text, .section = outliner->section, .anchor = outliner->anchor};
    return part;
}

static struct slice id_of(const struct outliner *outliner, const struct node *node)
{
    const struct anchor *anchor = node ? anchors_of_node(&outliner->anchors, node) : NULL;
    return anchor ? arena_copy(outliner->arena, anchor->id) : outliner->anchor;
}

static void add_entry(struct outliner *outliner, struct draft *draft, const struct draft *outer)
{
    const struct entry *entry = &draft->entry;
    struct part *part = add_part(outliner, PART_ENTRY, SLICE(""));
    struct buffer label = {.arena = outliner->arena};
    for (const struct node *item = entry->first; item != entry->last->next; item = item->next)
        append_part(&label, ", ", text_of(outliner, item->child));
    part->label = buffer_slice(&label);
    for (const struct node *term = NULL; (term = entry_next_term(entry, term));)
        *ARENA_PUSH(outliner->arena, &part->terms) = keep(outliner, term->text);
    if (is_marked(entry->first))
        part->label = part->terms.items[0];
    if (!part->terms.count)
        *ARENA_PUSH(outliner->arena, &part->terms) = part->label;
    if (part->terms.items[0].length > 1 && part->terms.items[0].data[0] == '-')
        part->kind = PART_OPTION;
    if (outer)
        part->within = outliner->outline.items[outer->number - 1].terms.items[0];
    part->anchor = id_of(outliner, entry_next_term(entry, NULL));
    draft->number = outliner->outline.count;
}

static void add_text(struct outliner *outliner, const struct node *node, struct draft *owner)
{
    const struct slice text = text_of(outliner, node);
    if (!text.length)
        return;
    if (node->kind == NODE_HEADING) {
        outliner->section = text;
        outliner->anchor = id_of(outliner, node);
        add_part(outliner, PART_HEADING, text);
    } else if (owner) {
        append_part(&owner->text, "\n", text);
        outliner->outline.items[owner->number - 1].text = buffer_slice(&owner->text);
    } else {
        add_part(outliner, PART_PARAGRAPH, text)->is_listing = node->kind == NODE_PREFORMATTED;
    }
}

static void add_block(struct outliner *outliner, const struct node *node, struct draft *owner)
{
    struct draft *draft = map_get(&outliner->drafts, key_of(&(uintptr_t){(uintptr_t)node}));
    if (draft && !draft->number)
        add_entry(outliner, draft, owner);
    if (draft)
        owner = draft;
    /* A tag is an entry's label, or a marker: one new item must not renumber all the rest. */
    if (node->kind == NODE_TAG)
        return;
    const bool is_command = node->kind == NODE_ITEM && node->parent->variant == LIST_SYNOPSIS;
    if (node_is_leaf(node) || node->kind == NODE_ROW || is_command) {
        add_text(outliner, node, owner);
        return;
    }
    for (const struct node *child = node->child; child; child = child->next)
        add_block(outliner, child, owner);
}

struct outline outline_of(struct arena *arena, struct document *document)
{
    struct outliner outliner = {.arena = arena,
                                .scratch = &document->context.arena,
                                .anchors = anchors_collect(document),
                                .drafts = {.arena = &document->context.arena}};
    find_entries(&outliner, document->root);
    add_block(&outliner, document->root, NULL);
    return outliner.outline;
}
