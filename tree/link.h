/* What every format asks about a link before it writes the address. */
#ifndef QUIRE_TREE_LINK_H
#define QUIRE_TREE_LINK_H

#include "base/arena.h"
#include "tree/node.h"

/* Whether the address is sure to fetch something, and never to run it. */
bool link_has_safe_scheme(struct slice address);

/* Whether it is a mail address that still lacks its "mailto:". */
bool link_is_bare_mail(const struct node *link);

/* The section that stands for %S in a pattern of -O man: 1 if the reference names none. */
struct slice link_section(const struct link *reference);

/* Of "FIRST;SECOND" in -O man, the first is for pages whose source is in the current folder. */
struct slice link_choose_pattern(struct arena *arena, const char *patterns,
                                 const struct link *reference);

#endif
