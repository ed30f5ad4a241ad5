/* A table while it is being set. Private to layout/. */
#ifndef QUIRE_LAYOUT_GRID_H
#define QUIRE_LAYOUT_GRID_H

#include "layout/engine.h"

/* Widths are shared out in fractions of the device's unit, and rounded only at the end. */
enum { FINE = 24 };

struct grid_cell {
    const struct node *node;
    const struct cell *cell;
    const struct grid_cell *owner; /* Itself, or the cell above that covers it. */
    size_t first_line, line_count; /* In the grid's recording. */
    coordinate width;
    coordinate point; /* Numeric cells: the width left of the point; negative if there is none. */
    size_t top;       /* The table's line on which its text starts. */
};

struct grid_column {
    coordinate width, gap;                  /* Fine. */
    coordinate whole, fraction, alphabetic; /* The widest parts of such cells. */

    coordinate start, end, divider; /* The divider is the rule on its left. */
    /* While rows are stacked: the cell that reaches this row, and its rows from this one on. */
    struct grid_cell *cell;
    size_t rows_left;
};

struct grid_row {
    const struct node *node;
    struct grid_cell *cells;
    size_t cell_count;
    size_t top, height; /* In lines of the table. */
};

struct grid {
    struct layout *layout;
    const struct table *table;
    struct layout cell_layout;
    struct recording lines;
    struct grid_column *columns; /* And one more, whose divider is the right edge. */
    struct grid_row *rows;
    size_t row_count;
    coordinate indent, line_length;
    coordinate edge_gap, block_room; /* Fine. */
    bool has_left_rule, has_right_rule;
};

/* columns.c: sets every cell's text, and places the columns. */
void grid_measure(struct grid *grid);

/* rules.c */

struct rule_segments {
    struct rule_segment *items;
    size_t count, capacity;
};

/* Either row may be NULL. */
void grid_add_verticals(const struct grid *grid, struct rule_segments *rules,
                        const struct grid_row *above, const struct grid_row *below);

/* A rule across the table, but not through the cells of `below` that continue from above. */
void grid_add_horizontal(const struct grid *grid, struct rule_segments *rules, enum rule weight,
                         const struct grid_row *below);
/* The vertical rules of `above`, which may be NULL, come down to meet them. */
void grid_add_cell_rules(const struct grid *grid, struct rule_segments *rules,
                         const struct grid_row *row, const struct grid_row *above);

#endif
