/* Where manuals are sought, and in which order: from options, the environment and configuration. */
#ifndef QUIRE_MANUAL_MANPATH_H
#define QUIRE_MANUAL_MANPATH_H

#include "base/strings.h"

/* What the command line says. Where a member is NULL, the variable beside it is read. */
struct manpath_request {
    const char *configuration; /* -C: in place of /etc/man.conf, manpath.config and ~/.manpath. */
    const char *path;          /* -M, MANPATH. An empty element stands for the default path. */
    const char *systems;       /* -m, SYSTEM: subfolders of each root; "man" is the root itself. */
    const char *sections;      /* -s, MANSECT. Like the systems, separated by colons or commas. */
    const char *locale;        /* -L, LANGUAGE, LC_ALL, LC_MESSAGES, LANG. */
};

struct manpath {
    struct strings roots; /* As manpath(1) prints them. Those that the user named need not exist. */
    struct strings trees; /* To search: the locales' folders in the roots, then the roots. */
    struct strings sections;       /* In order of preference. */
    bool has_chosen_sections;      /* By the user, so no other section counts. */
    struct strings system_roots;   /* Those that MANDB_MAP lines name, and that exist. */
    struct strings output_options; /* From man.conf, each as -O takes it. */
    const char *pager;             /* From manpath.config; may be NULL. */
    struct strings program_maps;   /* As in a struct configuration. */
    const char *locale;            /* The request's. */
};

/*
 * No tree is listed twice, even under two names. Returns 0, or the errno of a `configuration`
 * that cannot be read. The caller sets the arena's `failure`.
 */
int manpath_find(struct arena *arena, const struct manpath_request *request,
                 struct manpath *manpath);

/* A copy with only the trees that go with a folder of programs: /opt/x/share/man for /opt/x/bin. */
struct manpath manpath_of_programs(struct arena *arena, const struct manpath *manpath,
                                   const char *folder);

/*
 * The place of a page's section in the order: that of "3ssl" if it is listed, else that of "3".
 * If neither is, the number of sections.
 */
size_t manpath_section_rank(const struct manpath *manpath, struct slice section);

/* Whether the user has left this section in the search. */
bool manpath_wants_section(const struct manpath *manpath, struct slice section);

#endif
