/* What a search needs to know of a page: what it is called, what it is about, and what it says. */
#ifndef QUIRE_SEARCH_EXTRACT_H
#define QUIRE_SEARCH_EXTRACT_H

#include "tree/document.h"

/* All is valid UTF-8 whose only control character is LF. It lives in the document's arena. */
struct extract {
    struct {
        struct slice *items;
        size_t count, capacity;
    } names; /* From the NAME section. */
    struct slice description;
    struct slice headings; /* One to a line. */
    struct slice text;     /* A line for each heading, tag or paragraph, with single spaces. */
};

/*
 * The document must have a tree. Names and description need it compiled with `needs_meaning`.
 * The caller sets the `failure` of the document's arena.
 */
struct extract extract_document(struct document *document);

struct extract_request {
    const char *path;
    bool is_formatted; /* A cat page, of which there will be no tree. */
    bool needs_meaning;
    /* Gets the extract. The document's arena may be used for more. */
    void (*take)(void *user, struct document *document, const struct extract *extract);
    void *user;
};

/*
 * Reads a file into `document`, whatever that held. Returns false if the page is bad or memory ran
 * out, and the document's context says which. A page is not bad for lacking a file it includes.
 */
bool extract_file(struct document *document, const struct extract_request *request);

/* formatted.c: the same from the clean text of a cat page. */
struct extract extract_formatted(struct arena *arena, struct slice page);

#endif
