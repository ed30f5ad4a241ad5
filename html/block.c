/* Sections, displays, paragraphs and preformatted text. */
#include "base/integer.h"
#include "html/writer.h"
#include "tree/spaced.h"

enum { WIDEST_MARGIN = 80, SHORTEST_RULE = 20 * UNITS_PER_EN };

void html_write_classes(struct html_writer *writer, const char *const *classes, size_t count)
{
    bool has_class = false;
    for (size_t i = 0; i < count; i++) {
        if (!classes[i])
            continue;
        output_write(writer->output, has_class ? SLICE(" ") : SLICE(" class=\""));
        html_put(writer, classes[i]);
        has_class = true;
    }
    if (has_class)
        output_byte(writer->output, '"');
}

const char *html_space_class(int space)
{
    return space > 0 ? "Pp" : NULL;
}

static const char *alignment_class(const struct node *leaf)
{
    const struct settings *settings = leaf->settings;
    if (!settings || (leaf->kind == NODE_PREFORMATTED && !settings->aligns_unfilled))
        return NULL;
    return settings->alignment == ALIGN_CENTER  ? "center"
           : settings->alignment == ALIGN_RIGHT ? "right"
                                                : NULL;
}

/* A line that is only a rule, as from `\l'6i'`. */
static bool is_rule(const struct node *leaf)
{
    const struct node *line = leaf->child;
    return line && !line->next && line->kind == NODE_MOTION && line->amount >= SHORTEST_RULE &&
           (slice_is(line->text, "_") || slice_is(line->text, "─") || slice_is(line->text, "-"));
}

static bool is_code(const struct node *node)
{
    return node && (node->kind == NODE_PREFORMATTED || spaced_has_columns(node)) &&
           !alignment_class(node) && !is_rule(node);
}

/* Writes a leaf, and those after it that continue its line. Returns the block after them. */
static const struct node *write_running_text(struct html_writer *writer, const struct node *leaf)
{
    writer->line_is_started = false;
    do {
        html_write_leaf(writer, leaf, FONT_ROMAN);
        leaf = leaf->next;
    } while (leaf && node_is_leaf(leaf) && leaf->flags & NODE_RUNS_ON);
    return leaf;
}

static const struct node *write_paragraph(struct html_writer *writer, const struct node *leaf)
{
    struct tabbed tabbed;
    if (tabbed_find(&writer->context->arena, leaf, &tabbed)) {
        html_write_tabbed(writer, leaf, &tabbed);
        return tabbed.last->next;
    }
    const struct node *parent = leaf->parent;
    const bool opens_section = parent->kind == NODE_SECTION && parent->child->next == leaf;
    HTML_OPEN(writer, "p", html_space_class(leaf->space + opens_section),
              node_first_indent(leaf) < 0 ? "HP" : NULL, node_first_indent(leaf) > 0 ? "ti" : NULL,
              html_indent_class(writer, leaf->indent + integer_min(node_first_indent(leaf), 0)),
              alignment_class(leaf));
    html_note_indent(writer, leaf->indent);
    const struct node *next = write_running_text(writer, leaf);
    html_put(writer, "</p>\n");
    return next;
}

/*
 * A listing is several leaves in the tree if it has blank lines or `.in` requests. They become one
 * <pre>, in which spaces stand for the differences between their indents.
 */
static const struct node *write_code(struct html_writer *writer, const struct node *first)
{
    const struct node *leaf = first;
    int least = first->indent;
    for (; is_code(leaf); leaf = leaf->next)
        least = integer_min(least, leaf->indent + integer_min(node_first_indent(leaf), 0));
    const struct node *const end = leaf;
    html_put(writer, "<pre");
    HTML_CLASS_ATTRIBUTE(writer, html_space_class(first->space), html_indent_class(writer, least));
    html_end_scrolling_tag(writer, first, end);
    writer->is_preformatted = true;
    for (leaf = first; leaf != end; leaf = leaf->next) {
        const int start = leaf->indent + node_first_indent(leaf) - least;
        writer->margin = integer_min((leaf->indent - least) / UNITS_PER_EN, WIDEST_MARGIN);
        if (leaf == first || !(leaf->flags & NODE_RUNS_ON)) {
            const int blanks = integer_clamp(leaf->space / UNITS_PER_LINE, 0, MOST_BLANK_LINES);
            output_repeat(writer->output, '\n', leaf == first ? 0 : (size_t)blanks + 1);
            output_repeat(writer->output, ' ',
                          (size_t)integer_clamp(start / UNITS_PER_EN, 0, WIDEST_MARGIN));
            writer->column = 0;
            writer->line_is_started = false;
        }
        html_write_leaf(writer, leaf, FONT_MONOSPACE);
    }
    writer->is_preformatted = false;
    html_put(writer, "</pre>\n");
    return leaf;
}

