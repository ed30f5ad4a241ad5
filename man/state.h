/* The man parser's state, and the handlers behind its table of macros. Private to man/. */
#ifndef QUIRE_MAN_STATE_H
#define QUIRE_MAN_STATE_H

#include "man.h"

/* `.TP`, and `.SH` without arguments, wait for the next line of text: it is the tag or heading. */
enum awaited { AWAITED_NOTHING, AWAITED_HEADING, AWAITED_TAG };

struct open_link {
    bool is_open;
    struct roff_argument address;
    struct position position;
    size_t atoms; /* flow->atoms when it was opened, to tell whether it is empty. */
};

struct man {
    struct flow *flow;
    struct roff *roff;
    struct page_options options;
    bool lints;
    bool has_title;

    int body_indent, paragraph_space;
    int prevailing_indent; /* For `.TP`, `.IP`, `.HP` and `.RS` when they give none: the last given.
                            */
    int outer_indents[LIMIT_TREE_DEPTH]; /* The prevailing indent outside each open RS. */
    int *margin_register;

    enum awaited awaited;
    struct position awaited_position;
    int tag_margin;   /* As in groff, `.in` within a tag counts from the tag's own margin, this. */
    bool resets_font; /* The font goes back to roman at the end of the next text line. */
    bool is_small;    /* Until then. */
    struct position font_position;

    struct open_link link;
    bool in_synopsis;
    int indent_before_synopsis, adjustment_before_synopsis;
    unsigned font_before_example;
};

typedef void man_handler(struct man *man, const struct roff_call *call, int variant);

/* block.c */
man_handler man_macro_section, man_macro_paragraph, man_macro_tagged, man_macro_indented,
    man_macro_hanging, man_macro_shift, man_macro_unshift, man_macro_synopsis,
    man_macro_end_synopsis, man_macro_distance, man_macro_example, man_macro_tabs, man_macro_trap;

/* Ends the tag or heading, at the end of its line. */
void man_end_awaited(struct man *man);

/* Ends a tag or heading that got no text, as when `.PP` follows `.TP`, and reports it. */
void man_give_up_waiting(struct man *man);
void man_report_open_blocks(struct man *man);

/* inline.c */

/* The variant of an alternating macro: the first font, and the second. */
#define FONT_PAIR(first, second) ((first) | (second) << 4)
enum { FONT_UNCHANGED = -1 };
man_handler man_macro_font, man_macro_small, man_macro_alternate, man_macro_option,
    man_macro_reference, man_macro_link, man_macro_end_link;

/* Undoes what `.B`, `.SM` and the like did to their line. */
void man_reset_font(struct man *man);

/* Plays the arguments from `first` on, with spaces between. */
void man_play_words(struct roff *roff, const struct roff_call *call, size_t first);
void man_close_link(struct man *man);

/* title.c */
man_handler man_macro_title, man_macro_berkeley, man_macro_att;
void man_compose_titles(struct man *man);

#endif
