/* What the parts of the eqn parser share. */
#ifndef QUIRE_EQN_STATE_H
#define QUIRE_EQN_STATE_H

#include "base/buffer.h"
#include "eqn.h"
#include "tree/math.h"

enum word_kind {
    WORD_END,
    WORD_PLAIN,
    WORD_QUOTED,
    WORD_SPACE,
    WORD_OPEN,
    WORD_CLOSE,

    /* These go before a box. */
    WORD_FONT, /* Variant: enum font. */
    WORD_NAMED_FONT,
    WORD_SIZE,
    WORD_MODIFIER, /* It means nothing here. Variant: how many arguments it takes. */
    WORD_ROOT,
    WORD_LEFT,
    WORD_PILE, /* Variant: enum alignment. */
    WORD_MATRIX,

    /* These follow a box. */
    WORD_MARK,   /* Variant: MATH_OVER, MATH_UNDER or MATH_SCRIPTS. */
    WORD_ACCENT, /* Likewise, but the mark is the next box. */
    WORD_SUB,
    WORD_SUP,
    WORD_OVER,
    WORD_FROM,
    WORD_TO,

    /* These end a row. */
    WORD_ABOVE,
    WORD_RIGHT,
};

struct keyword {
    char name[12];
    enum word_kind kind;
    int variant;
    char mark[4]; /* WORD_MARK only. */
};

struct word {
    enum word_kind kind;
    struct slice text;             /* Its escape sequences are not yet decoded. */
    const struct keyword *keyword; /* NULL if it is none. */
};

/* What a keyword acts on: a run of sibling nodes. The word "n+1" is one box, but three nodes. */
struct box {
    struct math *first, *last;
};

struct eqn {
    struct flow *flow;
    struct roff *roff;
    struct map definitions; /* To a slice, or to NULL once undefined. */
    char delimiters[2];
    bool delimiters_are_off;

    /* Between EQ and EN. */
    bool is_open;
    struct buffer source;
    struct roff_line_filter outer_filter;

    /* The equation that is being parsed. */
    struct position position;
    struct {
        struct slice *items; /* The equation, then the definitions being read within it. */
        size_t count, capacity;
    } inputs;
    struct word next;
    bool has_next;
    int depth, open_groups, open_fences;
    bool is_in_pile, has_font;
    enum font font;
};

static inline void eqn_report(const struct eqn *eqn, enum message message, struct slice detail)
{
    context_report(eqn->flow->context, message, eqn->position, detail);
}

/* read.c */

void eqn_push_input(struct eqn *eqn, struct slice text);

/* The next word as it is written. */
struct word eqn_read_raw(struct eqn *eqn);

/* The argument of `delim`: "off", or two characters. What follows them is more of the equation. */
bool eqn_read_pair(struct eqn *eqn, struct slice *text);

/* What stands between the next character that is not white space and its next occurrence. */
bool eqn_read_delimited(struct eqn *eqn, struct slice *text);

/* The next word that remains when definitions are replaced and statements carried out. */
const struct word *eqn_peek(struct eqn *eqn);
struct word eqn_take(struct eqn *eqn);

/* statement.c */

/* Returns false if `name` starts no statement. */
bool eqn_run_statement(struct eqn *eqn, struct slice name);

/* Reports the argument of `size` or `gsize` if it is not a size. */
void eqn_check_size(const struct eqn *eqn, struct slice keyword, struct slice size);

/* words.c */

const struct keyword *eqn_find_keyword(struct slice name);
struct math *eqn_create(struct eqn *eqn, enum math_kind kind, struct math *child);

/* The nodes for a plain word, a quoted one or a space. There is at least one. */
struct box eqn_box_of_word(struct eqn *eqn, const struct word *word);

/* The bracket that the word after `left` or `right` stands for. */
struct slice eqn_bracket(struct eqn *eqn, const struct word *word, bool is_left);

/* parse.c */

/* Returns a row, which is empty if the source holds only statements. */
struct math *eqn_parse(struct eqn *eqn, struct slice source);

/* spell.c */

/* Sets the equation as one line of text. */
void eqn_spell(struct eqn *eqn, const struct math *math);

#endif
