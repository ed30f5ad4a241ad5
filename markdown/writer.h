/*
 * What the parts of the Markdown format share.
 *
 * Whether a `*` is markup depends on what follows it, so a paragraph is written in two steps.
 * collect.c gathers its text, cut into runs of one style. inline.c then picks a marker for each
 * run, with its neighbours in view, and escape.c protects the text between the markers.
 */
#ifndef QUIRE_MARKDOWN_WRITER_H
#define QUIRE_MARKDOWN_WRITER_H

#include "base/buffer.h"
#include "markdown/markdown.h"
#include "tree/baseline.h"
#include "tree/tabbed.h"

/* The first four are the same as the fonts. */
enum style { STYLE_PLAIN, STYLE_ITALIC, STYLE_BOLD, STYLE_BOLD_ITALIC, STYLE_CODE, STYLE_ADDRESS };

/* A stretch of prose in one style. Only a plain one can start or end with white space. */
struct run {
    size_t start, end;
    const struct slice *destination; /* Of the link that it is in, ready to write; or NULL. */
    enum style style;
    char marker; /* '*' or '_'. */
};

/* Text being collected. Its spaces are single, and a newline is a line break. */
struct prose {
    struct buffer text;
    struct {
        struct run *items;
        size_t count, capacity;
    } runs;
    char pending; /* The space or newline that is due before more text, or NUL. */
};

/* Where prose goes, which decides what in it could be taken for markup. */
enum place { PLACE_PARAGRAPH, PLACE_HEADING, PLACE_CELL };

/*
 * The last numbered item. Markdown ignores the numbers after a list's first, so where a page jumps
 * from 2 to 7, writing "7)" after "2." starts a new list.
 */
struct numbering {
    int number;
    bool has_parenthesis;
    size_t block_count, indent; /* At its end. */
};

struct markdown {
    struct document *document;
    struct arena *arena;
    const struct format_options *options;
    struct output *output;
    struct map headings; /* By their text. Filled when a link first needs it. */
    bool has_headings;

    /* At most one of these two holds anything; a later leaf may still add to it. */
    struct prose prose;
    struct buffer code;

    struct buffer markup; /* The block that is about to be written. */
    struct buffer prefix; /* For the next line: indentation, and markers not yet written. */
    bool wants_blank_line;
    size_t block_count;
    struct numbering last_number;
};

static inline bool markdown_spend(struct markdown *markdown, size_t work, const struct node *node)
{
    return context_spend(&markdown->document->context, work, node->position);
}

/* block.c */

/* Writes each line of `markup` after the prefix, and empties it. */
void markdown_write_block(struct markdown *markdown);

/* Writes the paragraph or the code that has been collected. */
void markdown_flush(struct markdown *markdown);

/* `margin` is that of the node's parent. */
void markdown_add_block(struct markdown *markdown, const struct node *node, int margin);

/* Adds `first` and the siblings after it. */
void markdown_add_blocks(struct markdown *markdown, const struct node *first, int margin);

/* list.c */

/* Siblings that are set in after a list go in its last item. Returns the last one dealt with. */
const struct node *markdown_add_list(struct markdown *markdown, const struct node *list,
                                     int margin);

/* table.c */

void markdown_add_table(struct markdown *markdown, const struct node *table, int margin);
void markdown_add_tabbed(struct markdown *markdown, const struct node *paragraph,
                         const struct tabbed *tabbed);

/* code.c */

void markdown_collect_code(struct markdown *markdown, const struct node *leaf, int margin);
void markdown_render_code(struct markdown *markdown);

/* collect.c */

void markdown_collect_text(struct prose *prose, struct slice text, enum style style,
                           const struct slice *destination);
void markdown_collect_break(struct prose *prose);

/* Adds all the text below `root` to the prose. */
void markdown_collect(struct markdown *markdown, const struct node *root, enum place place);

/* Likewise for the inline siblings from `first` up to `end`. */
void markdown_collect_range(struct markdown *markdown, const struct node *first,
                            const struct node *end, enum place place);

/* script.c */

/* Zero it at the start of a leaf. */
struct script_marks {
    struct baseline baseline;
    bool needs_closing;
};

/* Call for every motion. Returns the plain text that stands for it, such as "^"; often none. */
struct slice markdown_mark_script(struct script_marks *marks, const struct node *motion);

/* link.c */

/* What goes between the parentheses of a link, or NULL if the node is to stay text. */
const struct slice *markdown_destination(struct markdown *markdown, const struct node *link);

/* Whether the link's address can stand for itself between angle brackets. */
bool markdown_is_plain_address(const struct node *link);

/* inline.c */

/* Moves the prose to the end of `markup`. In a cell, a line break stays a bare newline. */
void markdown_render_prose(struct markdown *markdown, enum place place);

/* escape.c */

/* The prose that is being rendered. */
struct rendering {
    struct slice text;
    struct buffer *markup;
    size_t start; /* Of its markup. */
    enum place place;
    bool is_in_link;
};

/* Appends the text from `start` to `end` so that it means only itself. */
void markdown_escape(const struct rendering *rendering, size_t start, size_t end);

/* The length of the longest run of backticks. */
size_t markdown_count_backticks(struct slice text);
void markdown_repeat(struct buffer *markup, char byte, size_t count);

#endif
