/* Collecting a leaf's inline nodes as pieces. A run of text is one piece, spaces and all. */
#include "base/compiler.h"
#include "layout/engine.h"
#include "tree/walk.h"

void layout_start_line(struct layout *layout)
{
    struct collector *line = &layout->line;
    line->indent = layout->has_first_indent ? layout->first_indent : layout->indent;
    line->length =
        layout->options.line_length + (layout->settings->length_change
                                           ? layout_across(layout, layout->settings->length_change)
                                           : 0);
    if (layout->folds)
        line->length = layout->device->fold_width;
    else if (layout->device->page_width)
        line->length = coordinate_min(line->length, layout->device->page_width);
    line->is_started = true;
    layout->has_first_indent = false;
}

static inline struct piece *add_piece(struct layout *layout, enum piece_kind kind, coordinate width,
                                      const struct node *node)
{
    struct collector *line = &layout->line;
    if (!line->is_started)
        layout_start_line(layout);
    struct piece *piece = ARENA_PUSH(layout->arena, &line->pieces);
    *piece = (struct piece){.node = node,
                            .x = line->end,
                            .width = width,
                            .drop = line->drop,
                            .kind = (uint8_t)kind,
                            .font = font_of_node(node) | layout->leaf_font};
    line->end += width;
    line->drops_spaces = false;
    return piece;
}

struct piece *layout_add_piece(struct layout *layout, enum piece_kind kind, coordinate width,
                               const struct node *node)
{
    return add_piece(layout, kind, width, node);
}

/* Lines are only broken here, at the end of a word, so that its whole width is known. */
static inline void add_space(struct layout *layout, coordinate width, const struct node *node)
{
    struct collector *line = &layout->line;
    if (line->end > layout_limit(line))
        layout_wrap(layout);
    if (!line->drops_spaces)
        add_piece(layout, PIECE_SPACE, width, node);
}

/* A space is monospaced if the text on both sides of it is. */
static inline coordinate space_before(const struct layout *layout, const struct node *node)
{
    const struct pieces *pieces = &layout->line.pieces;
    const bool is_monospaced = layout->leaf_font & FONT_MONOSPACE ||
                               (node->font & FONT_MONOSPACE && pieces->count &&
                                pieces->items[pieces->count - 1].font & FONT_MONOSPACE);
    return is_monospaced ? layout->device->en : layout->device->space_width;
}

void layout_add_gap(struct layout *layout, enum gap gap, const struct node *node)
{
    if (!layout->line.is_started)
        return;
    if (layout->line.stop.is_open)
        layout_close_stop(layout);
    const coordinate width = space_before(layout, node);
    if (gap == GAP_UNBREAKABLE)
        add_piece(layout, PIECE_STRETCH, width, node);
    else
        add_space(layout, gap == GAP_SENTENCE ? 2 * width : width, node);
}

static inline void add_run(struct layout *layout, const struct node *node, struct slice text,
                           unsigned font)
{
    struct piece *piece =
        add_piece(layout, PIECE_TEXT, layout_measure(layout, text, font, node->flags), node);
    piece->text = text.data;
    piece->length = (uint32_t)text.length;
    piece->flags = node->flags;
    piece->font = font;
}

/* On paper, a word that starts with `\-` is a piece of its own: it is most likely an option. */
static void add_printed_text(struct layout *layout, const struct node *node, struct slice text,
                             unsigned font)
{
    if (layout->device->text_font)
        font |= layout->device->text_font(node);
    if (node->flags & NODE_AFTER_DUMMY && slice_starts_with(text, "-")) {
        const struct slice option = slice_take(text, slice_find(text, ' '));
        add_run(layout, node, option, font | FONT_MINUS);
        text = slice_drop(text, option.length);
        if (!text.length)
            return;
    }
    add_run(layout, node, text, font);
}

static inline void add_text(struct layout *layout, const struct node *node)
{
    struct slice text = node->text;
    if (layout->line.drops_spaces) {
        while (text.length && text.data[0] == ' ')
            text = slice_drop(text, 1);
        if (!text.length)
            return;
    }
    if (!(node->flags & NODE_ASCII) && !layout->has_ideographs)
        layout->has_ideographs = layout_may_hold_ideographs(text);
    const unsigned font = font_of_node(node) | layout->leaf_font;
    if (layout->device->is_grid)
        add_run(layout, node, text, font);
    else
        add_printed_text(layout, node, text, font);
}

static void add_unusual_space(struct layout *layout, const struct node *node)
{
    const coordinate width =
        coordinate_divide(node->amount * space_before(layout, node), UNITS_PER_EN);
    if (node->variant == SPACE_BREAKING)
        add_space(layout, width, node);
    else
        add_piece(layout, node->variant == SPACE_STRETCHING ? PIECE_STRETCH : PIECE_MOTION, width,
                  node);
}

static void add_vertical_motion(struct layout *layout, const struct node *node)
{
    struct collector *line = &layout->line;
    const coordinate distance = layout_down(layout, node->amount);
    const coordinate most = layout_down(layout, UNITS_MOST);
    add_piece(layout, PIECE_MARK, 0, node);
    if (node->variant == MOTION_VERTICAL)
        line->drop = (int32_t)coordinate_max(-most, coordinate_min(line->drop + distance, most));
    else if (distance < 0)
        line->room_above = coordinate_max(line->room_above, -distance);
    else
        line->room_below = coordinate_max(line->room_below, distance);
}

