/* Lists of every kind. */
#include "base/ascii.h"
#include "base/unicode.h"
#include "html/writer.h"
#include "tree/walk.h"

enum { WIDEST_TAG_BESIDE = 20, MOST_DIGITS = 9 };

static bool is_compact(const struct node *list)
{
    for (const struct node *item = list->child; item->next; item = item->next)
        if (item->next->space > 0)
            return false;
    return list->child->next;
}

static bool fits_beside(const struct node *item)
{
    const struct node *tag = node_item_tag(item);
    size_t width = 0;
    if (!tag || !tag->next || item->variant == ITEM_BELOW)
        return false;
    for (const struct node *node = tag; node && width <= WIDEST_TAG_BESIDE;
         node = node_following(node, tag))
        width += (node->kind == NODE_TEXT ? unicode_text_width(node->text) : 0) + (node->gap > 0);
    return width <= WIDEST_TAG_BESIDE && (int)width * UNITS_PER_EN < item->indent;
}

static bool all_fit_beside(const struct node *list)
{
    for (const struct node *item = list->child; item; item = item->next)
        if (!fits_beside(item))
            return false;
    return true;
}

static void write_tag(struct html_writer *writer, const struct node *item)
{
    writer->line_is_started = false;
    writer->in_tag = true;
    if (node_item_tag(item))
        html_write_leaf(writer, item->child, FONT_ROMAN);
    writer->in_tag = false;
}

/* A tag with no body gets no <dd>, so that `-a` and `--all` on two lines share one. */
static void write_definition(struct html_writer *writer, const struct node *item)
{
    if (node_item_tag(item) || item == item->parent->child) {
        html_put(writer, "<dt>");
        write_tag(writer, item);
        html_put(writer, "</dt>\n");
    }
    if (node_item_body(item) || !item->next || item->next->space > 0) {
        html_put(writer, "<dd>");
        html_write_body(writer, node_item_body(item));
        html_put(writer, "</dd>\n");
    }
}

static void write_command(struct html_writer *writer, const struct node *item)
{
    html_put(writer, "<table class=\"Nm\" role=\"presentation\"><tr>\n<td>");
    write_tag(writer, item);
    html_put(writer, "</td>\n<td>");
    html_write_body(writer, node_item_body(item));
    html_put(writer, "</td>\n</tr></table>\n");
}

static size_t number_in(struct slice marker)
{
    size_t number = 0;
    for (size_t i = 0; i < marker.length && i < MOST_DIGITS; i++)
        if (ascii_is_digit(marker.data[i]))
            number = number * 10 + (size_t)(marker.data[i] - '0');
    return number;
}

/*
 * A browser supplies "•" and "1." itself. Any other marker, such as "(a)", is kept in an attribute
 * for the stylesheet to show, since the text may say "see (a)".
 */
static void write_marker(struct html_writer *writer, const struct node *tag, size_t *count)
{
    const struct slice marker = node_text(&writer->context->arena, tag);
    const bool is_numbered = tag->parent->parent->variant == LIST_NUMBERS;
    if (is_numbered && number_in(marker) != ++*count) {
        *count = number_in(marker);
        output_format(writer->output, " value=\"%zu\"", *count);
    }
    if (is_numbered ? slice_last(marker) == '.' : slice_is(marker, "•") || slice_is(marker, "·"))
        return;
    html_put(writer, " data-marker=\"");
    html_escape(writer->output, marker);
    html_put(writer, "\"");
}

static void write_marked_item(struct html_writer *writer, const struct node *item, size_t *count)
{
    const struct node *tag = node_item_tag(item);
    html_put(writer, "<li");
    if (tag)
        write_marker(writer, tag, count);
    html_put(writer, ">");
    for (const struct node *node = tag; node; node = node_following(node, tag))
        if (node->kind == NODE_ANCHOR)
            html_write_target(writer, node);
    html_write_body(writer, node_item_body(item));
    html_put(writer, "</li>\n");
}

void html_write_list(struct html_writer *writer, const struct node *list)
{
    static const struct {
        const char *element, *class;
    } types[] = {
        [LIST_DEFINITIONS] = {"dl", "Bl-tag"}, [LIST_BULLETS] = {"ul", "Bl-bullet"},
        [LIST_NUMBERS] = {"ol", "Bl-enum"},    [LIST_PLAIN] = {"ul", "Bl-item"},
        [LIST_SYNOPSIS] = {"div", "Bd"},
    };
    size_t count = 0;
    if (!list->child)
        return;
    HTML_OPEN(writer, types[list->variant].element, types[list->variant].class,
              html_space_class(list->space + list->child->space),
              html_indent_class(writer, list->indent), is_compact(list) ? "Bl-compact" : NULL,
              list->variant == LIST_DEFINITIONS && all_fit_beside(list) ? "Bl-beside" : NULL);
    html_put(writer, "\n");
    for (const struct node *item = list->child; item; item = item->next) {
        if (list->variant == LIST_DEFINITIONS)
            write_definition(writer, item);
        else if (list->variant == LIST_SYNOPSIS)
            write_command(writer, item);
        else
            write_marked_item(writer, item, &count);
        if (!item->next)
            html_note_indent(writer, list->indent + item->indent);
    }
    html_put(writer, "</");
    html_put(writer, types[list->variant].element);
    html_put(writer, ">\n");
}
