/*
 * The layout engine's state, private to layout/.
 *
 * The engine walks the tree and turns each atom into a piece with a place and a width (inline.c).
 * When the pieces run past the margin, it looks for a place to break (wrap.c, hyphenate.c), adjusts
 * the line and hands it to the device (emit.c). Tables set each cell that way into a recording, and
 * then merge the recorded lines (columns.c, table.c).
 */
#ifndef QUIRE_LAYOUT_ENGINE_H
#define QUIRE_LAYOUT_ENGINE_H

#include "layout/layout.h"

struct pieces {
    struct piece *items;
    size_t count, capacity;
};

/* A centring or right-aligning tab, or a field, whose width depends on the text after it. */
struct open_stop {
    bool is_open, is_field;
    size_t piece;
    coordinate distance;
    enum alignment alignment;
};

/*
 * Text that has not been emitted yet, laid end to end as if on one endless line. The output line
 * in the making starts at piece `first`, where x is `origin`.
 */
struct collector {
    struct collector *next; /* Among those of the other environments. */
    int environment;
    struct pieces pieces;
    size_t first;
    size_t fixed; /* Pieces before this one are a tag: no breaking or stretching there. */
    coordinate origin, end;
    coordinate input_origin;           /* Where the input line began. Tab stops count from there. */
    coordinate indent, length;         /* Fixed when the line starts. */
    int32_t drop;                      /* How far `\v` has moved below the baseline. */
    coordinate room_above, room_below; /* As `\x` has asked for. */
    bool is_started;
    bool drops_spaces; /* A full line has just ended, so spaces that come next are not shown. */
    bool has_soft_hyphens;
    struct open_stop stop;
};

/* A place between two characters of the collected text. */
struct cut {
    size_t piece, offset;
    bool adds_hyphen;
};

/* Lines kept for later. Blank space is kept as empty lines. */
struct recording {
    struct line *items;
    size_t count, capacity;
};

struct layout {
    struct context *context;
    struct arena *arena;
    struct device *device;
    struct layout_options options;
    struct recording *recording; /* If set, lines go here and not to the device. */
    bool is_done;                /* The page has spent its budget. */

    /* Those of the leaf that is being set. */
    const struct node *block;
    int block_margin;     /* Of its parent, in basic units. */
    coordinate block_top; /* The depth at which it began. */
    const struct settings *settings;
    coordinate indent, first_indent;
    bool has_first_indent, fills;
    bool folds; /* Lines are not filled, but are broken where the page ends. */
    unsigned leaf_font;
    bool has_ideographs; /* Some text so far may be Chinese or Japanese. */

    struct collector line;
    struct collector *parked;
    struct pieces scratch, words;

    coordinate depth, widest, previous_width;
    /* After `.mc |`, text and `.mc`, the line gets the bar though it is finished only later. */
    const struct settings *marking;
    coordinate space_credit; /* Blank space that a table's frame has already taken up. */
    bool spreads_from_left;
    int hyphenated_lines;
    const struct line_numbering *numbering;
    const int *unnumbered_request;
    int line_number, unnumbered_lines;
    struct map *page_patterns; /* By language. */
};

/* The nearest whole quotient; halves round toward zero. */
static inline coordinate coordinate_divide(coordinate value, coordinate divisor)
{
    return (value < 0 ? value - (divisor - 1) / 2 : value + (divisor - 1) / 2) / divisor;
}

static inline coordinate layout_across(const struct layout *layout, coordinate units)
{
    return coordinate_divide(units * layout->device->en, UNITS_PER_EN);
}

static inline coordinate layout_down(const struct layout *layout, coordinate units)
{
    return coordinate_divide(units * layout->device->line_height, UNITS_PER_LINE);
}

/* The distance from the left edge for a margin in basic units. */
static inline coordinate layout_indent(const struct layout *layout, int units)
{
    const coordinate indent = units > 0 ? layout_across(layout, units) : 0;
    return indent - coordinate_min(layout->device->margin_cut, indent / 2);
}

/* A page that has an edge keeps some room for text, however far it is indented. */
static inline coordinate layout_margin(const struct layout *layout, int units)
{
    const coordinate margin = layout_indent(layout, units);
    const coordinate page_width = layout->device->page_width;
    return page_width ? coordinate_min(margin, page_width * 3 / 4) : margin;
}

