/* What apropos and whatis are asked: man-db's keywords, or mandoc's expressions. */
#ifndef QUIRE_SEARCH_EXPRESSION_H
#define QUIRE_SEARCH_EXPRESSION_H

#include "base/strings.h"
#include "search/keys.h"
#include "search/pattern.h"
#include "search/record.h"

struct term {
    const char *source;
    key_set keys;
    struct pattern pattern;
    bool matches_page; /* By its description or keys. */
    bool matches;      /* The name that was last tried. */
};

struct expression {
    struct term *terms; /* In the order in which they were written. */
    size_t term_count;
    key_set keys; /* Of all the terms. */
    struct operation *root;
    bool is_list; /* Of plain keywords, of which any will do. */
};

struct expression_options {
    enum pattern_kind kind; /* Of a term that does not say. */
    bool is_for_names;      /* Each word is a pattern for names, and there are no operators. */
    bool needs_all;         /* Terms side by side are joined by "and", not by "or". */
};

/*
 * Needs no index. Returns NULL, or what is wrong; call expression_free in either case. The words
 * must outlive the expression. The caller sets the arena's `failure`.
 */
const char *expression_parse(struct arena *arena, const struct strings *words,
                             const struct expression_options *options,
                             struct expression *expression);
void expression_free(struct expression *expression);

/* Call before trying a page's names. Returns false if none of them can match. */
bool expression_enter_page(struct expression *expression, const struct record *record);

/* `aliases` are lines of a record's names. Those that no file has count as `name` too. */
bool expression_matches(struct expression *expression, const struct record_name *name,
                        struct slice aliases);

#endif
