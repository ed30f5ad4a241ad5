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

/* These return 0 or an errno. */

/* Waits until no other process has a draft of `file`, and takes over any that was abandoned. */
int draft_start(struct draft *draft, const char *file);

/* Makes the draft a copy of `file`, or empty for NULL. */
int draft_fill(struct draft *draft, const char *file);

int draft_publish(struct draft *draft, const char *file);

/* Removes the draft unless it was published. A zeroed draft is left alone. */
void draft_end(struct draft *draft);

#endif
