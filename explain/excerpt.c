/*
 * A note is copied into a small tree of its own, which the terminal format then sets. Pages indent
 * their entries in many ways; in the copy, all have the same shape.
 */
#include "explain/excerpt.h"

#include "base/ascii.h"
#include "base/integer.h"
#include "tree/edit.h"
#include "tree/walk.h"

enum {
    TAG_MARGIN = 2 * UNITS_PER_EN,
    TEXT_INDENT = 7 * UNITS_PER_EN,
    UNWRAPPED_WIDTH = 10000,
    /* In bytes of text. */
    SHORT_ENTRY = 300,    /* Up to here, an entry is shown whole. */
    LONGEST_SEQUEL = 600, /* Up to here, a block that a paragraph announces is shown with it. */
};

/* A block of the page, with the indent and the space of the containers that it was taken from. */
struct block {
    const struct node *node;
    int margin, space;
    struct slice text;
};

struct excerpt {
    struct arena *arena;
    struct node_list tags;
    struct {
        struct block *items;
        size_t count, capacity;
    } blocks;
    const struct settings *settings; /* For text of our own. */
};

static void add_block(struct excerpt *excerpt, const struct node *node, int margin, int space)
{
    if (node->kind == NODE_DISPLAY) {
        for (const struct node *child = node->child; child; child = child->next)
            add_block(excerpt, child, margin + node->indent,
                      child == node->child ? space + node->space : 0);
        return;
    }
    const struct slice text = node_text(excerpt->arena, node);
    if (text.length)
        *ARENA_PUSH(excerpt->arena, &excerpt->blocks) =
            (struct block){node, margin + node->indent, space + node->space, text};
}

/* An item, or a cell. */
static void add_contents(struct excerpt *excerpt, const struct node *parent)
{
    for (const struct node *node = parent->child; node; node = node->next)
        if (node->kind == NODE_TAG || (parent->kind == NODE_CELL && node->flags & NODE_IMPLIED))
            *ARENA_PUSH(excerpt->arena, &excerpt->tags) = node;
        else
            add_block(excerpt, node, parent->indent, 0);
}

static void add_entry(struct excerpt *excerpt, const struct entry *entry)
{
    const struct node *list = entry->first->parent;
    for (const struct node *block = NULL; (block = entry_next_block(entry, block));) {
        if (block->kind == NODE_ROW)
            for (const struct node *cell = block->child; cell; cell = cell->next)
                add_contents(excerpt, cell);
        else if (block->parent == list)
            add_contents(excerpt, block);
        else
            add_block(excerpt, block, -list->indent, 0);
    }
}

/* "The format is:" is no use without what follows it. */
static bool leads_on(const struct block *block, const struct block *next)
{
    if (node_is_leaf(next->node) && next->node->flags & NODE_RUNS_ON)
        return true;
    if (next->text.length > LONGEST_SEQUEL || ascii_is_one_of(slice_last(block->text), ".!?)"))
        return false;
    return ascii_is_one_of(slice_last(block->text), ":,") || next->margin > block->margin ||
           ascii_is_lower(next->text.data[0]);
}

/* How many of the blocks to show. */
static size_t count_shown(const struct excerpt *excerpt, const struct note *note)
{
    const struct block *blocks = excerpt->blocks.items;
    size_t length = 0;
    for (size_t i = 0; i < excerpt->blocks.count; i++)
        length += blocks[i].text.length;
    if (length <= SHORT_ENTRY || !excerpt->blocks.count)
        return excerpt->blocks.count;
    size_t count = 1;
    while (count < excerpt->blocks.count && leads_on(&blocks[count - 1], &blocks[count]) &&
           !(note->picks.count && blocks[count].node->kind == NODE_LIST))
        count++;
    return count;
}

static bool is_shown(const struct excerpt *excerpt, const struct node *node)
{
    for (; node; node = node->parent)
        for (size_t i = 0; i < excerpt->blocks.count; i++)
            if (excerpt->blocks.items[i].node == node)
                return true;
    return false;
}

static void add_picks(struct excerpt *excerpt, const struct node_list *picks)
{
    const int margin = excerpt->blocks.count ? excerpt->blocks.items->margin : 0;
    for (size_t i = 0; i < picks->count; i++)
        if (!is_shown(excerpt, picks->items[i]))
            *ARENA_PUSH(excerpt->arena, &excerpt->blocks) = (struct block){
                picks->items[i],
                margin + (picks->items[i]->kind == NODE_ITEM ? picks->items[i]->indent : 0),
                UNITS_PER_LINE, SLICE("")};
}

static struct node *copy_tree(struct arena *arena, const struct node *node)
{
    struct node *copy = arena_allocate(arena, sizeof(*copy));
    struct node **link = &copy->child;
    *copy = *node;
    copy->next = NULL;
    for (const struct node *child = node->child; child; child = child->next) {
        *link = copy_tree(arena, child);
        (*link)->parent = copy;
        link = &(*link)->next;
    }
    return copy;
}

static struct node *append(struct node *parent, struct node *node)
{
    struct node **link = &parent->child;
    while (*link)
        link = &(*link)->next;
    node->parent = parent;
    return *link = node;
}

static struct node *create(const struct excerpt *excerpt, enum node_kind kind, int variant)
{
    return node_create(excerpt->arena, kind, variant, (struct position){0});
}

static void append_text(const struct excerpt *excerpt, struct node *leaf, struct slice text,
                        enum font font)
{
    struct node *node = create(excerpt, NODE_TEXT, 0);
    node->gap = leaf->child ? GAP_WORD : GAP_NONE;
    node->font = (uint8_t)font;
    node->text = text;
    append(leaf, node);
}

