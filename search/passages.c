/*
 * Cutting a page's text into passages.
 *
 * The tree is walked once, beside the walk over its entries, and a stack holds the entries that the
 * walk is within. The text of each leaf either goes on with the open passage or starts a new one.
 * The index knows a passage by its number, so these rules are part of its format.
 */
#include "base/buffer.h"
#include "search/extract.h"
#include "tree/walk.h"

/* In bytes. A passage with this much text takes no further paragraphs. */
enum { FULL_PASSAGE = 400 };

struct open_entry {
    struct passage_entry known;
    const struct node *block, *after_block;
    struct open_entry *outer;
};

struct cutter {
    struct arena *arena;
    const struct node *root;
    struct extract *extract;
    struct entry next_entry;
    struct open_entry *entry;
    const struct node *heading, *row;
    bool is_in_summary;

    /* The open passage is the end of `text`: first its label, then the rest. */
    struct buffer text;
    size_t label_start, text_start;
    struct open_entry *owner;
    const struct node *owner_row;
};

static void separate_words(struct buffer *text)
{
    if (text->length && text->data[text->length - 1] != ' ')
        buffer_append_byte(text, ' ');
}

/* Each run of spaces and control characters becomes one space. */
static void append_words(struct buffer *text, struct slice words)
{
    buffer_reserve(text, words.length);
    char *next = text->data + text->length;
    bool follows_space = !text->length || next[-1] == ' ';
    for (size_t i = 0; i < words.length; i++) {
        const bool is_space = (unsigned char)words.data[i] <= ' ';
        *next = (char)(is_space ? ' ' : words.data[i]);
        next += !(is_space && follows_space);
        follows_space = is_space;
    }
    text->length = (size_t)(next - text->data);
}

static void append_leaf(struct buffer *text, const struct node *leaf)
{
    for (const struct node *node = leaf->child; node; node = node_following(node, leaf)) {
        if (node_separates_words(node))
            separate_words(text);
        if (node->kind == NODE_TEXT)
            append_words(text, node->text);
    }
    separate_words(text);
}

static enum passage_kind kind_of_passage(const struct cutter *cutter)
{
    if (cutter->owner && cutter->owner->known.option)
        return PASSAGE_OPTION;
    if (cutter->is_in_summary)
        return PASSAGE_SUMMARY;
    return cutter->owner ? PASSAGE_ENTRY : PASSAGE_PARAGRAPH;
}

static void end_passage(struct cutter *cutter)
{
    const struct slice all = buffer_slice(&cutter->text);
    const struct passage passage = {
        .kind = kind_of_passage(cutter),
        .label = slice_trim(slice_drop(slice_take(all, cutter->text_start), cutter->label_start)),
        .text = slice_trim(slice_drop(all, cutter->text_start)),
        .entry = cutter->owner ? &cutter->owner->known : NULL,
        .heading = cutter->heading,
    };
    if (cutter->owner && !cutter->owner->known.label.length)
        cutter->owner->known.label = passage.label;
    if (passage.label.length || passage.text.length)
        *ARENA_PUSH(cutter->arena, &cutter->extract->passages) = passage;
    cutter->label_start = cutter->text_start = all.length;
}

/* The tag of such an item is only a bullet or a number. */
static bool is_marked(const struct node *item)
{
    return item->kind == NODE_ITEM &&
           (item->parent->variant == LIST_BULLETS || item->parent->variant == LIST_NUMBERS);
}

static void enter_entry(struct cutter *cutter)
{
    const struct entry entry = cutter->next_entry;
    const struct node *term = entry_next_term(&entry, NULL);
    cutter->next_entry = entry_next(cutter->root, entry);
    if (!term && is_marked(entry.first))
        return;
    struct open_entry *open = ARENA_NEW(cutter->arena, struct open_entry);
    *open = (struct open_entry){.known = {.entry = entry},
                                .block = entry.first,
                                .after_block = node_after(entry.first, cutter->root),
                                .outer = cutter->entry};
    while (term && !slice_starts_with(term->text, "-"))
        term = entry_next_term(&entry, term);
    if (term)
        open->known.option = &open->known;
    else if (open->outer)
        open->known.option = open->outer->known.option;
    cutter->entry = open;
}

