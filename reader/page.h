/* An open page: its tree, what the reader has found in that, and its rows. */
#ifndef QUIRE_READER_PAGE_H
#define QUIRE_READER_PAGE_H

#include "reader/links.h"
#include "reader/reader.h"
#include "reader/sheet.h"

struct open_page {
    struct lookup_page file; /* Its strings are not the page's, and must outlive it. */
    struct slice title;      /* "ls(1)", fit to be shown. */
    bool is_help;
    size_t parts; /* If only the start was compiled: how many times as long the whole is. Else 0. */

    /* Made by page_fit, which may replace them all. Offsets in the transcript stay true. */
    struct document *document;
    struct transcript transcript;
    struct outline outline;
    struct page_links links;
    struct sheet sheet;

    /* Private. */
    const struct reader_request *request;
    struct compile_options options;
    struct document first, second; /* The second is compiled from the text that the first read. */
    int columns;
    jmp_buf *failure;
};

/* Jumps to `failure` when memory runs out, now or later. `request` must outlive the page. */
struct open_page *page_create(const struct reader_request *request, int columns, jmp_buf *failure);
void page_destroy(struct open_page *page);

/* Call one of these once. They return whether there is anything to show. */
bool page_load_file(struct open_page *page, const struct lookup_page *file);
bool page_load_roff(struct open_page *page, struct slice roff);

/*
 * Compiles only the first lines of a long page, to be shown while the whole is being compiled.
 * Returns false if the page is short, can be read only once, or has under `rows` rows by then.
 */
bool page_load_start(struct open_page *page, const struct lookup_page *file, int rows);

/* Why some or all of it is missing, as "FILE:LINE: CAUSE"; or empty. It may hold any bytes. */
struct slice page_problem(const struct open_page *page, struct arena *arena);

/* Sets the page for a window of this width, unless it already is. */
void page_fit(struct open_page *page, int columns);

#endif
