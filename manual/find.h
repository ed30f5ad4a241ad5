/* Finding the pages that a user's words name, as in `man 3 printf ls.1 git commit ./new.1`. */
#ifndef QUIRE_MANUAL_FIND_H
#define QUIRE_MANUAL_FIND_H

#include "manual/match.h"

enum find_mode {
    FIND_BY_NAME,
    FIND_BY_FILE, /* Every word is a path, or "-" for standard input. */
    FIND_BY_TEXT, /* Every word but a section is sought in the text of all pages. */
};

/* With only the words set, it asks what plain `man` does. */
struct find_request {
    char *const *words;
    size_t word_count;
    enum find_mode mode;
    enum match_kind pattern;
    bool wants_all;       /* Every page of a name, not only the best. */
    bool avoids_subpages; /* "git commit" is two pages, not git-commit. */

    /* The last resort for a name that no file has: such as alias_find of db/alias.h, or NULL. */
    bool (*find_alias)(struct lookup *lookup, struct slice name, struct slice section,
                       struct lookup_pages *pages);
};

enum find_failure_kind {
    FIND_NO_PAGE,
    FIND_NO_NAME, /* The last word is a section. */
    FIND_NO_FILE,
    FIND_ERROR, /* A pattern is wrong, or memory ran out in a search of text. */
};

/* The texts quote the user's words, and so may hold any bytes. */
struct find_failure {
    enum find_failure_kind kind;
    struct slice message; /* "No manual entry for sl" */
    struct slice advice;  /* "Did you mean ls(1)?" May be empty. */
};

struct find_result {
    struct lookup_pages pages;
    struct {
        struct find_failure *items;
        size_t count, capacity;
    } failures; /* One for each word that named nothing. */
};

/* The result lives in the lookup's arena. */
struct find_result find_pages(struct lookup *lookup, const struct find_request *request);

/*
 * Asks whether pages of a similar name were meant: "Did you mean ls(1)?" Empty if there are none.
 */
struct slice find_advice(struct lookup *lookup, struct slice name);

#endif
