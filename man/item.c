/*
 * Making a list item of a line that defines a term. Each function takes a leaf that starts with
 * such a line, and first cuts it into siblings: the term, and then the leaves of its text.
 */
#include "base/integer.h"
#include "man/infer.h"
#include "tree/edit.h"
#include "tree/walk.h"

static bool is_unfilled(const struct node *leaf)
{
    return leaf->kind == NODE_PREFORMATTED;
}

/* Replaces the blanks at the start of the leaf by an indent, if that leaves the line as it is. */
static void indent_first_line(struct node *leaf)
{
    const int width = man_blank_width(leaf->child, leaf->settings);
    const struct node *mark = man_skip_blank_nodes(leaf->child);
    /* Spaces within filled text stretch when the line is justified. */
    if (width <= 0 || !mark || man_has_later_tab(leaf->child) ||
        (!is_unfilled(leaf) && (leaf->child->kind == NODE_TEXT || mark->kind != NODE_TEXT ||
                                slice_starts_with(mark->text, " "))))
        return;
    man_drop_leading_blanks(&leaf->child);
    if (!(leaf->flags & NODE_HAS_FIRST_INDENT))
        leaf->first_indent = 0;
    leaf->first_indent += width;
    leaf->flags |= NODE_HAS_FIRST_INDENT;
}

static void make_prose(struct node *leaf, int indent)
{
    leaf->kind = NODE_PARAGRAPH;
    leaf->flags |= NODE_UNFILLED;
    leaf->indent = indent;
}

/*
 * In unfilled text, an entry goes on for as long as the lines are indented by more than its term
 * is. Each run of lines with the same indent becomes a paragraph that has it in place of the
 * blanks. `leaf` has the first line of the text, which is `width` from `margin`. Returns the last
 * paragraph.
 */
static struct node *take_indented_lines(struct arena *arena, struct node *leaf, int margin,
                                        int term_width, int width)
{
    enum { MOST_PARAGRAPHS = 64 }; /* Each cut takes time in proportion to what is left. */
    const struct settings *settings = leaf->settings;
    int paragraphs = 1;
    make_prose(leaf, margin + width);
    for (struct node **link = &leaf->child; *link;) {
        struct node *node = *link;
        if (node->kind == NODE_SETTINGS)
            settings = node->settings;
        node->font &= (uint8_t)~FONT_MONOSPACE; /* The usage message was code, but this is prose. */
        if (node->kind != NODE_BREAK || node->variant != BREAK_PLAIN || !node->next) {
            link = &node->next;
            continue;
        }
        const int next_width = man_blank_width(node->next, settings);
        if (next_width <= term_width || man_has_later_tab(node->next) ||
            paragraphs == MOST_PARAGRAPHS) {
            struct node *rest = man_cut(arena, leaf, link, settings);
            rest->kind = NODE_PREFORMATTED;
            rest->flags = 0;
            rest->indent = margin;
            break;
        }
        man_drop_leading_blanks(&node->next);
        link = &node->next;
        if (next_width != width || node->amount) {
            paragraphs++;
            leaf = man_cut_at(arena, leaf, node);
            leaf->indent = margin + (width = next_width);
            link = &leaf->child;
        }
    }
    return leaf;
}

/* The text is beside the term, in a column. */
static struct item_parts cut_columns(struct arena *arena, struct node *term, struct node *text)
{
    const int margin = term->indent;
    const int term_width = man_blank_width(term->child, term->settings);
    const int column = man_measure(term);
    if (column < 0 || term->flags & NODE_HAS_FIRST_INDENT || text->child->gap ||
        man_has_later_tab(text->child))
        return (struct item_parts){term, take_indented_lines(arena, text, margin, term_width, 0),
                                   ITEM_JOINED};
    man_drop_trailing_blanks(term);
    return (struct item_parts){term, take_indented_lines(arena, text, margin, term_width, column),
                               ITEM_BESIDE};
}

struct item_parts man_cut_beside(struct flat *flat, struct node *leaf, size_t text_start)
{
    struct node *text = man_cut_at(flat->arena, leaf, flat_split(flat, text_start));
    if (is_unfilled(leaf))
        return cut_columns(flat->arena, leaf, text);
    return (struct item_parts){leaf, text, ITEM_JOINED};
}

struct item_parts man_cut_below(struct arena *arena, struct node *leaf,
                                const struct node *line_break)
{
    struct node *text = man_cut_at(arena, leaf, line_break);
    if (!is_unfilled(leaf)) {
        indent_first_line(text);
        return (struct item_parts){leaf, text, ITEM_BELOW};
    }
    int width = 0;
    if (!man_has_later_tab(text->child)) {
        width = man_blank_width(text->child, text->settings);
        man_drop_leading_blanks(&text->child);
    }
    const int term_width = man_blank_width(leaf->child, leaf->settings);
    return (struct item_parts){
        leaf, take_indented_lines(arena, text, leaf->indent, term_width, width), ITEM_BELOW};
}

int man_body_indent(const struct item_parts *parts)
{
    if (parts->last == parts->term || parts->style == ITEM_JOINED)
        return parts->term->indent;
    return integer_max(parts->term->indent, parts->term->next->indent);
}

struct node *man_make_item(struct arena *arena, struct item_parts parts)
{
    struct node *tag = parts.term;
    const int margin = tag->indent + integer_min(node_first_indent(tag), 0);
    const int indent = man_body_indent(&parts);
    const int space = tag->space;
    if (parts.style != ITEM_JOINED)
        indent_first_line(tag);
    tag->flags |= NODE_IMPLIED | (is_unfilled(tag) ? NODE_UNFILLED : 0);
    tag->kind = NODE_TAG;
    tag->space = 0;
    for (struct node *node = tag; node != parts.last->next; node = node->next)
        node->indent -= indent;
    struct node *item = node_wrap(arena, tag, parts.last, NODE_ITEM, (int)parts.style);
    item->indent = indent - margin;
    item->space = space;
    struct node *list = node_wrap(arena, item, item, NODE_LIST, LIST_DEFINITIONS);
    list->indent = margin;
    return list;
}
