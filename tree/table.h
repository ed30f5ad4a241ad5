/* The attributes of tables, rows and cells. */
#ifndef QUIRE_TREE_TABLE_H
#define QUIRE_TREE_TABLE_H

#include "tree/node.h"

enum rule { RULE_NONE, RULE_SINGLE, RULE_DOUBLE };

struct column {
    int width; /* The least; 0 if the page gives none. */
    int gap;   /* To the next column. */
    bool equal, expands;
};

struct table {
    struct column *columns;
    size_t column_count;
    /* The rows, rules included, that the page has marked as the head with `.TH`; else 0. */
    size_t head_rows;
    const struct settings *settings;
    enum rule frame;
    bool rules_everywhere, centered, expands;
    /*
     * The columns keep the widths that the page gave, whatever they hold. Each cell starts at its
     * own `indent`, one that is too wide pushes the next down a line, and there are no rules.
     */
    bool has_fixed_columns;
};

enum row_type {
    ROW_CELLS, /* Its cells cover every column, unless the last reaches the margin. */
    ROW_RULE,  /* A line across the table; no cells. */
    ROW_FREE,  /* Text that the page put between rows: one cell, outside the columns. */
};

struct row {
    enum rule rule;           /* ROW_RULE only. */
    const uint8_t *verticals; /* An enum rule left of each column, and one more; may be NULL. */
};

enum cell_alignment {
    CELL_LEFT,
    CELL_CENTER,
    CELL_RIGHT,
    CELL_NUMERIC,    /* On its FIELD_ALIGNMENT node; centred if it has none. */
    CELL_ALPHABETIC, /* Left, and set in a little. */
};

enum cell_placement { CELL_MIDDLE, CELL_TOP, CELL_BOTTOM };

struct cell {
    size_t column, column_span, row_span;
    enum cell_alignment alignment;
    enum cell_placement placement; /* Among the rows that it spans. */
    enum rule rule;                /* The cell is a horizontal line. */
    struct slice fill;             /* If not empty, that line is made of this character. */
    bool rule_is_short;            /* It does not reach its neighbours. */
    bool is_block;                 /* Its text is filled to the column's width. */
    bool reaches_margin;           /* It ends its row, and may fill the rest of the line. */
    bool is_covered;               /* By the cell above. It is empty. */
    bool has_no_width;             /* It does not widen its column. */
};

/* The weight of a row that is a line across the table, or whose every cell is one. Takes NULL. */
enum rule table_row_rule(const struct node *row);

/* Whether the row has cells, and is no such line. Takes NULL. */
bool table_row_is_data(const struct node *row);

/*
 * The first row after the table's head and the rule below that; its very first if it has no head.
 * Where the page does not say which rows are the head, it is guessed from rules and bold type.
 */
const struct node *table_body(const struct node *table);

#endif
