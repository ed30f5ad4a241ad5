/*
 * The tree builder that every parser shares. Tokens flow into it and become leaves and inline
 * nodes; the parser opens and closes the containers and spans around them.
 *
 * It is lazy: a leaf, a span, a gap or a blank line is only noted, and enters the tree when
 * text follows. So the tree holds no empty paragraphs, and a parser can still take back a space.
 */
#ifndef QUIRE_FLOW_FLOW_H
#define QUIRE_FLOW_FLOW_H

#include "base/compiler.h"
#include "roff.h"
#include "tree/document.h"

/* A container that is still open. */
struct flow_level {
    struct node *node;
    struct node **slot; /* The pointer that leads to it, to be cleared if it stays empty. */
    struct node **tail; /* The pointer that is to lead to its next child. */
    int margin;         /* From the left edge, where the node's own indent is from its parent. */
};

/*
 * A span that is still open. It may outlast a paragraph, as a link does in `.UR`, text, `.PP`, more
 * text, `.UE`. So it is kept as a model, and each leaf gets a copy of its own.
 */
struct flow_span {
    struct node model;
    const void *identity;
};

/* Where text is going. A table cell or a diversion has one of its own. */
struct flow_target {
    size_t root_level, first_span; /* Levels and spans below these belong to outer targets. */
    /* While this target is set aside: the flow's counts, and the root of the one that took over. */
    size_t level_count, span_count;
    const struct node *successor;
    struct follower *follower; /* The host's layout of this target, once roff has asked of it. */
    size_t spans_in_tree;      /* Spans below this index have a node in the current leaf. */

    struct node *leaf;   /* NULL between leaves. */
    struct node *parent; /* Of the next atom: the leaf, or a span in it. */
    struct node **tail;  /* The pointer that is to lead to that atom. */
    struct node *last;   /* The newest node of any kind. */
    struct node
        *last_text; /* The newest atom if it is text, whose end spaces may yet be dropped. */
    const struct settings *settings; /* As the tree last had them. */
    bool in_label;     /* The leaf is a heading or a tag, and only its parser ends it. */
    bool line_is_open; /* Text has come since the last break. */
    bool no_space;     /* roff's no-space mode: blank space is dropped until a line is finished. */

    /* Noted for the next text, and not yet in the tree. */
    struct node *anchor;
    bool follows_dummy; /* The dummy character, `\&`, came last. */
    bool starts_line;   /* Of input. */
    bool has_first_indent;
    int first_indent, space, need;
    enum gap gap;
};

/* Each environment collects its own line. This one was unfinished when `.ev` left it. */
struct parked_line {
    struct parked_line *next;
    int environment;
    bool is_open, has_first_indent; /* After `.ti`, it may have only its indent. */
    int first_indent;
    enum gap gap;
};

/*
 * What can stand between two stretches of text. Lint remembers the last one, to warn when two come
 * in a row and one of them does nothing, as in `.SH` and then `.PP`.
 */
enum separator {
    SEPARATOR_OTHER,
    SEPARATOR_HEADING,
    SEPARATOR_PARAGRAPH,
    SEPARATOR_BREAK,
    SEPARATOR_SPACE,
    SEPARATOR_BLANK_LINE,
    SEPARATOR_BLOCK, /* One that starts with blank space. */
    SEPARATOR_SECTION_END,
    SEPARATOR_COUNT
};

struct flow {
    struct document *document;
    struct context *context;
    struct arena *arena;
    struct roff *roff;

    struct flow_target target;
    bool is_ready;       /* Nothing noted is waiting to enter the tree before the next atom. */
    unsigned text_flags; /* enum node_flag bits for all text. */
    size_t atoms;        /* A count, by which a parser tells whether any text has come since. */

    /* roff's state, as last published. */
    const struct settings *settings;
    int indent;
    bool fills;

    struct {
        enum separator kind;
        struct position position;
        size_t atoms;
    } separator;

