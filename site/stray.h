/*
 * Links and stubs whose page is not in their own folder.
 *
 * A distribution unpacks each package into a folder of its own. There b/man1/skin.1 may be a link
 * to player.1, which only a/man1/ has: the two meet when both packages are installed.
 */
#ifndef QUIRE_SITE_STRAY_H
#define QUIRE_SITE_STRAY_H

#include "manual/group.h"
#include "site/state.h"

struct stray {
    const char *tree;
    struct group group;  /* Its files. A link has none of its own. */
    struct slice target; /* As the link or the .so request spells it. */
};

struct strays {
    struct stray *items;
    size_t count, capacity;
};

/* Adds the tree's links that lead nowhere. `flags` are those of scan_tree. */
void strays_add_links(struct arena *arena, struct strays *strays, const char *tree, unsigned flags);

/* Adds the group if it is a stub that leads nowhere, and returns whether it is. */
bool strays_add_stub(struct arena *arena, struct strays *strays, const char *tree,
                     const struct group *group);

/* The page that the collection has under the target's name so far, or NULL. No file is opened. */
struct site_page *stray_find_page(struct site *site, struct site_collection *collection,
                                  const struct stray *stray);

#endif
