/*
 * A layout that follows a tree while it grows, and resumes where it stopped. roff's questions about
 * the position are answered from it, so each costs only what is new since the last.
 */
#ifndef QUIRE_LAYOUT_FOLLOW_H
#define QUIRE_LAYOUT_FOLLOW_H

#include "layout/layout.h"

struct follower;

/* What the tree's builder knows of the end of the tree, and the tree does not yet show. */
struct growing_end {
    const struct node *leaf; /* More may be added to it. NULL between leaves. */
    const struct node *text; /* The last node, if the spaces that it ends in may yet be dropped. */
    bool line_is_open;
    enum gap gap; /* To come before the next text. */
    int space;    /* To come above the next block. */
};

/* In the device's units. */
struct layout_place {
    coordinate depth, widest;
    coordinate indent, on_output_line, on_input_line, previous_width;
    int hyphenated_lines, line_number, unnumbered_lines;
};

/* The device's `emit` and `skip` may be NULL. It and the options must outlast the follower. */
struct follower *follower_create(struct context *context, struct device *device,
                                 const struct layout_options *options, const struct node *root);

/* Where the next character would be set. The device gets only lines that can no longer change. */
struct layout_place follower_ask(struct follower *follower, const struct growing_end *end);

/*
 * Sends the device every line that is full or has been ended, now. The builder promises that the
 * last word is complete if a gap follows it, and that a line which has ended stays so.
 */
void follower_flush(struct follower *follower, const struct growing_end *end);

/*
 * After a flush: takes back what `leaf` has put on the unfinished line. The pieces are good until
 * the follower is next used. It goes on after the node of the first, so the caller must remove all
 * that follows that node from the tree. A NULL `leaf` takes the whole line, and is the last call.
 */
struct line follower_withdraw(struct follower *follower, const struct node *leaf);

#endif
