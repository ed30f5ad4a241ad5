/* The man(7) language. */
#ifndef QUIRE_MAN_H
#define QUIRE_MAN_H

#include "flow/prologue.h"

struct man;

bool man_has_macro(struct slice name);

/* Loads the macros into roff, and takes over its tokens. */
struct man *man_start(struct flow *flow, const struct page_options *options);
void man_before_table(struct man *man);
void man_finish(struct man *man);

/* For a page that goes on in mdoc: unloads all the macros but `.B`, `.IR` and their like. */
void man_keep_only_fonts(struct man *man);

/* Loads the link macros of groff's www package, which pages in either language may ask for. */
void man_load_www(struct flow *flow);

/*
 * Works out from a finished tree what mdoc would have stated: kinds of list and web addresses,
 * and with `wants_all` also references, flags and other roles.
 */
void man_infer(struct document *document, bool wants_all);

/* For an mdoc page whose NAME has no `.Nd`: reads its text as the line of a man page. */
void man_infer_names(struct document *document);

#endif
