/* Replacing a file at one stroke: it is written under another name, by one process at a time. */
#ifndef QUIRE_DB_DRAFT_H
#define QUIRE_DB_DRAFT_H

#include <limits.h>
#include <stdbool.h>

struct draft {
    char path[PATH_MAX];
    int descriptor;
    bool is_held;
};

/* Whether the file is the user's own or root's, and no link. Another's could hold anything. */
bool draft_may_copy(const char *file);

/* These return 0 or an errno. */

/*
 * Waits until no other process of the user's has a draft of `file`, and takes over any that was
 * abandoned. Another user's file or a hard link in its place is removed; a symbolic link fails.
 */
int draft_start(struct draft *draft, const char *file);

/* Makes the draft a copy of `file`, if draft_may_copy allows that, or empty for NULL. */
int draft_fill(struct draft *draft, const char *file);

/* Fails if something else has taken the draft's name meanwhile. */
int draft_publish(struct draft *draft, const char *file);

/* Removes the draft unless it was published. A zeroed draft is left alone. */
void draft_end(struct draft *draft);

#endif
