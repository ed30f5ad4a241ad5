/* What the parts of the man format share. */
#ifndef QUIRE_TOMAN_WRITER_H
#define QUIRE_TOMAN_WRITER_H

#include "base/integer.h"
#include "toman/toman.h"
#include "tree/math.h"
#include "tree/walk.h"

#include <limits.h>

/* What the text that is being written is part of. */
enum setting {
    SETTING_FILLED,   /* Lines of text, which may be cut at any space. */
    SETTING_UNFILLED, /* Lines that stay as they are. */
    SETTING_BLOCK,    /* A table's text block. */
    SETTING_LINE,     /* One line: a tag. */
    SETTING_ENTRY,    /* A table entry. */
    SETTING_ARGUMENT, /* Between the quotes of a macro's argument. */
};

enum fill { FILL_ON, FILL_OFF, FILL_EXAMPLE };

enum { MOST_SHIFTS = 32, NO_ITEM = INT_MIN };

struct toman {
    struct context *context;
    struct output *output;
    bool has_equations; /* "$" then delimits them. */

    /* The line of source. */
    enum setting setting;
    size_t line_start;        /* A position in the output. */
    char last;                /* The last byte of text on it, or NUL. */
    size_t spaces;            /* Due before more text. */
    unsigned font;            /* The one that the formatter is in... */
    unsigned plain_font;      /* ...and the one that it is in unless told otherwise. */
    const char *line_request; /* Goes before each line of text; may be NULL. */

    /* The formatter's state, with margins in basic units from the page's edge. */
    int margins[MOST_SHIFTS + 1]; /* The section's, then one for each open RS. */
    size_t shifts;
    int hanging; /* The indent of the open TP or IP; NO_ITEM if there is none. */
    int space;   /* Due above the next block. */
    enum fill fill;
    bool is_compact;  /* PD 0 is in force. */
    bool has_text;    /* Since the last break. */
    bool is_at_start; /* Of a section, where no space is made. */
};

/* The first node of a kind at or below `root`, or NULL. */
static inline const struct node *toman_find_node(const struct node *root, enum node_kind kind)
{
    const struct node *node = root;
    while (node && node->kind != kind)
        node = node_following(node, root);
    return node;
}

static inline bool toman_is_filled(const struct toman *toman)
{
    return toman->setting == SETTING_FILLED || toman->setting == SETTING_BLOCK;
}

/* text.c */

/* Ends the line of source, if one is begun, in the plain font. */
void toman_end_line(struct toman *toman);

/* Writes a control line. */
void toman_request(struct toman *toman, const char *line);
void toman_request_with_distance(struct toman *toman, const char *name, int units);

/* Writes what the formatter will take for text: an escape sequence, say. */
void toman_put(struct toman *toman, const char *source);
void toman_set_font(struct toman *toman, unsigned font);

/* `flags` are those of a text node. */
void toman_put_text(struct toman *toman, struct slice text, unsigned font, unsigned flags);

/* One character, which is no space, in a form that means the same everywhere. */
void toman_write_character(struct toman *toman, uint32_t character);

/* inline.c */

/* Writes all the text below `root`, in the current setting. */
void toman_write_text(struct toman *toman, const struct node *root);

/* Writes a space, and the node's text in quotes. */
void toman_write_argument(struct toman *toman, const struct node *root);

/* block.c */

/* `margin` is that of the node's parent. */
void toman_write_block(struct toman *toman, const struct node *node, int margin);
void toman_space(struct toman *toman, int lines);
void toman_set_fill(struct toman *toman, enum fill fill);

/* table.c */

void toman_write_table(struct toman *toman, const struct node *table);

/* math.c */

/* Writes the source of an equation or a part of one, on one line and with no braces round it. */
void toman_write_math(struct toman *toman, const struct math *math);

#endif
