/* The structure of an equation, for formats that can set one. */
#ifndef QUIRE_TREE_MATH_H
#define QUIRE_TREE_MATH_H

#include "base/typeset.h"

enum math_kind {
    /* These have `text` and no children. */
    MATH_IDENTIFIER,
    MATH_NUMBER,
    MATH_OPERATOR,
    MATH_TEXT, /* Quoted. */
    MATH_SPACE,

    MATH_ROW,      /* Any number of children, side by side. */
    MATH_FRACTION, /* Numerator, denominator. */
    MATH_ROOT,     /* One child. */
    MATH_SCRIPTS,  /* Base, subscript, superscript. A script that is absent is an empty row. */
    MATH_LIMITS,   /* Base, below, above, likewise. */
    MATH_OVER,     /* One child, with the accent in `text` over it. */
    MATH_UNDER,    /* One child, with `text` under it. */
    MATH_FENCE,    /* One child, between `text` and `closing`, which grow to fit. */
    MATH_PILE,     /* Children one above another. */
    MATH_MATRIX,   /* Piles, whose rows line up. */
};

/* No deeper than LIMIT_TREE_DEPTH, so it is safe to walk by recursion. */
struct math {
    struct math *child, *next;
    enum math_kind kind;
    struct slice text, closing;
    enum font font;
    enum alignment alignment; /* Piles. */
    bool is_display;          /* The root of an equation that stands on lines of its own. */
};

#endif
