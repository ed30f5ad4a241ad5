/* The mdoc(7) language. */
#ifndef QUIRE_MDOC_H
#define QUIRE_MDOC_H

#include "flow/prologue.h"

struct mdoc;

bool mdoc_has_macro(struct slice name);

/* Loads the macros into roff, and takes over its tokens. */
struct mdoc *mdoc_start(struct flow *flow, const struct page_options *options);
void mdoc_before_table(struct mdoc *mdoc);
void mdoc_finish(struct mdoc *mdoc);

#endif
