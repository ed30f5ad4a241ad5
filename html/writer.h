/* What the files that write a page's text share. */
#ifndef QUIRE_HTML_WRITER_H
#define QUIRE_HTML_WRITER_H

#include "html/escape.h"
#include "html/page.h"
#include "tree/baseline.h"
#include "tree/tabbed.h"

/* More blank space than this is of no use on a screen. */
enum { MOST_BLANK_LINES = 2 };

enum { MOST_INDENT_STEPS = 4 };

/* The indent of the last block, and the smaller ones of the siblings that led up to it. */
struct indents {
    int steps[MOST_INDENT_STEPS];
    size_t count;
};

struct html_writer {
    const struct html_page *page;
    struct output *output;
    struct context *context;
    struct buffer url; /* Scratch. */
    struct indents *indents;
    bool in_synopsis;
    const struct math *equation; /* The last one written. */

    /* Within a leaf. */
    const struct settings *settings;
    unsigned open_style;   /* The font bits and script whose elements are open. */
    unsigned implied_font; /* What the elements around the text already say. */
    struct baseline baseline;
    int margin; /* In columns, as is the next. Both are for preformatted text only. */
    size_t column;
    bool is_preformatted, in_link, in_tag, hides_address, line_is_started;
    bool is_right_to_left;
};

static inline void html_put(struct html_writer *writer, const char *markup)
{
    output_string(writer->output, markup);
}

/* Charges for output that is out of proportion to the node it comes from. */
static inline bool html_spend(struct html_writer *writer, size_t bytes, const struct node *node)
{
    return context_spend(writer->context, bytes, node->position);
}

/* block.c */

/* The class attribute of a start tag, with those of the classes that are not NULL. */
void html_write_classes(struct html_writer *writer, const char *const *classes, size_t count);
#define HTML_CLASS_ATTRIBUTE(writer, ...) \
    html_write_classes(writer, (const char *const[]){__VA_ARGS__}, \
                       COUNT_OF(((const char *const[]){__VA_ARGS__})))

/* These also end the start tag. */
#define HTML_CLASSES(writer, ...) (HTML_CLASS_ATTRIBUTE(writer, __VA_ARGS__), html_put(writer, ">"))
#define HTML_OPEN(writer, element, ...) \
    (html_put(writer, "<"), html_put(writer, element), HTML_CLASSES(writer, __VA_ARGS__))

/* The class of a block that has blank space above it, or NULL. */
const char *html_space_class(int space);

/* `first` and the blocks that follow it. */
void html_write_blocks(struct html_writer *writer, const struct node *first);

/* Likewise for an item or a cell, whose first paragraph needs no element. */
void html_write_body(struct html_writer *writer, const struct node *first);

/* indent.c */

/* Call for each block in turn. Returns NULL if it is not set in. */
const char *html_indent_class(struct html_writer *writer, int indent);

/* For text that the stylesheet sets in by a step: an item's body, or lines that hang. */
void html_note_indent(struct html_writer *writer, int indent);

/* scroll.c: ends the start tag of what holds the blocks from `first` up to `end`. */
void html_end_scrolling_tag(struct html_writer *writer, const struct node *first,
                            const struct node *end);

/* list.c, table.c, tabbed.c, math.c, figure.c */
void html_write_list(struct html_writer *writer, const struct node *list);
void html_write_table(struct html_writer *writer, const struct node *node);
void html_write_tabbed(struct html_writer *writer, const struct node *paragraph,
                       const struct tabbed *tabbed);
void html_write_equation(struct html_writer *writer, const struct node *equation);
void html_write_figure(struct html_writer *writer, const struct node *node);

/* direction.c, for pages that run from right to left. */

/* Whether the leaf has no letter that does: a synopsis, say, or a list of options. */
bool html_runs_left_to_right(const struct node *leaf);

/* Escapes text from any other leaf. */
void html_write_mixed_text(struct html_writer *writer, struct slice text);

/* inline.c */
void html_start_leaf(struct html_writer *writer, const struct node *leaf, unsigned implied_font);
void html_write_leaf(struct html_writer *writer, const struct node *leaf, unsigned implied_font);

/* The siblings from `first` up to `end`, with their styles closed again. */
void html_write_inlines(struct html_writer *writer, const struct node *first,
                        const struct node *end);

/* link.c */
bool html_holds_link(const struct node *node);
void html_write_link(struct html_writer *writer, const struct node *link);
void html_write_reference(struct html_writer *writer, const struct node *reference);

/* The contents of spans that may lead somewhere. */
void html_write_flag(struct html_writer *writer, const struct node *flag);
void html_write_header_name(struct html_writer *writer, const struct node *header);

/* An anchor's id, on an empty element. */
void html_write_target(struct html_writer *writer, const struct node *node);

/* Writes the anchor around the term that follows it, and returns the last node that it took. */
const struct node *html_write_anchor(struct html_writer *writer, const struct node *node);

#endif
