/* Fenced code: unfilled text, with its columns kept and its fonts dropped. */
#include "base/integer.h"
#include "base/unicode.h"
#include "markdown/writer.h"
#include "tree/walk.h"

enum { WIDEST_SPACE = 200 };

struct code_line {
    struct markdown *markdown;
    const struct settings *settings;
    int indent, column; /* The column counts from the indent. */
    struct script_marks scripts;
};

static void add_spaces(struct code_line *line, int count, const struct node *node)
{
    count = integer_min(count, WIDEST_SPACE);
    if (count <= 0 || !markdown_spend(line->markdown, (size_t)count, node))
        return;
    markdown_repeat(&line->markdown->code, ' ', (size_t)count);
    line->column = integer_min(line->column + count, UNITS_MOST);
}

static void start_line(struct code_line *line, int indent, const struct node *node)
{
    add_spaces(line, indent, node);
    line->column = 0;
    line->scripts = (struct script_marks){0};
}

static void end_line(struct buffer *code)
{
    while (slice_last(buffer_slice(code)) == ' ')
        code->length--;
    if (code->length)
        buffer_append_byte(code, '\n');
}

static void add_text(struct code_line *line, const struct node *node)
{
    const size_t width =
        node->flags & NODE_ASCII ? node->text.length : unicode_text_width(node->text);
    buffer_append(&line->markdown->code, node->text);
    line->column = integer_clamp((int64_t)line->column + (int64_t)width, 0, UNITS_MOST);
}

static int tab_width(const struct code_line *line, const struct node *tab)
{
    return units_to_ens(tabbed_distance(line->settings, line->column * UNITS_PER_EN, tab));
}

static void add_atom(struct code_line *line, const struct node *node)
{
    if (node->kind == NODE_TEXT) {
        add_text(line, node);
    } else if (node->kind == NODE_TAB) {
        add_spaces(line, tab_width(line, node), node);
    } else if (node_pads_field(node)) {
        add_spaces(line, node->variant == FIELD_END ? tab_width(line, node) : 1, node);
    } else if (node->kind == NODE_SPACE ||
               (node->kind == NODE_MOTION && node->variant == MOTION_RELATIVE)) {
        add_spaces(line, units_to_ens(node->amount), node);
    } else if (node->kind == NODE_MOTION && node->variant == MOTION_ABSOLUTE) {
        add_spaces(line, units_to_ens(node->amount) - line->column, node);
    } else if (node->kind == NODE_SETTINGS) {
        line->settings = node->settings;
    } else if (node->kind == NODE_BREAK && node->variant != BREAK_DEFERRED) {
        end_line(&line->markdown->code);
        if (node->amount > 0)
            end_line(&line->markdown->code);
        start_line(line, line->indent, node);
    }
}

void markdown_collect_code(struct markdown *markdown, const struct node *leaf, int margin)
{
    struct code_line line = {.markdown = markdown,
                             .settings = leaf->settings,
                             .indent = units_to_ens(margin + leaf->indent)};
    const int first_indent =
        leaf->flags & NODE_HAS_FIRST_INDENT ? units_to_ens(leaf->first_indent) : 0;
    start_line(&line, line.indent + first_indent, leaf);
    for (const struct node *node = leaf->child; node; node = node_following(node, leaf)) {
        add_spaces(&line, node->gap != GAP_NONE, node);
        if (node->kind == NODE_MOTION)
            buffer_append(&markdown->code, markdown_mark_script(&line.scripts, node));
        add_atom(&line, node);
    }
    end_line(&markdown->code);
}

static size_t common_indent(struct slice code)
{
    size_t least = SIZE_MAX;
    while (code.length) {
        const struct slice line = slice_split(&code, '\n');
        size_t indent = 0;
        while (indent < line.length && indent < least && line.data[indent] == ' ')
            indent++;
        if (line.length)
            least = indent;
    }
    return least;
}

void markdown_render_code(struct markdown *markdown)
{
    enum { SHORTEST_FENCE = 3 };
    struct buffer *markup = &markdown->markup;
    struct slice code = buffer_slice(&markdown->code);
    markdown->code.length = 0;
    while (slice_last(code) == '\n')
        code.length--;
    if (!code.length)
        return;
    const size_t indent = common_indent(code);
    const size_t backticks = markdown_count_backticks(code);
    const size_t fence = backticks < SHORTEST_FENCE ? SHORTEST_FENCE : backticks + 1;
    markdown_repeat(markup, '`', fence);
    buffer_append(markup,
                  slice_starts_with(slice_trim(code), "#include") ? SLICE("c\n") : SLICE("\n"));
    while (code.length) {
        const struct slice line = slice_split(&code, '\n');
        buffer_append(markup, slice_drop(line, line.length ? indent : 0));
        buffer_append_byte(markup, '\n');
    }
    markdown_repeat(markup, '`', fence);
}