    struct parked_line *parked;
    size_t level_count, span_count;
    size_t levels_used; /* Those from `level_count` up to here have been closed. */
    struct flow_level levels[LIMIT_TREE_DEPTH + 1];
    struct flow_span spans[LIMIT_TREE_DEPTH];
};

/* block.c */

/* Also makes the document's root. */
struct flow *flow_create(struct document *document, struct roff *roff);

/* Breaks, opens a container whose contents stand at `margin`, and sets roff's indent to that. */
struct node *flow_open(struct flow *flow, enum node_kind kind, int variant, int margin);

/* Closes `container` and all within it, if it is open. An empty display leaves no trace. */
void flow_close(struct flow *flow, const struct node *container);
void flow_close_inside(struct flow *flow, const struct node *container);

/*
 * Opens again the block that was closed last, if it is of this kind and nothing has followed it.
 * This is how one `.TP` after another makes one list. Returns NULL if there is no such block.
 */
struct node *flow_reopen(struct flow *flow, enum node_kind kind);

/* The innermost open container, its margin, and the outermost one of the current target. */
struct node *flow_container(const struct flow *flow);
int flow_margin(const struct flow *flow);
struct node *flow_root(const struct flow *flow);

/* The margin of an open container, or that of the root if it is not open here. */
int flow_margin_of(const struct flow *flow, const struct node *container);

/* The innermost open container of a kind, or NULL. */
struct node *flow_find(const struct flow *flow, enum node_kind kind);

/* A label is a heading or a tag. Unlike a paragraph, it takes all text until it is closed. */
struct node *flow_open_label(struct flow *flow, enum node_kind kind);
void flow_close_label(struct flow *flow);

/*
 * Sends text to `root`, whose margin is `margin`, until flow_restore is given what this saves.
 * Restoring a target also ends any that were begun after it.
 */
void flow_redirect(struct flow *flow, struct node *root, int margin, struct flow_target *saved);
void flow_restore(struct flow *flow, const struct flow_target *saved);

/* inline.c */

/* A token_sink. */
void flow_take(void *consumer, const struct token *token);

/* `identity` is any address by which to end it. Returns the node from which it will be copied. */
struct node *flow_begin_span(struct flow *flow, enum node_kind kind, int variant,
                             const void *identity);
void flow_begin_link(struct flow *flow, enum node_kind kind, int variant, struct link link,
                     const void *identity);

/* Spans within it are interrupted, and go on after it. */
void flow_end_span(struct flow *flow, const void *identity);

/* The space before the next text, if that is on the same line. */
static inline void flow_set_gap(struct flow *flow, enum gap gap)
{
    if (flow->target.line_is_open)
        flow->target.gap = gap;
}

/* The next text defines `term`. */
void flow_anchor(struct flow *flow, struct slice term, enum anchor_strength strength);

/* Ends the line, if one is open. */
void flow_break(struct flow *flow);

/* If `\&` came last, puts an empty text in the tree for it. Otherwise the next text notes it. */
void flow_keep_dummy(struct flow *flow);

/* Drops the spaces that the last text ends in. */
void flow_trim(struct flow *flow);

/* lint.c */

/* Warns if this separator, or one just before it, has no effect. */
void flow_note_separator(struct flow *flow, enum separator separator);

/* The separator that no text has followed yet, or SEPARATOR_OTHER. */
enum separator flow_last_separator(const struct flow *flow);

/* The checks on tokens that both languages share. */
void flow_lint(struct flow *flow, const struct token *token);

static inline void flow_report(struct flow *flow, enum message message, struct slice detail)
{
    context_report(flow->context, message, roff_position(flow->roff), detail);
}

/* Private to flow/. */
void flow_end_leaf(struct flow *flow);
void flow_take_figure(struct flow *flow, const struct token *token);
void flow_start_leaf(struct flow *flow, enum node_kind kind);
void flow_describe_leaf(struct flow *flow);
int flow_take_space(struct flow *flow);
bool flow_has_room(struct flow *flow);

#endif
