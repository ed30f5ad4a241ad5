/*
 * Listing the pages of a manual tree:
 *
 *   TREE/[LOCALE/]{man,cat}SECTION/[ARCHITECTURE/]NAME.SECTION[.COMPRESSION]
 *
 * Whoever calls these sets the arena's `failure` first.
 */
#ifndef QUIRE_MANUAL_SCAN_H
#define QUIRE_MANUAL_SCAN_H

#include "base/arena.h"

#include <limits.h>
#include <stdint.h>

/* What the file system says of a file. Times are in nanoseconds since 1970. */
struct scan_status {
    int64_t size, modified, changed;
    uint64_t device, inode;
    unsigned mode;
};

struct scan_page {
    const char *path;            /* From the tree: "de/man3/SSL_new.3ssl.gz". */
    struct slice name;           /* "SSL_new" */
    struct slice section;        /* "3ssl". For cat3/SSL_new.0, the folder's. */
    struct slice folder_section; /* "3". Empty for a loose page. */
    struct slice architecture;   /* May be empty, as may the next. */
    struct slice locale;         /* "de" */
    bool is_formatted;           /* It is in a cat folder. */

    bool is_link;              /* A symbolic one. */
    struct scan_status status; /* Of the file, after any links. */
    int64_t link_changed;      /* This and the next are of the link itself, or else 0. */
    uint64_t link_inode;
};

struct scan_pages {
    struct scan_page *items;
    size_t count, capacity;
};

enum scan_flag {
    SCAN_LOCALES = 1 << 0,    /* Also the trees of translations within this one. */
    SCAN_LOOSE = 1 << 1,      /* Also pages that lie in the tree's own folder. */
    SCAN_NAMES_ONLY = 1 << 2, /* Faster: `is_link` means "perhaps", and all after it is zero. */
};

/*
 * Appends every ordinary file, or link to one, that is named as a page is; each folder's entries
 * come in strcmp order. `flags` are enum scan_flag bits. Returns 0, or the errno of the first
 * folder that could not be read; the others are listed all the same.
 */
int scan_tree(struct arena *arena, const char *tree, unsigned flags, struct scan_pages *pages);

/*
 * Fills in `is_link` and all after it, for `path` from the open folder. Returns whether it exists.
 */
bool scan_read_status(int folder, struct scan_page *page);

/* The characters that a section can start with. */
#define SCAN_INITIALS "0123456789lnopx"

/* As scan_tree with SCAN_NAMES_ONLY, in those folders whose section starts with `initial`. */
void scan_names(struct arena *arena, const char *tree, char initial, struct scan_pages *pages);

/* The section of a folder such as man1, cat3p or mann; empty for any other name. */
struct slice scan_folder_section(struct slice folder);

/*
 * Sets `name` and `section` to parts of `file`, given the page's `folder_section`
 * and `is_formatted`. Returns false if no page has such a name.
 */
bool scan_parse_file_name(struct slice file, struct scan_page *page);

/* No larger file is taken for a stub, so none needs scan_follow_stubs. */
enum { SCAN_LARGEST_STUB = 1024 };

/*
 * stub.c: a stub holds only comments and one .so request. Returns the path of the page that it
 * leads to, after any further stubs, or NULL if that does not exist. Returns `path` itself for any
 * other page, and for a stub with some other fault, which compiling it will report.
 */
const char *scan_follow_stubs(struct arena *arena, const char *path);

/* Whether the file is a stub. If so, `name` is the argument of its .so request. */
bool scan_read_stub(const char *path, char name[PATH_MAX]);

#endif
