/*
 * Columns that a page makes with tabs in filled text, for formats whose letters differ in width.
 *
 *     .ta 1.5i
 *     unit<tab>range
 *     .br
 *     metric tonne<tab>0-9
 *
 * Each line is measured as a terminal would, to learn at which tab stop each piece of it starts.
 * The stops that are used become the columns. So "a<tab><tab>x" and "longer<tab>y" put x and y in
 * one column just when a terminal does.
 */
#ifndef QUIRE_TREE_TABBED_H
#define QUIRE_TREE_TABBED_H

#include "tree/node.h"

struct tabbed_cell {
    const struct node *first, *end; /* Inline siblings; `end` may be NULL. */
    struct tab_stop stop;
    size_t column, column_span; /* A row's cells cover every column. */
};

struct tabbed {
    struct {
        struct tabbed_cell *items;
        size_t count, capacity;
    } cells; /* Row by row. */
    size_t column_count;
    const struct node *before; /* The first paragraph's children up to here precede the rows. */
    const struct node *after;  /* The last paragraph's from here on follow them. May be NULL. */
    const struct node *last;   /* That paragraph. */
};

/* Whether a paragraph, perhaps with those that follow it, has two or more such lines. */
bool tabbed_find(struct arena *arena, const struct node *paragraph, struct tabbed *tabbed);

/* How far a tab at `position` of an unfilled line moves. At least one column, to part the words. */
int tabbed_distance(const struct settings *settings, int position, const struct node *tab);

#endif
