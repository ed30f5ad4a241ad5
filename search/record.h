/* What the index holds about one page, apart from its words. */
#ifndef QUIRE_SEARCH_RECORD_H
#define QUIRE_SEARCH_RECORD_H

#include "base/ascii.h"
#include "base/slice.h"

#include <stdint.h>

struct record {
    int64_t id;
    struct slice names;       /* One to a line. The first is that of the file at `path`. */
    struct slice lower_names; /* Only for storing: each in lower case, alone on its line. */
    struct slice description;
    struct slice keys;   /* See search/keys.h. */
    struct slice sketch; /* See search/tally.h. */
    struct slice path;   /* From the tree. */
    int64_t file_stamp;  /* Of that file: see manual/stamp.h. */
    int64_t stamp;       /* Of all the page's files; 0 if it is to be read at every update. */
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

/* The first part of a name, which the pages of one tool share: "git" for git-add. */
static inline struct slice record_suite(struct slice name)
{
    size_t length = name.length > 0;
    while (length < name.length && !ascii_is_one_of(name.data[length], "-_:."))
        length++;
    return slice_take(name, length);
}

#endif
