/* Lines whose tabs make columns, as a table. */
#include "html/writer.h"

/* The lines of a paragraph that come before or after the rows. */
static void write_lines(struct html_writer *writer, const struct node *first,
                        const struct node *end)
{
    if (first == end)
        return;
    html_put(writer, "<p>");
    writer->line_is_started = false;
    html_write_inlines(writer, first, end);
    html_put(writer, "</p>\n");
}

static void write_cell(struct html_writer *writer, const struct tabbed_cell *cell)
{
    static const char *const alignments[] = {NULL, "center", "right", NULL};
    html_put(writer, "<td");
    if (cell->column_span > 1)
        output_format(writer->output, " colspan=\"%zu\"", cell->column_span);
    HTML_CLASSES(writer, alignments[cell->stop.alignment]);
    writer->line_is_started = false;
    writer->baseline = (struct baseline){0};
    html_write_inlines(writer, cell->first, cell->end);
    html_put(writer, "</td>");
}

void html_write_tabbed(struct html_writer *writer, const struct node *paragraph,
                       const struct tabbed *tabbed)
{
    HTML_OPEN(writer, "div", "Bd", html_space_class(paragraph->space),
              html_indent_class(writer, paragraph->indent));
    html_start_leaf(writer, paragraph, FONT_ROMAN);
    write_lines(writer, paragraph->child, tabbed->before);
    html_put(writer, "<div class=\"scroll\"");
    html_end_scrolling_tag(writer, paragraph, tabbed->last->next);
    html_put(writer, "<table class=\"tabbed\">\n");
    for (size_t i = 0; i < tabbed->cells.count; i++) {
        const struct tabbed_cell *cell = &tabbed->cells.items[i];
        if (!cell->column)
            html_put(writer, "<tr>");
        write_cell(writer, cell);
        if (cell->column + cell->column_span == tabbed->column_count)
            html_put(writer, "</tr>\n");
    }
    html_put(writer, "</table></div>\n");
    write_lines(writer, tabbed->after, NULL);
    html_put(writer, "</div>\n");
}
