/* All that a page is called. */
#ifndef QUIRE_DB_NAMES_H
#define QUIRE_DB_NAMES_H

#include "base/buffer.h"
#include "base/map.h"
#include "manual/group.h"
#include "search/extract.h"

struct names {
    struct arena *arena;
    struct buffer lines;       /* As in a record. */
    struct buffer lower_lines; /* Each name in lower case, without its section. */
    struct map seen;
};

/* The file that stands for the page: a true file before a link, then one named as `title` is. */
const struct scan_page *names_main_file(struct arena *arena, const struct group *group,
                                        struct slice title);

/* The name of `file` comes first. The result lives in the document's arena. */
struct names names_gather(struct document *document, const struct extract *extract,
                          const struct group *group, const struct scan_page *file);

#endif
