/* A compiled page. */
#ifndef QUIRE_TREE_DOCUMENT_H
#define QUIRE_TREE_DOCUMENT_H

#include "base/context.h"
#include "tree/node.h"

enum language { LANGUAGE_UNKNOWN, LANGUAGE_MAN, LANGUAGE_MDOC };

/* The three parts of a header or footer line. */
struct title_line {
    struct slice left, center, right;
};

/* Plain text, all of it; any part may be empty. */
struct metadata {
    enum language language; /* For reports. No format has any need of it. */
    struct slice title, section, date, system, volume, architecture;
    struct title_line header, footer;

    /* From the NAME section, once the page's meaning has been worked out. */
    struct {
        struct slice *items;
        size_t count, capacity;
    } names;
    struct slice description;
};

/* A zeroed document is ready to compile into, and can be compiled into again and again. */
struct document {
    struct context context;
    struct node *root;
    struct metadata metadata;
    int space_at_end;  /* The blank space that the page asks for after its last text. */
    int title_columns; /* The width of the header and footer on a terminal; 0 for the line's. */
    bool has_pages;    /* It is no manual. Its text has its own headers and footers. */
    bool moves_up;     /* Some text is set above text that came before it. */
    bool has_anchors_in_text; /* Else there are none but in tags. */
};

/* The usual name of a part of the manual, such as "System Calls Manual" for "2"; or empty. */
struct slice document_volume(struct slice section);

#endif
