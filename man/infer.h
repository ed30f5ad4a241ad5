/* Working out what a man page means from how it looks. Private to man/. */
#ifndef QUIRE_MAN_INFER_H
#define QUIRE_MAN_INFER_H

#include "base/buffer.h"
#include "man.h"

enum { LONGEST_TERM = 240 }; /* In bytes. Anything longer is prose. */

/* Whether the node, which may be NULL, is a block that RS has made. */
static inline bool man_is_shift(const struct node *node)
{
    return node && node->kind == NODE_DISPLAY && node->variant == DISPLAY_INDENTED;
}

/* A child of the leaf, and the offset at which its text starts in the flat text. */
struct flat_part {
    struct node *node;
    size_t start;
};

/* A stretch of flat text that is to become a span. */
struct finding {
    size_t start, end;
    enum node_kind kind;
    int variant;
    struct link link;
};

/*
 * A leaf's text copied into one string, as a word such as "ls(1)" is often spread over several
 * nodes. White space of any kind is a space, a break is a newline, and a span that is already there
 * is the byte 1. What is found in the string is noted by offset, and later put back into the tree.
 */
struct flat {
    struct arena *arena;
    struct buffer text, fonts; /* `fonts` has the font of each byte. Both end in a NUL. */
    struct {
        struct flat_part *items;
        size_t count, capacity;
    } parts;
    struct {
        struct finding *items;
        size_t count, capacity;
    } findings; /* From left to right. None overlaps another. */
};

/* flat.c */

void flat_read(struct flat *flat, struct node *leaf);

/*
 * Reads only the line that starts with `first`, and returns the break that ends it, or NULL. Here a
 * tab, or any space as wide as two, is a tab.
 */
struct node *flat_read_line(struct flat *flat, struct node *first);

/* The node whose text starts at the offset. A text node is split if need be. */
struct node *flat_split(struct flat *flat, size_t offset);

struct finding *flat_mark(struct flat *flat, size_t start, size_t end, enum node_kind kind,
                          int variant);

/* Wraps each finding in a span. */
void flat_apply(struct flat *flat);

/* words.c */

/* Where a leaf stands, as far as that changes what its words are likely to be. */
struct surroundings {
    bool is_tag, is_code;
    enum section_kind section;
};
void man_find_words(struct flat *flat, struct surroundings where);

/* lists.c */

/* Recognises the lists among a container's children. */
void man_find_lists(struct flat *flat, struct node *container);

/* Each item is found as a list of its own. This joins a list with those that follow it. */
void man_merge_lists(struct node *list);

/* definition.c */

/* What parts a term from its text. */
enum parting {
    PARTING_NONE,        /* The line defines nothing. */
    PARTING_LINE_END,    /* The term is all of the line. */
    PARTING_COLUMN,      /* A tab, or several spaces. */
    PARTING_PUNCTUATION, /* A colon or a dash. */
    PARTING_SENTENCE,    /* Only a space, after which a sentence seems to start. */
};

struct definition {
    enum parting parting;
    size_t term_end, text_start; /* Offsets in the flat line. */
    bool is_number;              /* The term is "-1", say, and so perhaps no option. */
    bool is_name;                /* It is a word, and no option. */
};

/* Whether the line that starts with this node, which may be NULL, is worth reading. */
bool man_starts_with_dash(const struct node *first);

/* For a line from flat_read_line that may start with options, and one that starts with a word. */
struct definition man_read_definition(const struct flat *flat);
struct definition man_read_named_definition(const struct flat *flat);

/* Whether the text has words, and is not more of a synopsis or of an example. */
bool man_is_description(struct slice text);

/* cut.c. Blanks are spaces and tabs, and `first` is the first node of a line. */

/*
 * Moves the children from `*link` on to a new leaf after this one, and returns it. If they start
 * with a break, the new leaf takes its place; else it runs on. `settings` are those in force there.
 */
struct node *man_cut(struct arena *arena, struct node *leaf, struct node **link,
                     const struct settings *settings);

/* The same, from a child that is near the start of its leaf. */
struct node *man_cut_at(struct arena *arena, struct node *leaf, const struct node *first);

/* The width of a leaf of one line, and of the blanks that start a line. -1 if it is not known. */
int man_measure(const struct node *leaf);
int man_blank_width(const struct node *first, const struct settings *settings);

/* The first node of a line that is not all blanks, or NULL. */
const struct node *man_skip_blank_nodes(const struct node *first);

/* Whether something in the line would move if its leading blanks became an indent. */
bool man_has_later_tab(const struct node *first);

void man_drop_leading_blanks(struct node **link);
void man_drop_trailing_blanks(struct node *leaf);

/* item.c */

/* The siblings that are to become an item: a leaf, and the blocks of its text up to `last`. */
struct item_parts {
    struct node *term, *last;
    enum item_style style;
};

/* These cut a leaf whose first line has a term. For the first, `flat` holds that line. */
struct item_parts man_cut_beside(struct flat *flat, struct node *leaf, size_t text_start);
struct item_parts man_cut_below(struct arena *arena, struct node *leaf,
                                const struct node *line_break);

/* From the container's margin to that of the item's body. */
int man_body_indent(const struct item_parts *parts);

/* Returns a list of one item, which takes the place and the address of the term. */
struct node *man_make_item(struct arena *arena, struct item_parts parts);

/* entries.c */

/* Makes items of the entries among a container's children. `section` is the main one around it. */
void man_find_entries(struct flat *flat, struct node *container, enum section_kind section);

/* rows.c */

/* Gives anchors to a table's row or a list's item, if it turns out to define options. */
void man_find_row_entry(struct document *document, struct flat *flat, struct node *node,
                        enum section_kind section);

#endif
