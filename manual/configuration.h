/* What mandoc's man.conf and man-db's manpath.config say. Either may use the other's directives. */
#ifndef QUIRE_MANUAL_CONFIGURATION_H
#define QUIRE_MANUAL_CONFIGURATION_H

#include "base/strings.h"

struct configuration {
    struct strings roots;          /* manpath, MANDATORY_MANPATH, and MANPATH as on macOS */
    struct strings program_maps;   /* MANPATH_MAP: a folder of programs, its root, and so on. */
    struct strings system_roots;   /* MANDB_MAP */
    struct strings sections;       /* SECTION */
    struct strings output_options; /* output */
    const char *pager;             /* DEFINE pager */
};

/* Adds to `configuration`. A NULL `path` stands for the usual files. Returns 0 or an errno. */
int configuration_read(struct arena *arena, const char *path, struct configuration *configuration);

#endif
