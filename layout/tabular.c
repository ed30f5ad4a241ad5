/* Tabular lists: columns of fixed width, in which a cell that is too wide pushes the next down. */
#include "layout/engine.h"

static void layout_row(struct layout *layout, const struct node *row, int margin)
{
    layout_break(layout, BREAK_PLAIN);
    layout_skip(layout, layout_down(layout, row->space));
    for (const struct node *cell = row->child; cell && !layout->is_done; cell = cell->next) {
        if (!layout_advance_to(layout, layout_margin(layout, margin + cell->indent),
                               layout->device->space_width))
            layout_break(layout, BREAK_PLAIN);
        layout_children(layout, cell, margin + cell->indent);
    }
}

void layout_tabular_list(struct layout *layout, const struct node *node, int margin)
{
    for (const struct node *row = node->child; row && !layout->is_done; row = row->next)
        layout_row(layout, row, margin);
}
