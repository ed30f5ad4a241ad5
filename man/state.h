/* The man parser's state, and the handlers behind its table of macros. Private to man/. */
#ifndef QUIRE_MAN_STATE_H
#define QUIRE_MAN_STATE_H

#include "man.h"

/* `.TP`, and `.SH` without arguments, wait for the next line of text: it is the tag or heading. */
enum awaited { AWAITED_NOTHING, AWAITED_HEADING, AWAITED_TAG };

struct open_link {
    bool is_open;
    int type; /* LINK_URL or LINK_MAIL. */
    struct roff_argument address;
    struct position position;
    size_t atoms; /* flow->atoms when it was opened, to tell whether it is empty. */
};

struct synopsis {
    bool is_open, is_function;
    int indent_before, adjustment_before;
    int hang; /* How far the lines after the first are set in. */
    bool keeps_hang;
};

/* From `.LS` to `.LE`. */
struct explicit_list {
    struct explicit_list *outer;
    struct position position;
    bool is_compact, has_item;
    bool is_shifted; /* It has opened an RS block of its own. */
    int shifts;      /* How many RS blocks are open around its items. */
    int outer_indent;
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
    /* The prevailing indent outside each open RS, by the block's depth in the tree. */
    int outer_indents[LIMIT_TREE_DEPTH + 1];
    const struct node *latest_shift; /* The RS block that was opened last. */
    int *margin_register;

    enum awaited awaited;
    struct position awaited_position;
    bool awaited_is_reported;
    int tag_margin;   /* As in groff, `.in` within a tag counts from the tag's own margin, this. */
    bool resets_font; /* The font goes back to roman at the end of the next text line. */
    bool is_small;    /* Until then. */
    struct {
        struct position *items;
        size_t count, capacity;
    } waiting_fonts; /* Macros such as a bare `.B` that no text has followed yet. */

    struct open_link link;
    struct position cut_link; /* Of a link that a heading ended, and whose `.UE` may yet come. */
    struct synopsis synopsis;
    struct explicit_list *list; /* The innermost; may be NULL. */
    unsigned font_before_example;
};

typedef void man_handler(struct man *man, const struct roff_call *call, int variant);

/* block.c */
man_handler man_macro_section, man_macro_paragraph, man_macro_tagged, man_macro_indented,
    man_macro_hanging, man_macro_shift, man_macro_unshift, man_macro_distance, man_macro_example,
    man_macro_tabs, man_macro_trap;

/* Closes all that is open within the innermost RS block or section. */
void man_return_to_base(struct man *man);
void man_start_paragraph(struct man *man, enum separator separator);

/* Opens an item whose body is set in by `indent`. The next line of text is its tag. */
void man_open_item(struct man *man, enum list_type type, enum item_style style, int indent);
int man_count_shifts(const struct man *man);

/* Closes RS blocks until only `level` are open. */
void man_close_shifts(struct man *man, int level);

/* Leaves `*distance` as it is unless argument `index` gives one. */
void man_read_distance(struct man *man, const struct roff_call *call, size_t index, char unit,
                       int *distance);

/* Ends the tag or heading, at the end of its line. */
void man_end_awaited(struct man *man);

/* Ends a tag or heading that got no text, as when `.PP` follows `.TP`, and reports it. */
void man_give_up_waiting(struct man *man);
void man_report_open_blocks(struct man *man);

/* explicit_list.c */
man_handler man_macro_list, man_macro_end_list;

/* Call before an item: in a compact list, it takes away the blank line above. */
void man_space_item(struct man *man);

/* Reports the lists that are still open, and forgets them. */
void man_abandon_lists(struct man *man);

/* synopsis.c */
man_handler man_macro_synopsis, man_macro_end_synopsis;

/* lint.c */
void man_check_token(struct man *man, const struct token *token);
void man_check_name_section(struct man *man);

/* Reports the first argument from `first` on that has any text. */
void man_check_unused(struct man *man, const struct roff_call *call, size_t first);

/* These report that the line which a macro waits for has not come. */
void man_report_awaited(struct man *man);
void man_report_waiting_fonts(struct man *man);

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

/* Ends a link that lacks its `.UE`. Unless that still comes, the second function reports it. */
void man_close_link(struct man *man);
void man_report_cut_link(struct man *man);

/* title.c */
man_handler man_macro_title, man_macro_berkeley, man_macro_att;
void man_compose_titles(struct man *man);

#endif
