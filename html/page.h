/* The parts of a page in HTML, for whoever puts a frame of their own around them. */
#ifndef QUIRE_HTML_PAGE_H
#define QUIRE_HTML_PAGE_H

#include "base/buffer.h"
#include "base/output.h"
#include "tree/anchor.h"
#include "tree/locale.h"

/* Appends the URL of the page that a cross-reference names, or nothing if it is to be no link. */
typedef void html_locator(const void *user, const struct link *reference, struct buffer *url);

struct html_page {
    struct document *document;
    struct anchors anchors;
    struct output *output;
    html_locator *locate; /* May be NULL. */
    const void *user;
    bool is_right_to_left;
    const char *includes; /* As for -O includes; may be NULL. */
};

/* From the doctype to the part of the head that every document has. The title is due next. */
void html_start_document(struct output *output, struct language_tag language);

void html_write_header(const struct html_page *page);

/* Links to the headings; nothing if there are fewer than two. */
void html_write_contents(const struct html_page *page);

void html_write_text(const struct html_page *page);
void html_write_footer(const struct html_page *page);

#endif
