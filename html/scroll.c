/*
 * Listings and tables scroll sideways where the window is too narrow. A keyboard can scroll only
 * what has the focus, so the ones that may not fit on a phone are made stops for the Tab key.
 */
#include "base/integer.h"
#include "html/writer.h"
#include "tree/walk.h"

/* In columns. Bytes stand in for them, which errs on the safe side. */
enum { ALWAYS_FITS = 28, PADDING = 4 };

static int width_of(const struct node *node)
{
    if (node->kind == NODE_TEXT)
        return (node->text.length > ALWAYS_FITS ? ALWAYS_FITS + 1 : (int)node->text.length) +
               (node->gap != GAP_NONE);
    if (node->kind == NODE_SPACE || node->kind == NODE_MOTION)
        return integer_max(node->amount / UNITS_PER_EN, 0);
    return node->kind == NODE_TAB ? 2 * PADDING : node->kind == NODE_CELL ? PADDING : 0;
}

static bool is_wide(const struct node *block)
{
    const enum node_kind line_start = block->kind == NODE_TABLE ? NODE_ROW : NODE_BREAK;
    int width = 0;
    for (const struct node *node = block; node && width <= ALWAYS_FITS;
         node = node_following(node, block))
        width = node->kind == line_start ? 0 : width + width_of(node);
    return width > ALWAYS_FITS;
}

void html_end_scrolling_tag(struct html_writer *writer, const struct node *first,
                            const struct node *end)
{
    while (first != end && !is_wide(first))
        first = first->next;
    html_put(writer, first == end ? ">" : " tabindex=\"0\">");
}
