/* A line of the NAME section, such as "cp, mv - copy or move files". */
#ifndef QUIRE_TREE_NAME_LINE_H
#define QUIRE_TREE_NAME_LINE_H

#include "base/slice.h"

/* Both parts point into the line. Without a dash, all of the line is in `names`. */
struct name_line {
    struct slice names; /* With commas between them. */
    struct slice description;
    bool has_dash;
    bool is_spaced; /* The dash has a space on each side, so is surely no hyphen. */
};

struct name_line name_line_read(struct slice line);

#endif
