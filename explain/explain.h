/* What the manual says about each part of a command line. */
#ifndef QUIRE_EXPLAIN_EXPLAIN_H
#define QUIRE_EXPLAIN_EXPLAIN_H

#include "explain/page.h"

struct explain_request {
    /*
     * One word with white space in it is a shell line. Else they are a command and its arguments.
     */
    char *const *words;
    size_t word_count;
    const char *shell; /* The path of the user's shell; NULL for bash. */
    bool wants_full;   /* Not only the first paragraph of a long entry. */
    bool wants_data;   /* Each note's text is to be without its tag, its margin and wrapping. */
};

struct node_list {
    const struct node **items;
    size_t count, capacity;
};

/* Something in a page that explains one word. */
struct note {
    struct slice word; /* "-l" for the second letter of "-al". */
    struct known_page *page;
    const struct known_entry *entry; /* If NULL, the note shows `passage` or `remark`... */
    const struct node *passage;
    const char *remark;
    struct slice tag;       /* ...under this. */
    struct node_list picks; /* Further paragraphs and inner entries that the line calls for. */

    struct slice text;   /* Lines that are ready for a terminal. */
    struct slice anchor; /* The id of its place in the page; may be empty. */
    bool is_cut;         /* The page says more. */
    bool is_repeated;    /* An earlier note has said all of it. */
};

enum part_kind { PART_COMMAND, PART_BUILTIN, PART_SYNTAX };

/* A command, or a piece of the shell's syntax. Any text in it may hold control characters. */
struct part {
    enum part_kind kind;
    struct slice name;        /* "git-commit", "cd" or "2>log". */
    struct slice page_name;   /* As it was looked up. */
    struct known_page *page;  /* NULL if there is none. */
    struct slice description; /* From the page's NAME section, or else our own. */
    struct {
        struct note **items;
        size_t count, capacity;
    } notes;
    struct strings missing; /* The options that have no entry. */
    bool is_unknown;        /* It is a command that ought to have a page, and has none. */
    struct slice advice;    /* For such a command: "Did you mean ls(1)?" May be empty. */
    bool is_repeated;       /* It adds nothing to an earlier part. */
};

struct explanation {
    struct {
        struct part **items;
        size_t count, capacity;
    } parts;
    const char *problem;   /* The first thing that is wrong with the line, or NULL... */
    size_t problem_column; /* ...and its place, from 1; or 0 if it has none. */
};

/* The result is in the memory of the shelf's lookup, and points into the shelf's pages. */
struct explanation explain(struct shelf *shelf, const struct explain_request *request);

#endif
