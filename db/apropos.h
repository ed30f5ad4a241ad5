/* Finding the names that match an expression, in all trees. */
#ifndef QUIRE_DB_APROPOS_H
#define QUIRE_DB_APROPOS_H

#include "db/consult.h"
#include "search/expression.h"

struct apropos_request {
    struct expression *expression;
    key_set shown;            /* The values of these keys are the text of each row. */
    const char *architecture; /* Pages for any other are left out. May be NULL. */
    bool sorts_by_term;       /* Then by section, as whatis does; else by name. */
};

/* The text comes straight from the index file: pass it through printable_text before showing it. */
struct apropos_row {
    struct record_name name;
    struct slice text;
    bool *terms; /* For each, whether it matches. */
    size_t first_term, order;
};

struct apropos_result {
    struct apropos_row *items; /* Of several with one name and section, only the first tree's. */
    size_t count, capacity;
    bool *is_found;      /* For each term, whether any row matches it. */
    const char *problem; /* Why some tree could not be searched, or NULL. */
};

struct apropos_result apropos_find(const struct consult_scope *scope,
                                   const struct apropos_request *request);

#endif