static struct node *create_leaf(const struct excerpt *excerpt, struct slice text, enum font font)
{
    struct node *leaf = create(excerpt, NODE_PARAGRAPH, 0);
    leaf->settings = excerpt->settings;
    append_text(excerpt, leaf, text, font);
    return leaf;
}

/* The lines of a pasted usage message are filled anew, as their margin has changed. */
static void refill(struct node *leaf)
{
    if (!node_is_leaf(leaf) || !(leaf->flags & NODE_UNFILLED))
        return;
    leaf->flags &= (uint16_t)~NODE_UNFILLED;
    for (struct node *node = leaf->child; node; node = node->next)
        if (node->kind == NODE_BREAK)
            *node = (struct node){
                .parent = leaf, .next = node->next, .kind = NODE_TEXT, .gap = GAP_WORD};
}

/* Returns the item of the last tag. */
static struct node *append_tag(const struct excerpt *excerpt, struct node *root, struct node *tag)
{
    struct node *item = append(root, create(excerpt, NODE_ITEM, ITEM_BESIDE));
    struct node *last = tag->child;
    for (struct node *node = last; node; node = node->next)
        if (node->kind != NODE_TAB && node->kind != NODE_SPACE)
            last = node;
    if (last)
        last->next = NULL;
    tag->kind = NODE_TAG;
    tag->flags = 0;
    tag->space = 0;
    tag->indent = -(item->indent = TEXT_INDENT);
    append(item, tag);
    return item;
}

static struct node *append_tags(const struct excerpt *excerpt, struct node *root,
                                struct slice label)
{
    struct node *item = root;
    for (size_t i = 0; i < excerpt->tags.count; i++)
        item = append_tag(excerpt, root, copy_tree(excerpt->arena, excerpt->tags.items[i]));
    return excerpt->tags.count ? item
                               : append_tag(excerpt, root, create_leaf(excerpt, label, FONT_BOLD));
}

/* Returns the last. */
static struct node *append_blocks(const struct excerpt *excerpt, struct node *parent)
{
    struct node *last = NULL;
    for (size_t i = 0; i < excerpt->blocks.count; i++) {
        const struct block *block = &excerpt->blocks.items[i];
        struct node *copy = copy_tree(excerpt->arena, block->node);
        refill(copy);
        copy->indent = integer_max(block->margin - excerpt->blocks.items->margin, 0);
        copy->space = i ? integer_min(block->space, UNITS_PER_LINE) : 0;
        if (!i && copy->kind == NODE_PARAGRAPH) {
            copy->flags = NODE_RUNS_ON;
            copy->child->gap = GAP_NONE;
        } else if (!i) {
            copy->flags &= (uint16_t)~NODE_RUNS_ON;
        }
        if (last)
            node_insert_after(last, copy);
        else
            append(parent, copy);
        last = copy;
    }
    return last;
}

static void mark_cut(const struct excerpt *excerpt, struct node *last)
{
    struct node *leaf = last;
    while (node_is_container(leaf) && leaf->kind != NODE_TABLE && leaf->child)
        for (leaf = leaf->child; leaf->next;)
            leaf = leaf->next;
    if (leaf->kind == NODE_PARAGRAPH)
        append_text(excerpt, leaf, SLICE("[...]"), FONT_ROMAN);
    else
        node_insert_after(last, create_leaf(excerpt, SLICE("[...]"), FONT_ROMAN));
}

static struct slice render(struct arena *arena, struct document *document,
                           const struct compile_options *options, struct node *root)
{
    struct buffer buffer = {.arena = arena};
    struct output output;
    struct node *whole = document->root;
    output_start_buffer(&output, &buffer);
    document->metadata.header = document->metadata.footer = (struct title_line){0};
    document->root = root;
    compile_render(document, options, &output);
    document->root = whole;
    output_flush(&output);
    struct slice text = buffer_slice(&buffer);
    while (slice_starts_with(text, "\n"))
        text = slice_drop(text, 1);
    while (slice_ends_with(text, "\n"))
        text.length--;
    return text;
}

static const struct settings *first_settings(const struct node *root)
{
    const struct node *node = root;
    while (node && !(node_is_leaf(node) && node->settings))
        node = node_following(node, root);
    return node ? node->settings : NULL;
}

static void gather(struct excerpt *excerpt, const struct note *note)
{
    if (note->entry)
        add_entry(excerpt, &note->entry->place);
    for (const struct node *block = note->passage; block && block->kind != NODE_SECTION;
         block = block->next)
        add_block(excerpt, block, 0, 0);
    if (note->remark)
        add_block(excerpt, create_leaf(excerpt, slice_of(note->remark), FONT_ROMAN), 0, 0);
}

void excerpt_render(struct arena *arena, const struct compile_options *options,
                    const struct explain_request *request, struct note *note)
{
    struct document *document = &note->page->document;
    struct excerpt excerpt = {.arena = arena, .settings = first_settings(document->root)};
    gather(&excerpt, note);
    const size_t count = request->wants_full ? excerpt.blocks.count : count_shown(&excerpt, note);
    note->is_cut = count < excerpt.blocks.count;
    excerpt.blocks.count = count;
    add_picks(&excerpt, &note->picks);

    struct compile_options look = *options;
    struct node *root = create(&excerpt, NODE_DOCUMENT, 0);
    if (request->wants_data) {
        look.format_options.width = UNWRAPPED_WIDTH;
        append_blocks(&excerpt, root);
    } else {
        root->indent = TAG_MARGIN;
        struct node *last = append_blocks(&excerpt, append_tags(&excerpt, root, note->tag));
        if (note->is_cut)
            mark_cut(&excerpt, last);
    }
    note->text = render(arena, document, &look, root);
}
