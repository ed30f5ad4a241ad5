/*
 * What may be copied from a manual tree to where others can read it: an index or a site.
 *
 * Whatever lies in the trees that the user gave may be. A link may lead out of them, but only to a
 * file that everyone may read, through folders that everyone may enter. Otherwise anyone who can
 * add a link to a tree could have root publish /etc/shadow.
 */
#ifndef QUIRE_MANUAL_PUBLISH_H
#define QUIRE_MANUAL_PUBLISH_H

#include "base/context.h"
#include "base/strings.h"
#include "manual/scan.h"

struct publish_rule {
    /*
     * For compile_options. It applies the rule to a page and all it includes, as they are opened.
     */
    struct file_opener opener;
    struct strings trees; /* Absolute, and free of links. */
};

/* The caller of each function sets the arena's `failure`. */

struct publish_rule publish_start(void);
void publish_add_tree(struct arena *arena, struct publish_rule *rule, const char *tree);

/*
 * Removes from `pages`, which scan_tree listed for `tree` with their status, those that the rule
 * forbids. Returns their paths from the tree. INPUT_PRIVATE_TEXT of input/input.h says why.
 */
struct strings publish_withhold(struct arena *arena, const struct publish_rule *rule,
                                const char *tree, struct scan_pages *pages);

/* Whether everyone may read the file or folder, and enter all above it. The path has no links. */
bool publish_is_public(const char *real_path);

#endif
