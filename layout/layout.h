/* The layout engine: sets a tree in lines, for any device that can measure text and take them. */
#ifndef QUIRE_LAYOUT_LAYOUT_H
#define QUIRE_LAYOUT_LAYOUT_H

#include "base/context.h"
#include "tree/table.h"

/* A distance in the device's own units. */
typedef int64_t coordinate;

static inline coordinate coordinate_max(coordinate left, coordinate right)
{
    return left > right ? left : right;
}

static inline coordinate coordinate_min(coordinate left, coordinate right)
{
    return left < right ? left : right;
}

enum piece_kind {
    PIECE_TEXT,    /* May hold spaces. */
    PIECE_SPACE,   /* A word space. */
    PIECE_STRETCH, /* Grows like one, but is no place to break. */
    PIECE_MOTION, /* `text`, if any, is repeated to fill it. Or room for an equation or a figure. */
    PIECE_BREAK_POINT,
    PIECE_MARK, /* Has no width, and is there for its node: an anchor, say. */
};

struct piece {
    const char *text;
    const struct node *node; /* The atom that it came from: ask its parents for links and roles. */
    coordinate x, width;
    uint32_t length;
    int32_t drop;   /* Below the baseline. */
    uint16_t flags; /* enum node_flag bits */
    uint8_t kind;
    uint32_t font; /* With the further bits below. */
};

/* A horizontal rule runs through the middle of its line. A vertical one has `left == right`. */
struct rule_segment {
    coordinate left, right;
    enum rule weight;
    bool up, down; /* Vertical: from the middle of the line to its top, and to its bottom. */
};

struct line {
    const struct piece *pieces;
    size_t piece_count;
    coordinate shift; /* Add it to every piece's x. */
    coordinate right; /* Where the line ends. */
    const struct rule_segment *rules;
    size_t rule_count;
    const struct node *block; /* The leaf that the line ends in, or the table row. */
    bool is_rule;             /* It has only rules, and need not be as tall as text. */
    bool is_full;             /* It ends because no more fits. */
    bool is_folded;           /* Unfilled text that was too long, and goes on in the next line. */
};

/* Further bits of a piece's font. */
enum {
    FONT_MINUS = 16,           /* Hyphens are minus signs. Never on a grid. */
    FONT_FIRST_DEVICE_BIT = 32 /* This and the bits above it, up to the size, are the device's. */
};

/* A piece's font also has its size of type, in points above NORMAL_SIZE. A grid ignores it. */
enum { FONT_SIZE_SHIFT = 16 };

static inline unsigned font_of_node(const struct node *node)
{
    return node->font | (unsigned)(uint8_t)node->size << FONT_SIZE_SHIFT;
}

static inline int font_size_change(unsigned font)
{
    return (int8_t)(font >> FONT_SIZE_SHIFT);
}

struct device {
    coordinate en, line_height;
    coordinate space_width; /* In proportional text. A monospaced space is one en. */
    /*
     * Zero where lines may run on for ever. Else no filled line is longer than `page_width`, and
     * no unfilled one longer than `fold_width`, even if a word must be cut for it.
     */
    coordinate page_width, fold_width;
    /* To save room in a narrow window, each left margin is less by this, but at most by half. */
    coordinate margin_cut;
    /* Character cells: an en is 1, as is a byte of ASCII, and tables are drawn as on a terminal. */
    bool is_grid;
    bool has_double_rules;
    coordinate (*measure)(struct device *device, struct slice text, unsigned font);
    /* How many bytes of the text fit in `room`. NULL where text is as wide as its characters. */
    size_t (*fit)(struct device *device, struct slice text, unsigned font, coordinate room);
    /* What a line points to is only good during the call. */
    void (*emit)(struct device *device, const struct line *line);
    void (*skip)(struct device *device, coordinate distance);
    /* Font bits to add to all the text of a leaf. May be NULL. */
    unsigned (*leaf_font)(const struct node *leaf);
    /* Likewise for one text node. Never used on a grid. */
    unsigned (*text_font)(const struct node *text);
    /* Without this, or if the width is negative, an equation is spelt out. */
    coordinate (*measure_equation)(struct device *device, const struct node *equation);
    /* Likewise, a figure is shown by its labels. */
    coordinate (*measure_figure)(struct device *device, const struct node *figure);
    /* Starts a new page unless this much room is left. May be NULL. */
    void (*need)(struct device *device, coordinate distance);
};

/* Hyphenation patterns, loaded when first needed and kept from page to page. Start it zeroed. */
struct dictionaries {
    bool are_optional; /* Nobody asked for hyphenation, so a missing one is no news. */
    struct arena arena;
    struct dictionary *loaded;
};

struct layout_options {
    coordinate line_length;
    bool justify;
    bool keeps_literals; /* An option, an address or a reference stays whole if it fits a line. */
    struct dictionaries *dictionaries; /* NULL for no hyphenation. */
    bool hyphenates_all;               /* As nroff does. Otherwise only prose is hyphenated. */
};

/*
 * Sets `root` and all below it, with the left margin at 0. Returns the blank space that the last
 * thing set has already left below itself.
 */
coordinate layout_tree(struct context *context, struct device *device,
                       const struct layout_options *options, const struct node *root);

static inline struct slice piece_text(const struct piece *piece)
{
    return (struct slice){piece->text, piece->length};
}

#endif