static inline coordinate layout_measure(const struct layout *layout, struct slice text,
                                        unsigned font, unsigned flags)
{
    struct device *device = layout->device;
    return device->is_grid && flags & NODE_ASCII ? (coordinate)text.length
                                                 : device->measure(device, text, font);
}

/* block.c */

void layout_start(struct layout *layout, struct context *context, struct device *device,
                  const struct layout_options *options);

/* `margin` is that of the node's parent, in basic units. */
void layout_block(struct layout *layout, const struct node *node, int margin);
void layout_children(struct layout *layout, const struct node *container, int margin);

/* The steps of layout_block, for a follower, which takes them one at a time. */
void layout_enter_container(struct layout *layout, const struct node *container);
void layout_enter_leaf(struct layout *layout, const struct node *leaf, int margin);
void layout_leave_leaf(struct layout *layout, const struct node *leaf);

/* Moves along the line to `margin` if that leaves `gap`, and returns whether it did. */
bool layout_advance_to(struct layout *layout, coordinate margin, coordinate gap);

/* Emits the last line of every environment. */
void layout_finish(struct layout *layout);

/* Charges work to the page, and stops the layout at a limit. */
bool layout_spend(struct layout *layout, coordinate work);

/* inline.c */

void layout_leaf_contents(struct layout *layout, const struct node *leaf);

/* One node, without its children. */
void layout_inline(struct layout *layout, const struct node *node);
void layout_add_gap(struct layout *layout, enum gap gap, const struct node *node);
struct piece *layout_add_piece(struct layout *layout, enum piece_kind kind, coordinate width,
                               const struct node *node);
void layout_apply_settings(struct layout *layout, const struct settings *settings);

/* Fixes the indent and length of the line about to be collected. */
void layout_start_line(struct layout *layout);

/* tab.c */

void layout_add_tab(struct layout *layout, const struct node *tab);
void layout_add_field_part(struct layout *layout, const struct node *part);
void layout_close_stop(struct layout *layout);

/* wrap.c */

static inline coordinate layout_limit(const struct collector *line)
{
    return line->origin + line->length - line->indent;
}

/*
 * A line under `.ce` may be too long. nroff then fills as usual and centres only the last part,
 * which it lets run over by a word. Where text is not justified anyway, centring every part looks
 * better.
 */
static inline bool layout_aligns_last_part(const struct layout *layout)
{
    return layout->options.justify && layout->device->is_grid && layout->settings->aligns_unfilled;
}

/* Emits every line that is full. */
void layout_wrap(struct layout *layout);

/* Forgets the collected pieces from `first` on. */
void layout_drop_pieces(struct collector *line, size_t first);

/* Emits all that has been collected. */
void layout_break(struct layout *layout, enum break_type type);
coordinate layout_cut_position(const struct layout *layout, struct cut cut);

/* ideograph.c */

/* A quick test, which may say yes of other scripts too. */
bool layout_may_hold_ideographs(struct slice text);
bool layout_divides_ideographs(const struct collector *line, struct cut cut);

/* Even a space is no place to break before "。", as there is one after `.B word`. */
bool layout_precedes_closing_mark(const struct collector *line, struct cut cut);

/* whole.c */

/*
 * Whether `cut` is within an option or the like that would fit the next line, and where it starts.
 */
bool layout_splits_literal(struct layout *layout, struct cut cut, struct cut *start);

/* hyphenate.c */

/* Replaces `*cut`, which is set if `has_cut`, where the word at `overflow` has a better place. */
bool layout_hyphenate(struct layout *layout, struct cut overflow, bool has_cut, struct cut *cut);
bool layout_may_add_hyphen(const struct layout *layout);

/* emit.c */

enum line_ending { LINE_LAST, LINE_FULL, LINE_HYPHENATED };

/* Adjusts and sends the collector's pieces, from its first up to `end`. */
void layout_emit_pieces(struct layout *layout, size_t end, enum line_ending ending);
void layout_emit(struct layout *layout, const struct line *line);
void layout_skip(struct layout *layout, coordinate distance);

/* table.c and tabular.c */

void layout_table(struct layout *layout, const struct node *node, int margin);
void layout_tabular_list(struct layout *layout, const struct node *node, int margin);

/* Moves to a cell of a table with fixed columns, which starts at `margin`. */
void layout_enter_cell(struct layout *layout, int margin);

#endif
