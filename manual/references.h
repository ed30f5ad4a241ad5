/* Checking that the pages which a page refers to are installed. */
#ifndef QUIRE_MANUAL_REFERENCES_H
#define QUIRE_MANUAL_REFERENCES_H

#include "manual/lookup.h"
#include "tree/document.h"

/* What is known of the manual path, kept from page to page. Start it zeroed; one to a thread. */
struct references {
    struct arena arena;
    struct manpath manpath;
    struct lookup lookup;
};

/*
 * Reports each mdoc reference whose page is neither on the manual path nor beside the document's
 * own file. Costs nothing for a man page, or if the message is not wanted.
 */
void references_check(struct references *references, struct document *document);

void references_free(struct references *references);

#endif