static void add_motion(struct layout *layout, const struct node *node)
{
    if (node->variant > MOTION_ABSOLUTE) {
        add_vertical_motion(layout, node);
        return;
    }
    const coordinate from =
        node->variant == MOTION_ABSOLUTE ? layout->line.end - layout->line.input_origin : 0;
    struct piece *piece =
        add_piece(layout, PIECE_MOTION, layout_across(layout, node->amount) - from, node);
    piece->text = node->text.data;
    piece->length = (uint32_t)node->text.length;
}

static void add_break_point(struct layout *layout, const struct node *node)
{
    add_piece(layout, PIECE_BREAK_POINT, 0, node);
    if (node->variant == BREAK_POINT_HYPHEN)
        layout->line.has_soft_hyphens = true;
}

static void add_break(struct layout *layout, const struct node *node)
{
    if (node->variant == BREAK_DEFERRED)
        layout_wrap(layout);
    else
        layout_break(layout, node->variant);
    if (node->amount)
        layout_skip(layout, layout_down(layout, node->amount));
}

static void switch_environment(struct layout *layout, int environment)
{
    struct collector **link = &layout->parked;
    while (*link && (*link)->environment != environment && layout_spend(layout, 1))
        link = &(*link)->next;
    struct collector *resumed = *link;
    if (resumed)
        *link = resumed->next;
    if (layout->line.is_started) {
        struct collector *parked = arena_allocate(layout->arena, sizeof(*parked));
        *parked = layout->line;
        parked->next = layout->parked;
        layout->parked = parked;
        layout->line = (struct collector){0};
    }
    if (resumed)
        layout->line = *resumed;
    layout->line.environment = environment;
}

void layout_apply_settings(struct layout *layout, const struct settings *settings)
{
    if (settings == layout->settings)
        return;
    layout_wrap(layout);
    if (settings->margin_character.length &&
        !(layout->settings && layout->settings->margin_character.length))
        layout->marking = settings;
    layout->settings = settings;
    if (settings->environment != layout->line.environment)
        switch_environment(layout, settings->environment);
    if (settings->numbering && settings->numbering != layout->numbering) {
        layout->numbering = settings->numbering;
        layout->line_number =
            settings->numbering->first +
            (settings->numbering->is_relative ? layout->line_number % UNITS_MOST : 0);
    }
    if (settings->unnumbered_lines && settings->unnumbered_lines != layout->unnumbered_request) {
        layout->unnumbered_request = settings->unnumbered_lines;
        layout->unnumbered_lines = *settings->unnumbered_lines;
    }
}

static void add_settings(struct layout *layout, const struct node *node)
{
    layout_apply_settings(layout, node->settings);
}

static void add_mark(struct layout *layout, const struct node *node)
{
    add_piece(layout, PIECE_MARK, 0, node);
}

/* A line from `\!` goes to the diversion at once, ahead of the line that is being collected. */
static void add_embedded(struct layout *layout, const struct node *node)
{
    if (slice_last(node->text) != '\n') {
        add_mark(layout, node);
    } else if (layout->device->emit && !layout->recording) {
        layout_wrap(layout);
        layout->device->emit(layout->device, &(struct line){.block = node});
    }
}

/* Returns whether the device draws this equation or figure, so that its children are not wanted. */
static bool add_drawing(struct layout *layout, const struct node *node)
{
    struct device *device = layout->device;
    coordinate (*const measure)(struct device *, const struct node *) =
        node->kind == NODE_FIGURE ? device->measure_figure : device->measure_equation;
    const coordinate width = measure ? measure(device, node) : -1;
    if (width >= 0)
        add_piece(layout, PIECE_MOTION, width, node);
    return width >= 0;
}

/* Returns whether the node's children are to be set. */
static IN_LINE bool add_node(struct layout *layout, const struct node *node)
{
    static void (*const adders[NODE_KIND_COUNT])(struct layout *, const struct node *) = {
        [NODE_SPACE] = add_unusual_space,     [NODE_MOTION] = add_motion,
        [NODE_TAB] = layout_add_tab,          [NODE_FIELD] = layout_add_field_part,
        [NODE_BREAK_POINT] = add_break_point, [NODE_BREAK] = add_break,
        [NODE_SETTINGS] = add_settings,       [NODE_ANCHOR] = add_mark,
        [NODE_EMBEDDED] = add_embedded,
    };
    if (node->gap)
        layout_add_gap(layout, node->gap, node);
    if (node->flags & NODE_STARTS_LINE)
        layout->line.input_origin = layout->line.end;
    if (node->kind == NODE_TEXT)
        add_text(layout, node);
    else if (adders[node->kind])
        adders[node->kind](layout, node);
    else if (node->kind == NODE_EQUATION || node->kind == NODE_FIGURE)
        return !add_drawing(layout, node);
    return true;
}

void layout_inline(struct layout *layout, const struct node *node)
{
    add_node(layout, node);
}

void layout_leaf_contents(struct layout *layout, const struct node *leaf)
{
    for (const struct node *node = leaf->child; node && !layout->is_done;)
        node = add_node(layout, node) ? node_following(node, leaf) : node_after(node, leaf);
}
