/* The -T tree format: a line to a node. */
#include "dump/tree.h"

#include "base/figure.h"
#include "tree/table.h"
#include "tree/walk.h"

static void write_quoted(struct output *output, const char *label, struct slice text)
{
    output_format(output, "%s\"", label);
    output_write(output, text);
    output_byte(output, '"');
}

static void write_field(struct output *output, const char *label, struct slice value)
{
    if (!value.length)
        return;
    write_quoted(output, label, value);
    output_byte(output, '\n');
}

static void write_metadata(struct output *output, const struct metadata *metadata)
{
    write_field(output, "title = ", metadata->title);
    write_field(output, "section = ", metadata->section);
    write_field(output, "date = ", metadata->date);
    write_field(output, "system = ", metadata->system);
    write_field(output, "volume = ", metadata->volume);
    write_field(output, "architecture = ", metadata->architecture);
    write_field(output, "description = ", metadata->description);
    for (size_t i = 0; i < metadata->names.count; i++) {
        write_quoted(output, "name = ", metadata->names.items[i]);
        output_byte(output, '\n');
    }
    output_byte(output, '\n');
}

static void write_distance(struct output *output, const char *label, int units, int unit)
{
    if (units)
        output_format(output, " %s=%g", label, (double)units / unit);
}

static void write_block(struct output *output, const struct node *node)
{
    write_distance(output, "indent", node->indent, UNITS_PER_EN);
    write_distance(output, "space", node->space, UNITS_PER_LINE);
    if (node->flags & NODE_HAS_FIRST_INDENT)
        write_distance(output, "first", node->first_indent, UNITS_PER_EN);
    if (node->flags & NODE_RUNS_ON)
        output_string(output, " runs-on");
    if (node->kind == NODE_CELL && (node->cell->column_span > 1 || node->cell->row_span > 1))
        output_format(output, " span=%zux%zu", node->cell->column_span, node->cell->row_span);
}

static void write_figure(struct output *output, const struct figure *figure)
{
    static const char alignments[][8] = {"left", "center", "right"};
    output_string(output, figure->is_picture ? " picture" : "");
    for (size_t i = 0; i < figure->shapes.count; i++) {
        const struct figure_shape *shape = &figure->shapes.items[i];
        output_format(output, " %s(%.0f,%.0f", shape->is_filled ? "fill" : "stroke", shape->start.x,
                      shape->start.y);
        for (size_t j = 0; j < shape->segments.count; j++) {
            const struct figure_segment *segment = &shape->segments.items[j];
            output_format(output, " %s%.0f,%.0f", segment->is_curve ? "~" : "", segment->end.x,
                          segment->end.y);
        }
        output_byte(output, ')');
    }
    for (size_t i = 0; i < figure->labels.count; i++) {
        const struct figure_label *label = &figure->labels.items[i];
        output_format(output, " %s(%.0f,%.0f)", alignments[label->alignment], label->place.x,
                      label->place.y);
    }
}

static void write_inline(struct output *output, const struct node *node)
{
    static const char gaps[][20] = {"", " gap", " sentence-gap", " unbreakable-gap"};
    static const char styles[][16] = {"", " italic", " bold", " bold italic"};
    if (node->kind == NODE_TEXT || node->kind == NODE_ANCHOR)
        write_quoted(output, " ", node->text);
    if (node->kind == NODE_LINK || node->kind == NODE_REFERENCE)
        write_quoted(output, " ", node->link->target);
    if (node->kind == NODE_REFERENCE)
        write_quoted(output, " ", node->link->section);
    if (node->kind == NODE_SPACE || node->kind == NODE_MOTION)
        write_distance(output, "by", node->amount, UNITS_PER_EN);
    if (node->kind == NODE_BREAK)
        write_distance(output, "space", node->amount, UNITS_PER_LINE);
    if (node->kind == NODE_TEXT)
        output_format(output, "%s%s", styles[node->font & FONT_BOLD_ITALIC],
                      node->font & FONT_MONOSPACE ? " monospace" : "");
    if (node->kind == NODE_TEXT && node->size)
        output_format(output, " size=%+d", node->size);
    if (node->kind == NODE_FIGURE)
        write_figure(output, node->figure);
    output_string(output, gaps[node->gap]);
}

static void write_node(struct output *output, const struct node *node)
{
    for (const struct node *above = node->parent; above; above = above->parent)
        output_string(output, "  ");
    output_string(output, node_kind_name(node->kind));
    if (node_variant_name(node))
        output_format(output, " %s", node_variant_name(node));
    if (node->kind < NODE_SPAN)
        write_block(output, node);
    else
        write_inline(output, node);
    output_format(output, " @%u:%u\n", node->position.line, node->position.column);
}

/*
 * A link around many paragraphs becomes a node in each, so a small page could repeat a huge address
 * without end. Each copy is charged to the budget.
 */
static bool can_afford(struct context *context, const struct node *node)
{
    return (node->kind != NODE_LINK && node->kind != NODE_REFERENCE) ||
           context_spend(context, node->link->target.length + node->link->section.length,
                         node->position);
}

static void render(struct document *document, const struct format_options *options,
                   struct output *output)
{
    (void)options;
    write_metadata(output, &document->metadata);
    for (const struct node *node = document->root; node && can_afford(&document->context, node);
         node = node_following(node, document->root))
        write_node(output, node);
}

const struct format dump_tree_format = {
    .name = "tree", .device = "utf8", .needs_meaning = true, .render = render};