static void write_heading(struct html_writer *writer, const struct node *heading)
{
    const struct anchor *anchor = anchors_of_node(&writer->page->anchors, heading);
    const bool is_main = heading->parent->variant == 1;
    if (!anchor)
        return;
    html_put(writer, is_main ? "<h1 class=\"Sh\" id=\"" : "<h2 class=\"Ss\" id=\"");
    html_escape(writer->output, anchor->id);
    writer->in_link = !html_holds_link(heading);
    if (writer->in_link) {
        html_put(writer, "\"><a class=\"permalink\" href=\"#");
        html_escape(writer->output, anchor->id);
    }
    html_put(writer, "\">");
    writer->line_is_started = false;
    html_write_leaf(writer, heading, FONT_BOLD);
    html_put(writer, writer->in_link ? "</a>" : "");
    html_put(writer, is_main ? "</h1>\n" : "</h2>\n");
    writer->in_link = false;
}

static void write_section(struct html_writer *writer, const struct node *section)
{
    if (section->variant == 1)
        writer->in_synopsis = section->section.shows_usage;
    html_put(writer,
             section->variant == 1 ? "<section class=\"Sh\">\n" : "<section class=\"Ss\">\n");
    html_write_blocks(writer, section->child);
    html_put(writer, "</section>\n");
}

static void write_display(struct html_writer *writer, const struct node *display)
{
    const bool hangs = display->variant == DISPLAY_HANGING || display->variant == DISPLAY_SYNOPSIS;
    if (!display->child)
        return;
    HTML_OPEN(writer, "div", "Bd", html_space_class(display->space),
              hangs ? NULL : html_indent_class(writer, display->indent));
    html_write_blocks(writer, display->child);
    html_put(writer, "</div>\n");
}

void html_write_blocks(struct html_writer *writer, const struct node *first)
{
    static void (*const writers[NODE_KIND_COUNT])(struct html_writer *, const struct node *) = {
        [NODE_SECTION] = write_section, [NODE_DISPLAY] = write_display,
        [NODE_LIST] = html_write_list,  [NODE_TABLE] = html_write_table,
        [NODE_HEADING] = write_heading,
    };
    struct indents *const outer = writer->indents;
    struct indents indents = {0};
    writer->indents = &indents;
    for (const struct node *node = first; node;) {
        if (writers[node->kind]) {
            writers[node->kind](writer, node);
            node = node->next;
        } else if (!node_is_leaf(node)) {
            html_write_blocks(writer, node->child);
            node = node->next;
        } else if (!node->child) {
            node = node->next;
        } else if (is_rule(node)) {
            html_put(writer, "<hr>\n");
            node = node->next;
        } else {
            node = is_code(node) ? write_code(writer, node) : write_paragraph(writer, node);
        }
    }
    writer->indents = outer;
}

static bool needs_no_element(struct html_writer *writer, const struct node *first)
{
    struct tabbed tabbed;
    if (first->kind == NODE_PARAGRAPH)
        return !is_code(first) && !tabbed_find(&writer->context->arena, first, &tabbed);
    /* In a cell, one unfilled line is only text. Several are a listing. */
    if (!node_is_leaf(first) || first->parent->kind != NODE_CELL)
        return false;
    for (const struct node *node = first->child; node; node = node->next)
        if (node->kind == NODE_BREAK && node->next)
            return false;
    return true;
}

void html_write_body(struct html_writer *writer, const struct node *first)
{
    const bool is_bare = first && needs_no_element(writer, first);
    html_write_blocks(writer, is_bare ? write_running_text(writer, first) : first);
}
