/* What man and mdoc have in common at the top of a page: its title, section and date. */
#ifndef QUIRE_FLOW_PROLOGUE_H
#define QUIRE_FLOW_PROLOGUE_H

#include "flow/flow.h"

/* What the user has told the parsers. */
struct page_options {
    const char *system; /* For pages that name none; may be NULL. */
    int indent;         /* Of the body, in columns; negative for the language's own. */
    bool mdoc_style;
    int64_t now;
};

/* Each checks the value, and stores it in the document's metadata. */
void prologue_set_title(struct flow *flow, struct slice title);
void prologue_set_section(struct flow *flow, struct slice section);
void prologue_set_date(struct flow *flow, struct slice text, int64_t now);

/* The text of argument `index`; empty if the call has none. */
struct slice prologue_argument(struct flow *flow, const struct roff_call *call, size_t index);

#endif
