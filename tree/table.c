/* Finding the head of a table: the rows that name its columns. */
#include "tree/table.h"

#include "tree/walk.h"

enum { MOST_GUESSED_ROWS = 2 };

enum rule table_row_rule(const struct node *row)
{
    if (!row || row->variant == ROW_FREE)
        return RULE_NONE;
    if (row->variant == ROW_RULE)
        return row->row->rule;
    for (const struct node *cell = row->child; cell; cell = cell->next)
        if (!cell->cell->rule || cell->cell->is_covered || cell->cell->row_span > 1 || cell->child)
            return RULE_NONE;
    return row->child ? row->child->cell->rule : RULE_NONE;
}

bool table_row_is_data(const struct node *row)
{
    return row && row->variant == ROW_CELLS && !table_row_rule(row);
}

static bool is_all_bold(const struct node *row)
{
    bool has_text = false;
    for (const struct node *node = row; node; node = node_following(node, row)) {
        if (node->kind != NODE_TEXT || !slice_trim(node->text).length)
            continue;
        if (!(node->font & FONT_BOLD))
            return false;
        has_text = true;
    }
    return has_text;
}

/* The first rows name the columns if a rule or their font sets them off from the rest. */
static const struct node *guess_body(const struct node *table)
{
    const struct node *first = table->child;
    while (table_row_rule(first))
        first = first->next;
    const struct node *row = first;
    size_t count = 0;
    for (; table_row_is_data(row) && count < MOST_GUESSED_ROWS; row = row->next)
        count++;
    if (count && row && table_row_rule(row) && row->next &&
        (count == 1 || table_row_is_data(row->next->next)))
        return row->next;
    return count > 1 && is_all_bold(first) && !is_all_bold(first->next) ? first->next
                                                                        : table->child;
}

const struct node *table_body(const struct node *table)
{
    if (!table->table->head_rows)
        return guess_body(table);
    const struct node *row = table->child;
    for (size_t i = 0; row && i < table->table->head_rows; i++)
        row = row->next;
    while (row && table_row_rule(row))
        row = row->next;
    return row ? row : table->child;
}
