/* Lists. Markdown has none for definitions, so a term is the first paragraph of a bullet. */
#include "base/ascii.h"
#include "markdown/writer.h"

static int number_of(struct markdown *markdown, const struct node *item)
{
    enum { LARGEST_BEFORE_DIGIT = 99999999 };
    const struct slice tag =
        node_item_tag(item) ? node_text(markdown->arena, item->child) : SLICE("");
    int number = 0;
    for (size_t i = 0; i < tag.length && number <= LARGEST_BEFORE_DIGIT; i++)
        if (ascii_is_digit(tag.data[i]))
            number = number * 10 + tag.data[i] - '0';
    return number;
}

static struct slice next_marker(struct markdown *markdown, const struct node *item)
{
    if (item->parent->variant != LIST_NUMBERS)
        return SLICE("- ");
    struct numbering *last = &markdown->last_number;
    const int number = number_of(markdown, item);
    if (last->block_count != markdown->block_count || last->indent != markdown->prefix.length)
        last->has_parenthesis = false;
    else if (number != last->number + 1)
        last->has_parenthesis = !last->has_parenthesis;
    last->number = number;
    return arena_format(markdown->arena, "%d%c ", number, last->has_parenthesis ? ')' : '.');
}

/* Terms that follow each other closely share the body of the last. Returns that item. */
static const struct node *add_terms(struct markdown *markdown, const struct node *item)
{
    for (;; item = item->next) {
        markdown_collect_break(&markdown->prose);
        if (node_item_tag(item))
            markdown_collect(markdown, item->child, PLACE_PARAGRAPH);
        if (node_item_body(item) || !item->next || item->next->space > 0)
            break;
    }
    markdown_flush(markdown);
    return item;
}

static bool continues_list(const struct node *node, const struct node *list)
{
    return node && node->kind == NODE_DISPLAY && node->indent > list->indent;
}

/* Writes a bare "3." for an item with no text, or Markdown would number the next item 3. */
static void keep_number(struct markdown *markdown)
{
    struct buffer *prefix = &markdown->prefix;
    prefix->length -= 2;
    buffer_append_byte(&markdown->markup, prefix->data[prefix->length]);
    markdown_write_block(markdown);
}

static bool is_tight(const struct node *list)
{
    for (const struct node *item = list->child; item; item = item->next) {
        const struct node *body = node_item_body(item);
        if (list->variant == LIST_DEFINITIONS ? body != NULL
                                              : !body || body->next || body->kind != NODE_PARAGRAPH)
            return false;
    }
    return true;
}

/* Returns the last item that it has dealt with. */
static const struct node *add_item(struct markdown *markdown, const struct node *item, int margin)
{
    const struct node *list = item->parent;
    const size_t indent = markdown->prefix.length;
    const size_t blocks_before = markdown->block_count;
    buffer_append(&markdown->prefix, next_marker(markdown, item));
    const struct numbering numbering = markdown->last_number;
    if (list->variant == LIST_DEFINITIONS)
        item = add_terms(markdown, item);
    markdown_add_blocks(markdown, node_item_body(item), margin + list->indent + item->indent);
    for (const struct node *next = list->next; !item->next && continues_list(next, list);
         next = next->next)
        markdown_add_block(markdown, next, margin);
    markdown_flush(markdown);
    if (list->variant == LIST_NUMBERS) {
        if (markdown->block_count == blocks_before)
            keep_number(markdown);
        markdown->last_number = (struct numbering){numbering.number, numbering.has_parenthesis,
                                                   markdown->block_count, indent};
    }
    markdown->prefix.length = indent;
    return item;
}

const struct node *markdown_add_list(struct markdown *markdown, const struct node *list, int margin)
{
    markdown_flush(markdown);
    const size_t blocks_before = markdown->block_count;
    const bool has_blank_lines = !is_tight(list);
    for (const struct node *item = list->child; item; item = item->next) {
        if (markdown->block_count > blocks_before)
            markdown->wants_blank_line = has_blank_lines;
        item = add_item(markdown, item, margin);
    }
    markdown->wants_blank_line = markdown->block_count > 0;
    const struct node *last = list;
    while (list->child && continues_list(last->next, list))
        last = last->next;
    return last;
}
