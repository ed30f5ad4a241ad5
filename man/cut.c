/* Cutting a leaf into several, which a terminal sets exactly as it would set the one. */
#include "man/infer.h"
#include "tree/edit.h"

struct node *man_cut(struct arena *arena, struct node *leaf, struct node **link,
                     const struct settings *settings)
{
    struct node *first = *link;
    struct node *rest = node_create(arena, leaf->kind, 0, first->position);
    rest->indent = leaf->indent;
    rest->settings = settings;
    rest->flags = leaf->flags & NODE_UNFILLED;
    if (first->kind == NODE_BREAK)
        rest->space = first->amount;
    else
        rest->flags |= NODE_RUNS_ON;
    node_adopt(rest, first->kind == NODE_BREAK ? first->next : first);
    *link = NULL;
    node_insert_after(leaf, rest);
    return rest;
}

struct node *man_cut_at(struct arena *arena, struct node *leaf, const struct node *first)
{
    const struct settings *settings = leaf->settings;
    struct node **link = &leaf->child;
    for (; (*link)->next && *link != first; link = &(*link)->next)
        if ((*link)->kind == NODE_SETTINGS)
            settings = (*link)->settings;
    return man_cut(arena, leaf, link, settings);
}

/* Where the line has got to after the node, or -1 if that is not plain to see. */
static int position_after(const struct node *node, int position, const struct settings *settings)
{
    struct tab_stop stop;
    /* After \c, tabs count from the start of the next input line. */
    if (node->gap || position < 0 || position > UNITS_MOST || node->font & FONT_UNDERLINED_SPACES ||
        (position && node->flags & NODE_STARTS_LINE))
        return -1;
    if (node->kind == NODE_TEXT)
        return (node->flags & NODE_ASCII || !node->text.length) && node->text.length < LONGEST_TERM
                   ? position + (int)node->text.length * UNITS_PER_EN
                   : -1;
    if (node->kind == NODE_SPACE && node->variant == SPACE_FIXED && node->amount >= 0)
        return position + units_to_ens(node->amount) * UNITS_PER_EN;
    if (node->kind != NODE_TAB || node->text.length || settings->tabs_from_output_line ||
        !tab_stops_next(&settings->tabs, position, &stop) || stop.alignment != ALIGN_LEFT)
        return -1;
    return units_to_ens(stop.position) * UNITS_PER_EN;
}

int man_measure(const struct node *leaf)
{
    int position = 0;
    for (const struct node *node = leaf->child; node; node = node->next)
        position = position_after(node, position, leaf->settings);
    return position;
}

static size_t count_spaces(struct slice text)
{
    size_t count = 0;
    while (count < text.length && text.data[count] == ' ')
        count++;
    return count;
}

static bool is_blank(const struct node *node)
{
    if (node->font & FONT_UNDERLINED_SPACES)
        return false;
    return node->kind == NODE_SPACE || node->kind == NODE_TAB ||
           (node->kind == NODE_TEXT && count_spaces(node->text) == node->text.length);
}

const struct node *man_skip_blank_nodes(const struct node *first)
{
    while (first && is_blank(first))
        first = first->next;
    return first;
}

int man_blank_width(const struct node *first, const struct settings *settings)
{
    int width = 0;
    for (; first && is_blank(first); first = first->next)
        width = position_after(first, width, settings);
    if (width < 0 || !first || first->kind != NODE_TEXT)
        return width;
    const size_t spaces = count_spaces(first->text);
    return spaces < LONGEST_TERM ? width + (int)spaces * UNITS_PER_EN : -1;
}

bool man_has_later_tab(const struct node *first)
{
    for (const struct node *node = man_skip_blank_nodes(first); node && node->kind != NODE_BREAK;
         node = node->next)
        if (node->kind == NODE_TAB || node->kind == NODE_FIELD || node_is_span(node) ||
            (node->kind == NODE_MOTION && node->variant == MOTION_ABSOLUTE))
            return true;
    return false;
}

void man_drop_leading_blanks(struct node **link)
{
    while (*link && (*link)->next && is_blank(*link))
        *link = (*link)->next;
    if (*link && (*link)->kind == NODE_TEXT)
        (*link)->text = slice_drop((*link)->text, count_spaces((*link)->text));
}

void man_drop_trailing_blanks(struct node *leaf)
{
    struct node *last = leaf->child;
    for (struct node *node = last->next; node; node = node->next)
        if (!is_blank(node))
            last = node;
    last->next = NULL;
    while (last->kind == NODE_TEXT && slice_last(last->text) == ' ')
        last->text.length--;
}
