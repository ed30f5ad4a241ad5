/*
 * Blocks: whatever one macro opens and something later closes. An explicit block has a closing
 * macro, as `.Bd` has `.Ed` and `.Oo` has `.Oc`. An implicit one, such as `.Op`, ends with its
 * line.
 */
#ifndef QUIRE_MDOC_BLOCK_H
#define QUIRE_MDOC_BLOCK_H

#include "mdoc/macro.h"

enum block_kind {
    /* Enclosures, in the order of the table in enclosure.c. */
    BLOCK_ANGLE,
    BLOCK_BRACKET,
    BLOCK_BRACE,
    BLOCK_DOUBLE_QUOTE,
    BLOCK_OPTIONAL,
    BLOCK_PARENTHESIS,
    BLOCK_QUOTE,
    BLOCK_SINGLE_QUOTE,
    BLOCK_QUOTED_LITERAL,
    BLOCK_CUSTOM,
    BLOCK_EXTENSION,
    BLOCK_FUNCTION,
    BLOCK_TYPE,

    BLOCK_ONE_LINE_DISPLAY,
    BLOCK_DISPLAY,
    BLOCK_FONT,
    BLOCK_KEEP,
    BLOCK_CITATION,
    BLOCK_LIST,
    BLOCK_COMMAND,
};

struct block {
    enum block_kind kind;
    const char *name; /* Of the macro that opened it. */
    struct position position;
    size_t atoms; /* flow->atoms when it was opened, to tell whether it is empty. */
    size_t line;  /* mdoc->line_count when it was opened. */
    const struct block *overlapped; /* An outer block that was closed while this one was open. */
    bool is_implicit;               /* It ends with its line. */
    struct roff_argument closer;    /* An enclosure's closing bracket or quote. */
    struct node *node;              /* Its container, if it has one. */
    struct roff_font font;          /* To go back to. */
    bool filled;                    /* Whether text was being filled before a display. */
    bool is_literal, is_centered;
    bool is_declaration; /* A function in the synopsis, which ends with a semicolon. */
    int parameter_count;
    struct list *list;
};

struct block *mdoc_open_block(struct mdoc *mdoc, enum block_kind kind, const char *name);

/* The innermost open block, or the innermost of a kind; NULL if there is none. */
struct block *mdoc_innermost(const struct mdoc *mdoc);
struct block *mdoc_find_block(const struct mdoc *mdoc, enum block_kind kind);
void mdoc_close_block(struct mdoc *mdoc, struct block *block);

/* Reports a block that is being closed and has nothing in it. */
void mdoc_check_empty(struct mdoc *mdoc, const struct block *block);

/* A command in the synopsis has no closing macro. This ends one that is the innermost block. */
void mdoc_close_command(struct mdoc *mdoc);

/* Closes the blocks within `outer`, or all if it is NULL, and reports those that needed an end. */
void mdoc_cut_blocks(struct mdoc *mdoc, const struct block *outer, enum message message);

/* Closes the blocks that end with the line; with `enclosures_only`, not a one-line display. */
void mdoc_close_implicit_blocks(struct mdoc *mdoc, bool enclosures_only);

/* Opens brackets or quotes that end with the line. */
void mdoc_enclose_line(struct mdoc *mdoc, const struct mdoc_macro *macro, enum block_kind kind);

/* Opens the block of a command in the synopsis, and sets the command's name. */
void mdoc_start_command(struct mdoc *mdoc, const struct mdoc_macro *macro);

/* Sets the arguments of `.Lb` in the synopsis. */
void mdoc_declare_libraries(struct mdoc *mdoc);

/* What mdoc_close_block calls for each kind of block, once that is off the stack. */
void mdoc_end_citation(struct mdoc *mdoc, struct block *block);
void mdoc_end_display(struct mdoc *mdoc, struct block *block);
void mdoc_end_enclosure(struct mdoc *mdoc, struct block *block);
void mdoc_end_function(struct mdoc *mdoc, struct block *block);
void mdoc_end_list(struct mdoc *mdoc, struct block *block);

#endif
