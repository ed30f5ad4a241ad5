/* Tables, with their spans, rules and alignment. */
#include "tree/table.h"
#include "base/unicode.h"
#include "html/writer.h"
#include "tree/walk.h"

enum { LONGEST_FRACTION = 16 };

/* What follows the point on which numbers line up. */
struct fraction {
    size_t digits;
    bool has_point;
};

struct grid {
    const struct table *table;
    struct fraction *fractions; /* The longest of each column. */
    bool is_in_head;
};

/* Returns false if the cell has no such point. */
static bool measure_fraction(const struct node *cell, struct fraction *fraction)
{
    bool is_aligned = false;
    *fraction = (struct fraction){0};
    for (const struct node *node = cell; node; node = node_following(node, cell)) {
        is_aligned = is_aligned || (node->kind == NODE_FIELD && node->variant == FIELD_ALIGNMENT);
        if (!is_aligned || node->kind != NODE_TEXT || !node->text.length)
            continue;
        const bool is_point = !fraction->has_point && !fraction->digits && *node->text.data == '.';
        fraction->has_point = fraction->has_point || is_point;
        fraction->digits += unicode_text_width(node->text) - is_point;
    }
    return is_aligned;
}

static void measure_fractions(struct grid *grid, const struct node *row)
{
    for (const struct node *cell = row->child; cell; cell = cell->next) {
        struct fraction fraction;
        if (cell->cell->alignment != CELL_NUMERIC || !measure_fraction(cell, &fraction))
            continue;
        struct fraction *longest = &grid->fractions[cell->cell->column];
        longest->has_point = longest->has_point || fraction.has_point;
        if (fraction.digits > longest->digits && fraction.digits <= LONGEST_FRACTION)
            longest->digits = fraction.digits;
    }
}

/*
 * CSS cannot line numbers up on their decimal points. So they are aligned right, and padded with
 * spaces as wide as a point and a digit: beside 1.25, the number 3 gets three.
 */
static void pad_fraction(struct html_writer *writer, struct fraction own, struct fraction longest)
{
    if (longest.has_point && !own.has_point)
        html_put(writer, "&puncsp;");
    for (; own.digits < longest.digits; own.digits++)
        html_put(writer, "&numsp;");
}

static void write_cell(struct html_writer *writer, const struct grid *grid, const struct node *node)
{
    static const char *const alignments[] = {NULL, "center", "right", "right", "inset"};
    static const char *const placements[] = {"middle", NULL, "bottom"};
    static const char *const bars[] = {NULL, "bar", "bar-double"};
    static const char *const last_bars[] = {NULL, "bar-right", "bar-right-double"};
    const struct cell *cell = node->cell;
    const size_t end = cell->column + cell->column_span;
    const uint8_t *verticals = node->parent->row ? node->parent->row->verticals : NULL;
    const bool is_head = grid->is_in_head;
    struct fraction fraction = {0};
    const bool is_number = cell->alignment == CELL_NUMERIC && measure_fraction(node, &fraction);
    html_put(writer, is_head ? "<th" : "<td");
    if (cell->column_span > 1)
        output_format(writer->output, " colspan=\"%zu\"", cell->column_span);
    if (cell->row_span > 1)
        output_format(writer->output, " rowspan=\"%zu\"", cell->row_span);
    HTML_CLASSES(
        writer,
        alignments[cell->alignment == CELL_NUMERIC && !is_number ? CELL_CENTER : cell->alignment],
        cell->row_span > 1 ? placements[cell->placement] : NULL,
        verticals ? bars[verticals[cell->column]] : NULL,
        verticals && end == grid->table->column_count ? last_bars[verticals[end]] : NULL);
    if (cell->rule)
        html_put(writer, "<hr>");
    html_write_body(writer, node->child);
    if (is_number)
        pad_fraction(writer, fraction, grid->fractions[cell->column]);
    html_put(writer, is_head ? "</th>\n" : "</td>\n");
}

static void write_row(struct html_writer *writer, const struct grid *grid, const struct node *row,
                      enum rule above, enum rule below)
{
    static const char *const rules[] = {NULL, "rule", "rule-double"};
    static const char *const last_rules[] = {NULL, "rule-below", "rule-below-double"};
    HTML_OPEN(writer, "tr", rules[above], last_rules[below]);
    html_put(writer, "\n");
    if (row->variant == ROW_FREE) {
        output_format(writer->output, "<td colspan=\"%zu\">", grid->table->column_count);
        html_write_body(writer, row->child->child);
        html_put(writer, "</td>\n");
    }
    for (const struct node *cell = row->child; cell && row->variant == ROW_CELLS; cell = cell->next)
        if (!cell->cell->is_covered)
            write_cell(writer, grid, cell);
    html_put(writer, "</tr>\n");
}

static bool has_content(const struct node *row)
{
    return table_row_is_data(row) || (row->variant == ROW_FREE && row->child && row->child->child);
}

static enum rule rule_after(const struct node *row)
{
    while (row && !table_row_rule(row))
        row = row->next;
    return table_row_rule(row);
}

void html_write_table(struct html_writer *writer, const struct node *node)
{
    static const char *const frames[] = {NULL, "box", "box-double"};
    const struct table *table = node->table;
    struct grid grid = {
        table, ARENA_ARRAY(&writer->context->arena, struct fraction, table->column_count), true};
    const struct node *body = table_body(node);
    const struct node *last = NULL;
    for (const struct node *row = node->child; row; row = row->next) {
        if (has_content(row))
            last = row;
        if (row->variant == ROW_CELLS)
            measure_fractions(&grid, row);
    }
    if (!last)
        return;
    html_put(writer, "<div");
    HTML_CLASS_ATTRIBUTE(writer, "scroll", html_indent_class(writer, node->indent));
    html_end_scrolling_tag(writer, node, node->next);
    HTML_OPEN(writer, "table", table->has_fixed_columns ? "Bl-column" : "tbl", frames[table->frame],
              table->rules_everywhere ? "allbox" : NULL, table->centered ? "centered" : NULL,
              table->expands ? "expand" : NULL);
    html_put(writer, "\n");
    enum rule above = RULE_NONE;
    for (const struct node *row = node->child; row; row = row->next) {
        grid.is_in_head = grid.is_in_head && row != body;
        if (table_row_rule(row)) {
            above = table_row_rule(row);
        } else if (has_content(row)) {
            write_row(writer, &grid, row, above, row == last ? rule_after(row) : RULE_NONE);
            above = RULE_NONE;
        }
    }
    html_put(writer, "</table></div>\n");
}
