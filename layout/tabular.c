/*
 * Tables with fixed columns, such as `.Bl -column` makes. Each row is set as one line, with a
 * motion to the start of each cell. A cell that is too wide pushes the next one down.
 */
#include "base/unicode.h"
#include "layout/engine.h"
#include "tree/walk.h"

/* In hundredths. */
enum { NO_STRETCH = 100, MOST_STRETCH = 150 };

/* By how much a column must grow to hold a cell that it would hold on a grid. */
static coordinate stretch_for(const struct layout *layout, const struct node *cell)
{
    const coordinate room = layout_across(layout, cell->next->indent - cell->indent);
    coordinate width = 2 * layout->device->space_width;
    coordinate columns = 1;
    for (const struct node *node = cell->child; node; node = node_following(node, cell)) {
        if (node->gap) {
            width += layout->device->en;
            columns++;
        }
        if (node->kind == NODE_TEXT) {
            width += layout_measure(layout, node->text, node->font, node->flags);
            columns += (coordinate)unicode_text_width(node->text);
        }
        if (node->kind == NODE_TABLE || columns * layout->device->en > room)
            return NO_STRETCH;
    }
    return room > 0 ? width * NO_STRETCH / room + 1 : NO_STRETCH;
}

/* The columns were measured in ens, and proportional capitals are wider than that. */
static int find_stretch(const struct layout *layout, const struct node *list)
{
    coordinate stretch = NO_STRETCH;
    for (const struct node *row = list->child; row; row = row->next)
        for (const struct node *cell = row->child; cell && cell->next; cell = cell->next)
            stretch = coordinate_max(stretch, stretch_for(layout, cell));
    return (int)coordinate_min(stretch, MOST_STRETCH);
}

void layout_enter_cell(struct layout *layout, int margin)
{
    if (!layout_advance_to(layout, layout_margin(layout, margin), layout->device->space_width))
        layout_break(layout, BREAK_PLAIN);
}

static void layout_row(struct layout *layout, const struct node *row, int margin, int stretch)
{
    layout_enter_container(layout, row);
    for (const struct node *cell = row->child; cell && !layout->is_done; cell = cell->next) {
        const int start = margin + (int)((coordinate)cell->indent * stretch / NO_STRETCH);
        layout_enter_cell(layout, start);
        layout_children(layout, cell, start);
    }
}

void layout_tabular_list(struct layout *layout, const struct node *node, int margin)
{
    const int stretch = layout->device->is_grid ? NO_STRETCH : find_stretch(layout, node);
    for (const struct node *row = node->child; row && !layout->is_done; row = row->next)
        layout_row(layout, row, margin, stretch);
}
