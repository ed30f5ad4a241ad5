/* The tbl parser's state. Private to tbl/. */
#ifndef QUIRE_TBL_STATE_H
#define QUIRE_TBL_STATE_H

#include "tbl.h"
#include "tree/table.h"

enum key_kind { KEY_TEXT, KEY_SPAN, KEY_DOWN, KEY_RULE };

/* One column of a layout line: a letter such as `l` or `s`, with modifiers such as `b`. */
struct key {
    enum key_kind kind;
    enum cell_alignment alignment;
    enum cell_placement placement;
    enum rule rule;     /* KEY_RULE only. */
    enum rule vertical; /* On its left. */
    bool has_font, has_no_width;
    unsigned font;
    int size_change;    /* In points. */
    struct slice macro; /* To call at the start of a text block. */
};

struct format_row {
    struct key *items;
    size_t count, capacity;
    enum rule last_vertical;
};

enum phase { PHASE_NONE, PHASE_OPTIONS, PHASE_LAYOUT, PHASE_DATA, PHASE_BLOCK };

/* The state of roff that a table must not disturb. */
struct surroundings {
    struct roff_font font;
    int indent, adjustment, size;
    bool fills;
};

struct open_table {
    enum phase phase;
    struct node *node;
    struct table *table;
    struct {
        struct column *items;
        size_t count, capacity;
    } columns;
    char separator, decimal_point;
    bool trims_spaces;

    struct {
        struct format_row *items;
        size_t count, capacity;
    } formats;
    struct format_row unfinished; /* The layout line being read. */
    enum rule pending_vertical;
    size_t next_format;
    size_t first_format; /* Of the latest layout: 0 until T& starts another. */

    struct node *rows, **row_tail;
    size_t row_count;
    struct {
        struct format_row *items;
        size_t count, capacity;
    } row_formats; /* One for each row of cells. */
    struct node *row, **cell_tail;
    const struct format_row *format; /* Of `row`. */
    size_t column;
    bool block_has_size;
    bool has_data;

    struct node *spare_cell; /* Takes any text between rows. */
    struct flow_target outside;
    struct surroundings surroundings;
    struct roff_font entry_font; /* A font that an entry leaves on holds for the next. */
};

struct tbl {
    struct flow *flow;
    struct roff *roff;
    void (*before_table)(void *user);
    void *user;
    bool stands_aside;
    struct open_table open;
};

/* options.c: returns what follows the semicolon, or all of `line` if it holds no options. */
struct slice tbl_read_options(struct tbl *tbl, struct slice line);

/* format.c: moves on to PHASE_DATA at the full stop. */
void tbl_read_layout(struct tbl *tbl, struct slice line);
/* Ends the layout, and returns true, if `line` shows that the page has gone on to its data. */
bool tbl_abandon_layout(struct tbl *tbl, struct slice line);

/* data.c */

/* For a column that the layout leaves out. */
extern const struct key tbl_plain_key;

void tbl_read_data(struct tbl *tbl, struct slice line);

/* `rest` is what follows the T}. */
void tbl_end_block(struct tbl *tbl, struct slice rest);

/*
 * A page may put requests and macros between two rows. These two functions bracket that stretch.
 * Text that is set there gets a row of its own; the space that `.sp` asks for there is returned.
 */
void tbl_begin_between_rows(struct tbl *tbl);
int tbl_end_between_rows(struct tbl *tbl);
struct node *tbl_create_cell(struct tbl *tbl, size_t column);

/* numeric.c */

void tbl_mark_alignment(struct tbl *tbl, struct node *cell);

/* shape.c: gives every row all its cells and rules, and counts the rows that cells span. */
void tbl_complete_rows(struct tbl *tbl);

#endif
