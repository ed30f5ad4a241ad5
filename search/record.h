/* What the index holds about one page, apart from its words. */
#ifndef QUIRE_SEARCH_RECORD_H
#define QUIRE_SEARCH_RECORD_H

#include "base/slice.h"

#include <stdint.h>

struct record {
    int64_t id;
    struct slice names; /* One to a line. The first is that of the file at `path`. */
    struct slice description;
    struct slice keys;  /* See search/keys.h. */
    int64_t length;     /* In words. */
    struct slice path;  /* From the tree. */
    int64_t file_stamp; /* Of that file: see manual/stamp.h. */
    int64_t stamp;      /* Of all the page's files; 0 if it is to be read at every update. */
};

/* A name that no file has comes without section and architecture, and after those that do. */
struct record_name {
    struct slice name, section, architecture;
};

/* Removes the first line of `names`. Returns false if there is none. */
static inline bool record_next_name(struct slice *names, struct record_name *name)
{
    if (!names->length)
        return false;
    name->architecture = slice_split(names, '\n');
    name->name = slice_split(&name->architecture, '\t');
    name->section = slice_split(&name->architecture, '\t');
    return true;
}

#endif
