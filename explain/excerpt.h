/* Setting an entry or a paragraph apart from its page. */
#ifndef QUIRE_EXPLAIN_EXCERPT_H
#define QUIRE_EXPLAIN_EXCERPT_H

#include "explain/explain.h"

/* Fills in the note's `text` and `is_cut`. `options` are those that its page was compiled with. */
void excerpt_render(struct arena *arena, const struct compile_options *options,
                    const struct explain_request *request, struct note *note);

#endif
