/*
 * Figures as inline SVG. Sizes are in ems, so that a figure grows with the text around it, and all
 * is said in attributes, as a Content-Security-Policy may forbid styles.
 */
#include "base/figure.h"
#include "html/writer.h"
#include "tree/walk.h"

enum { POINTS_PER_INCH = 72 };

static double units_of_size(int size)
{
    return (double)integer_max(NORMAL_SIZE + size, 1) * UNITS_PER_INCH / POINTS_PER_INCH;
}

/* To two decimals. printf's would follow the locale of a program that uses the library. */
static void write_number(struct html_writer *writer, const char *before, double number)
{
    const double size = number < 0 ? -number : number;
    const long long hundredths = size < INT32_MAX ? ((long long)(size * 1000) + 5) / 10 : 0;
    output_format(writer->output, "%s%s%lld", before, number < 0 && hundredths ? "-" : "",
                  hundredths / 100);
    if (hundredths % 100)
        output_format(writer->output, ".%02lld", hundredths % 100);
}

static void write_point(struct html_writer *writer, const char *before, struct figure_point point)
{
    write_number(writer, before, point.x);
    write_number(writer, " ", point.y);
}

static void write_length(struct html_writer *writer, const char *name, double units)
{
    output_format(writer->output, " %s=", name);
    write_number(writer, "\"", units / units_of_size(0));
    html_put(writer, "em\"");
}

static void write_color(struct html_writer *writer, const char *name, uint32_t color)
{
    if (color)
        output_format(writer->output, " %s=\"#%06x\"", name,
                      (unsigned)(color & ~(uint32_t)COLOR_SET));
    else
        output_format(writer->output, " %s=\"currentColor\"", name);
}

static void write_shape(struct html_writer *writer, const struct figure_shape *shape)
{
    write_point(writer, "<path d=\"M", shape->start);
    for (size_t i = 0; i < shape->segments.count; i++) {
        const struct figure_segment *segment = &shape->segments.items[i];
        if (segment->is_curve) {
            write_point(writer, "C", segment->controls[0]);
            write_point(writer, " ", segment->controls[1]);
        }
        write_point(writer, segment->is_curve ? " " : "L", segment->end);
    }
    html_put(writer, shape->is_closed ? "Z\"" : "\"");
    write_color(writer, shape->is_filled ? "fill" : "stroke", shape->color);
    if (!shape->is_filled)
        write_number(writer, " stroke-width=\"", shape->thickness);
    html_put(writer, shape->is_filled ? "/>" : "\"/>");
}

static void write_label(struct html_writer *writer, const struct figure_label *label)
{
    static const char anchors[][8] = {"start", "middle", "end", "start"};
    write_number(writer, "<text x=\"", label->place.x);
    write_number(writer, "\" y=\"", label->place.y);
    output_format(writer->output, "\" text-anchor=\"%s\">", anchors[label->alignment]);
    for (size_t i = 0; i < label->runs.count; i++) {
        const struct figure_run *run = &label->runs.items[i];
        write_number(writer, "<tspan font-size=\"", units_of_size(run->size));
        html_put(writer, "\"");
        write_color(writer, "fill", run->color);
        html_put(writer, run->font & FONT_BOLD ? " font-weight=\"bold\"" : "");
        html_put(writer, run->font & FONT_ITALIC ? " font-style=\"italic\"" : "");
        html_put(writer, run->font & FONT_MONOSPACE ? " font-family=\"monospace\">" : ">");
        html_escape(writer->output, run->text);
        html_put(writer, "</tspan>");
    }
    html_put(writer, "</text>");
}

/* Finishes the start tag of an svg element that is as large as the figure, and writes the rest. */
static void write_drawing(struct html_writer *writer, const struct figure *figure)
{
    const struct figure_point size = {figure->most.x - figure->least.x,
                                      figure->most.y - figure->least.y};
    write_length(writer, "width", size.x);
    write_length(writer, "height", size.y);
    write_point(writer, " viewBox=\"", figure->least);
    write_point(writer, " ", size);
    html_put(writer, "\" overflow=\"visible\" fill=\"none\" stroke-linecap=\"round\" "
                     "stroke-linejoin=\"round\">");
    for (size_t i = 0; i < figure->shapes.count; i++)
        write_shape(writer, &figure->shapes.items[i]);
    for (size_t i = 0; i < figure->labels.count; i++)
        write_label(writer, &figure->labels.items[i]);
    html_put(writer, "</svg>");
}

/*
 * A drawing within a line may reach anywhere around it. The element that holds it stands on the
 * baseline, and is as wide as the text moves on. A second, empty one makes room below the line.
 */
static void write_in_line(struct html_writer *writer, const struct figure *figure)
{
    const double height = figure->least.y < -1 ? -figure->least.y : 1;
    write_length(writer, "width", integer_max(figure->advance, 1));
    write_length(writer, "height", height);
    html_put(writer, " overflow=\"visible\"><svg");
    write_length(writer, "x", figure->least.x);
    write_length(writer, "y", height + figure->least.y);
    write_drawing(writer, figure);
    html_put(writer, "</svg><svg class=\"depth\" width=\"0\"");
    write_length(writer, "height", units_of_size(0) + (figure->most.y > 0 ? figure->most.y : 0));
    html_put(writer, "></svg>");
}

void html_write_figure(struct html_writer *writer, const struct node *node)
{
    const size_t start = output_position(writer->output);
    if (!html_spend(writer, 0, node))
        return;
    for (const struct node *inner = node; inner; inner = node_following(inner, node))
        if (inner->kind == NODE_ANCHOR)
            html_write_target(writer, inner);
    html_put(writer,
             node->figure->is_picture ? "<svg class=\"picture\"" : "<svg class=\"drawing\"");
    if (node->figure->is_picture)
        write_drawing(writer, node->figure);
    else
        write_in_line(writer, node->figure);
    html_spend(writer, output_position(writer->output) - start, node);
    writer->line_is_started = true;
}
