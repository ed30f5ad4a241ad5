/* Headings and paragraphs, and the writing of finished blocks. */
#include "markdown/writer.h"
#include "tree/spaced.h"

static void write_line(struct markdown *markdown, struct slice line)
{
    struct buffer *prefix = &markdown->prefix;
    if (line.length && prefix->length) {
        output_write(markdown->output, buffer_slice(prefix));
        memset(prefix->data, ' ', prefix->length);
    }
    output_write(markdown->output, line);
    output_byte(markdown->output, '\n');
}

void markdown_write_block(struct markdown *markdown)
{
    struct slice rest = buffer_slice(&markdown->markup);
    if (!rest.length)
        return;
    if (markdown->wants_blank_line)
        output_byte(markdown->output, '\n');
    while (rest.length &&
           markdown_spend(markdown, markdown->prefix.length, markdown->document->root))
        write_line(markdown, slice_split(&rest, '\n'));
    markdown->markup.length = 0;
    markdown->wants_blank_line = true;
    markdown->block_count++;
}

void markdown_flush(struct markdown *markdown)
{
    markdown_render_code(markdown);
    markdown_render_prose(markdown, PLACE_PARAGRAPH);
    markdown_write_block(markdown);
}

static void add_heading(struct markdown *markdown, const struct node *heading)
{
    markdown_flush(markdown);
    markdown_collect(markdown, heading, PLACE_HEADING);
    if (!markdown->prose.text.length)
        return;
    buffer_append(&markdown->markup, heading->parent->variant > 1 ? SLICE("### ") : SLICE("## "));
    markdown_render_prose(markdown, PLACE_HEADING);
    markdown_write_block(markdown);
}

static bool is_code(const struct node *leaf)
{
    return leaf->kind == NODE_PREFORMATTED ||
           (leaf->parent->kind == NODE_DISPLAY && leaf->parent->variant == DISPLAY_LITERAL);
}

static void add_space(struct markdown *markdown, int space)
{
    if (space <= 0)
        return;
    if (markdown->code.length)
        buffer_append_byte(&markdown->code, '\n');
    else
        markdown_flush(markdown);
}

/* With no blank line between them, two leaves are one paragraph or one block of code. */
static void add_leaf(struct markdown *markdown, const struct node *leaf, int margin)
{
    const bool keeps_columns = is_code(leaf) || spaced_has_columns(leaf);
    if (keeps_columns ? markdown->prose.text.length : markdown->code.length)
        markdown_flush(markdown);
    if (keeps_columns) {
        markdown_collect_code(markdown, leaf, margin);
        return;
    }
    if (!(leaf->flags & NODE_RUNS_ON))
        markdown_collect_break(&markdown->prose);
    markdown_collect(markdown, leaf, PLACE_PARAGRAPH);
}

void markdown_add_block(struct markdown *markdown, const struct node *node, int margin)
{
    add_space(markdown, node->space);
    if (node->kind == NODE_HEADING)
        add_heading(markdown, node);
    else if (node_is_leaf(node))
        add_leaf(markdown, node, margin);
    else if (node->kind == NODE_TABLE)
        markdown_add_table(markdown, node, margin + node->indent);
    else
        markdown_add_blocks(markdown, node->child, margin + node->indent);
    /* In a synopsis the tag is a command's name, and its arguments follow on the same line. */
    if (node->kind == NODE_TAG && !markdown->prose.pending)
        markdown_collect_text(&markdown->prose, SLICE(" "), STYLE_PLAIN, NULL);
}

static bool has_markers(const struct node *node)
{
    return node->kind == NODE_LIST && node->variant != LIST_PLAIN && node->variant != LIST_SYNOPSIS;
}

void markdown_add_blocks(struct markdown *markdown, const struct node *first, int margin)
{
    for (const struct node *node = first; node; node = node->next) {
        struct tabbed tabbed;
        if (has_markers(node)) {
            node = markdown_add_list(markdown, node, margin);
        } else if (!is_code(node) && tabbed_find(markdown->arena, node, &tabbed)) {
            markdown_add_tabbed(markdown, node, &tabbed);
            node = tabbed.last;
        } else {
            markdown_add_block(markdown, node, margin);
        }
    }
}
