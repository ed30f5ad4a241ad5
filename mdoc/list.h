/* Lists, from `.Bl` to `.El`. The head of an item is the text on its `.It` line. */
#ifndef QUIRE_MDOC_LIST_H
#define QUIRE_MDOC_LIST_H

#include "mdoc/block.h"
#include "tree/table.h"

enum list_style {
    STYLE_NONE,
    STYLE_BULLET,
    STYLE_COLUMN,
    STYLE_DASH,
    STYLE_DIAGNOSTIC,
    STYLE_NUMBER,
    STYLE_HANG,
    STYLE_INSET,
    STYLE_ITEM,
    STYLE_OVERHANG,
    STYLE_TAG
};

struct list {
    enum list_style style;
    int width, offset;
    bool is_compact;
    struct table *table;
    struct {
        struct column *items;
        size_t count, capacity;
    } columns;
    size_t declared_columns;
    struct position spacing_position; /* Of a `.Sm off` that comes before the first item. */
    struct node *item;
    struct position item_position;
    size_t item_atoms; /* flow->atoms when the item's body began, to tell whether it is empty. */
    size_t item_line;  /* mdoc->line_count at its `.It`. */
    int count;         /* Of items so far. */
    size_t cell_count;
    int cell_margin;
    bool head_is_open, has_explicit_rows, row_is_pending;
    struct roff_font font;   /* From before the head. */
    struct slice last_error; /* The latest `.It Er` code, for checking their order. */
};

/* list.c */

/* Ends an item's head once the blocks opened in it have ended. */
void mdoc_settle_head(struct mdoc *mdoc);

/* Call before any text: a list that has no item yet cannot hold it. */
void mdoc_note_content(struct mdoc *mdoc);

/* The innermost block if that is a list without an item so far, else NULL. */
struct list *mdoc_list_without_item(const struct mdoc *mdoc);

/* column.c */

/* Makes the table for the columns that `.Bl` has declared. */
void mdoc_make_table(struct mdoc *mdoc, struct list *list);

/* If `.Bl` has declared no columns, this gives each the width of its text. */
void mdoc_end_table(struct mdoc *mdoc, struct block *block);
void mdoc_start_row(struct mdoc *mdoc, struct block *block, bool is_explicit);
void mdoc_start_pending_row(struct mdoc *mdoc, struct block *block);
void mdoc_end_row(struct mdoc *mdoc, struct list *list);

/* Moves to the next cell, if the innermost list has columns. */
bool mdoc_next_cell(struct mdoc *mdoc);

#endif
