/*
 * Documents with pages, as nroff sets them. Private to roff/.
 *
 * A manual is laid out after roff is done with it. A document with pages cannot be, since a footer
 * must run as soon as a line reaches its trap, even in the middle of a paragraph. So after each
 * word roff asks the host for the lines that are finished, and places them itself: on the page, or
 * in the current diversion. A trap that one of them springs runs before any more is read or placed.
 */
#ifndef QUIRE_ROFF_PAGE_H
#define QUIRE_ROFF_PAGE_H

#include "roff/names.h"
#include "roff/output.h"

/* Finished lines that wait for their place. Each is a run of tokens with a TOKEN_LINE_END last. */
struct line_queue {
    struct token *items;
    size_t count, capacity;
    size_t next;
};

/* The room that a line takes: down to its baseline, and after it. */
struct line_spacing {
    int above, below;
};

/* How far the document has come toward its end. */
enum ending { ENDING_NOT_YET, ENDING_IN_MACRO, ENDING_LAST_PAGE, ENDING_DONE };

struct pages {
    struct line_queue queue;
    const struct symbol *sprung; /* The macro of a trap, which has yet to run. */

    /* A line from a diversion keeps the spacing that it was set with. */
    struct line_spacing replayed_spacing;
    bool has_replayed_spacing;

    size_t count;   /* Pages begun. */
    bool is_at_top; /* No page has begun, or the document has asked for its header again. */
    int64_t top;    /* How many lines the earlier pages have. */
    int next_number;
    bool has_next_number;
    bool is_ejecting;

    int needed, truncated; /* The registers .ne and .trunc. */
    int saved_space;       /* By the sv request. */

    bool is_around_preprocessor; /* The package's own macro for `.TS` or the like is running. */

    enum ending ending;
    size_t count_at_end; /* When the input ran out. */
    int boxes;           /* How many there have been. */
};

/* Within a table, roff treats the text of each cell as it does a manual's. */
static inline bool roff_has_pages(const struct roff *roff)
{
    return roff->pages && !roff->line_filter.take;
}

/* place.c */

/* Places the lines that are finished, until one springs a trap. */
void roff_place_lines(struct roff *roff);

/* The same, but runs each trap and goes on. Call it only where a macro may run. */
void roff_settle(struct roff *roff);

/* Moves down or up, but never past a trap: that springs, and the rest of the distance is lost. */
void roff_move(struct roff *roff, int distance);

/* vertical.c */

/* What `.vs`, `.ls` and `.pvs` come to. */
struct line_spacing roff_line_spacing(const struct roff *roff);

/* page.c */

void roff_start_pages(struct roff *roff);

/* The first page begins with the first text or break outside a diversion. */
void roff_begin_first_page(struct roff *roff);
void roff_begin_page(struct roff *roff);

/* The number that the next page will have. */
int roff_following_number(struct roff *roff);

/* Runs the end macro, and finishes the last page. */
void roff_end_pages(struct roff *roff);

/* What the register .t holds. */
int roff_distance_to_trap(struct roff *roff);

#endif
