/* What a search needs to know of a page: what it is called, what it is about, and what it says. */
#ifndef QUIRE_SEARCH_EXTRACT_H
#define QUIRE_SEARCH_EXTRACT_H

#include "tree/document.h"
#include "tree/entry.h"

enum passage_kind {
    PASSAGE_DESCRIPTION, /* From the NAME section. It is passage 0 of every page, and may be empty.
                          */
    PASSAGE_SUMMARY,     /* The text of NAME and SYNOPSIS, which is never quoted as an answer. */
    PASSAGE_PARAGRAPH,
    PASSAGE_ENTRY,
    PASSAGE_OPTION, /* An entry for a term that starts with a dash, or one within such an entry. */
};

/* An entry, as far as its passages need it. A long one has several. */
struct passage_entry {
    struct entry entry;
    struct slice label;                 /* The text of its tags. */
    const struct passage_entry *option; /* The entry of an option that it is or is in, or NULL. */
};

/*
 * The unit that a search ranks and quotes: an entry, a row of a table, or a paragraph with any
 * example that follows it.
 */
struct passage {
    enum passage_kind kind;
    struct slice label; /* The tags or the heading with which it starts, if any. */
    struct slice text;
    const struct passage_entry *entry; /* That it is part of, or NULL. */
    const struct node *heading;        /* The last one above it, or NULL. */
};

/* All text is valid UTF-8 on one line, with single spaces. It lives in the document's arena. */
struct extract {
    struct {
        struct slice *items;
        size_t count, capacity;
    } names; /* From the NAME section. */
    struct slice description;
    struct {
        struct passage *items;
        size_t count, capacity;
    } passages; /* In the order of the page. */
};

/*
 * The document must have a tree, compiled with `needs_meaning`. The caller sets the `failure` of
 * the document's arena.
 */
struct extract extract_document(struct document *document);

struct extract_request {
    const char *path;
    bool is_formatted; /* A cat page, of which there will be no tree. */
    /* Gets the extract. The document's arena may be used for more. */
    void (*take)(void *user, struct document *document, const struct extract *extract);
    void *user;
    const struct file_opener *opener; /* May be NULL. */
};

/*
 * Reads a file into `document`, whatever that held. Returns false if the page is bad or memory ran
 * out, and the document's context says which. A page is not bad for lacking a file it includes.
 */
bool extract_file(struct document *document, const struct extract_request *request);

/* Why extract_file failed, or read only part of the page. */
const char *extract_describe_failure(struct arena *arena, const struct context *context);

/* passages.c: appends those of a tree to the extract's. */
void extract_passages(struct document *document, struct extract *extract);

/* Whether it is one that most pages have, such as DESCRIPTION, and so tells nothing. */
bool passage_heading_is_routine(const struct node *heading);

/* formatted.c: an extract from the clean text of a cat page. */
struct extract extract_formatted(struct arena *arena, struct slice page);

#endif
