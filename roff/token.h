/* What roff hands on. Escapes end here: nothing that follows looks at a backslash. */
#ifndef QUIRE_ROFF_TOKEN_H
#define QUIRE_ROFF_TOKEN_H

#include "base/diagnostic.h"
#include "base/typeset.h"

enum token_kind {
    /* These put something on the line. */
    TOKEN_TEXT,        /* Variant: enum text_flag bits. */
    TOKEN_DUMMY,       /* `\&`: unseen, but text. Variant: it counts only at a line's start. */
    TOKEN_SPACE,       /* Variant: enum space_type. */
    TOKEN_MOTION,      /* Variant: enum motion_type. `text` fills it. */
    TOKEN_TAB,         /* `text` fills it. */
    TOKEN_FIELD,       /* Variant: enum field_part. */
    TOKEN_BREAK_POINT, /* Variant: enum break_point_type. */
    TOKEN_FIGURE,      /* `figure` is a drawing. Never for a terminal. */
    TOKEN_EMBEDDED,    /* `text` is for a diversion to keep as input. */

    TOKEN_LINE_END,     /* Variant: enum line_end. */
    TOKEN_BREAK,        /* Variant: enum break_type. */
    TOKEN_VERTICAL,     /* Blank space, without a break. */
    TOKEN_NEED,         /* On paper: a new page, unless `amount` is left on this one. */
    TOKEN_NO_SPACE,     /* Variant: whether no-space mode starts or ends. */
    TOKEN_FIRST_INDENT, /* Of the next line only. */
    TOKEN_FORMAT,       /* `settings`, the indent in `amount`; variant: whether to fill. */
    TOKEN_SPACING,      /* Only stored in a diversion: `size` above its line, and `amount` below. */
    TOKEN_SPAN,         /* A diversion gives back a `span`; variant: whether it opens or closes. */

    /* Says which request the next tokens come from, for lint. Variant: enum cause. */
    TOKEN_CAUSE,
};

enum text_flag {
    TEXT_ASCII = 1,
    TEXT_AFTER_DUMMY = 2, /* As if `\&` came first. A leading hyphen was then `\-`, a minus sign. */
};

enum line_end {
    LINE_END_WORD,
    LINE_END_SENTENCE,
    LINE_END_SPACED,    /* A space token has stood in for it. */
    LINE_END_CONTINUED, /* The next line joins this one. */
};

enum cause {
    CAUSE_BREAK_REQUEST,
    CAUSE_SPACE_REQUEST,
    CAUSE_BLANK_LINE,
    CAUSE_FILL_REQUEST,
    CAUSE_NO_FILL_REQUEST
};

struct token {
    enum token_kind kind;
    int variant;
    struct position position;
    uint32_t color;
    unsigned font;
    int size; /* In points, above NORMAL_SIZE. */
    int amount;
    union {
        struct slice text; /* Lives as long as the page does. */
        const struct settings *settings;
        const void *span;
        const struct figure *figure;
    };
};

typedef void token_sink(void *consumer, const struct token *token);

#endif
