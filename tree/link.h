/* What every format asks about a link before it writes the address. */
#ifndef QUIRE_TREE_LINK_H
#define QUIRE_TREE_LINK_H

#include "base/arena.h"
#include "base/buffer.h"
#include "tree/node.h"

/* Whether the address is sure to fetch something, and never to run it. */
bool link_has_safe_scheme(struct slice address);

/* Whether it is a mail address that still lacks its "mailto:". */
bool link_is_bare_mail(const struct node *link);

/*
 * Appends the URL that the patterns of -O man give a reference. Of "FIRST;SECOND", the first is for
 * pages whose source is in the current folder. %S is 1 if the reference names no section.
 */
void link_locate(const char *patterns, const struct link *reference, struct buffer *url);

#endif
