/* Reading pages on every core, down to what the index stores of each. */
#ifndef QUIRE_DB_DIGEST_H
#define QUIRE_DB_DIGEST_H

#include "base/strings.h"
#include "manual/group.h"
#include "search/record.h"
#include "search/tally.h"

struct digest {
    const char *problem; /* Why the page is left out; if so, only the record's path is set. */
    const char *loss;    /* Why it is indexed only in part. */
    struct record record;
    struct tally tally;
    struct strings includes; /* The paths of other files that it read. */
    struct strings warnings; /* What is amiss with its names, description or section. */
    bool is_out_of_memory;
};

struct digest_request {
    const char *tree; /* NULL if the paths of the files are complete. */
    struct groups groups;
    bool is_quick; /* No keys, and no words but those of names and description. */
    /* Gets one digest at a time, in order, on any thread. Returns whether to go on. */
    bool (*take)(void *user, const struct digest *digest);
    void *user;
    const struct file_opener *opener; /* May be NULL. */
};

/* The caller sets the arena's `failure`, which is never taken once pages are being read. */
void digest_pages(struct arena *arena, const struct digest_request *request);

#endif