/* Closes the entries that end before `node`. */
static void leave_entries(struct cutter *cutter, const struct node *node)
{
    while (cutter->entry && cutter->entry->after_block == node) {
        struct open_entry *open = cutter->entry;
        open->block = entry_next_block(&open->known.entry, open->block);
        if (open->block == node)
            open->after_block = node_after(node, cutter->root);
        else
            cutter->entry = open->outer;
    }
}

bool passage_heading_is_routine(const struct node *heading)
{
    const struct node *section = heading->parent;
    const enum section_kind kind =
        section->variant == 1 ? section->section.kind : SECTION_KIND_OTHER;
    return kind == SECTION_KIND_NAME || kind == SECTION_KIND_SYNOPSIS ||
           kind == SECTION_KIND_DESCRIPTION || kind == SECTION_KIND_OPTIONS;
}

/* A heading is the label of the paragraph below it. */
static void take_heading(struct cutter *cutter, const struct node *heading)
{
    const struct node *section = heading->parent;
    end_passage(cutter);
    cutter->heading = heading;
    cutter->owner = NULL;
    cutter->owner_row = NULL;
    if (section->variant == 1)
        cutter->is_in_summary =
            section->section.gives_names || section->section.kind == SECTION_KIND_SYNOPSIS;
    if (!passage_heading_is_routine(heading))
        append_leaf(&cutter->text, heading);
    cutter->text_start = cutter->text.length;
}

static bool is_label(const struct cutter *cutter, const struct node *leaf)
{
    if (!cutter->entry || cutter->text.length > cutter->text_start)
        return false;
    return leaf->kind == NODE_TAG || (leaf->parent->kind == NODE_CELL &&
                                      leaf->parent == cutter->entry->known.entry.first->child);
}

static bool starts_passage(const struct cutter *cutter, const struct node *leaf)
{
    const size_t length = cutter->text.length - cutter->text_start;
    if (cutter->entry != cutter->owner || length >= FULL_PASSAGE)
        return true;
    if (cutter->entry || !length)
        return false;
    if (cutter->row || cutter->owner_row)
        return cutter->row != cutter->owner_row;
    return leaf->kind != NODE_PREFORMATTED;
}

static void take_leaf(struct cutter *cutter, const struct node *leaf)
{
    if (leaf->kind == NODE_TAG && is_marked(leaf->parent))
        return;
    cutter->row = leaf->parent->kind == NODE_CELL ? leaf->parent->parent : NULL;
    if (starts_passage(cutter, leaf))
        end_passage(cutter);
    cutter->owner = cutter->entry;
    cutter->owner_row = cutter->row;
    const bool extends_label = is_label(cutter, leaf);
    append_leaf(&cutter->text, leaf);
    if (extends_label)
        cutter->text_start = cutter->text.length;
}

void extract_passages(struct document *document, struct extract *extract)
{
    const struct node *root = document->root;
    struct cutter cutter = {.arena = &document->context.arena,
                            .root = root,
                            .extract = extract,
                            .next_entry = entry_first(root),
                            .text = {.arena = &document->context.arena}};
    buffer_reserve(&cutter.text, document->context.input_bytes + 1);
    for (const struct node *node = root; node;
         node = node_is_leaf(node) ? node_after(node, root) : node_following(node, root)) {
        leave_entries(&cutter, node);
        if (node == cutter.next_entry.first)
            enter_entry(&cutter);
        if (node->kind == NODE_HEADING)
            take_heading(&cutter, node);
        else if (node_is_leaf(node))
            take_leaf(&cutter, node);
    }
    end_passage(&cutter);
}
