/*
 * Blocks as macros.
 *
 * The tree gives each block a margin and the blank space above it. `struct toman` tracks what a
 * formatter would have made of the output so far, and each block writes only the macros that get
 * from there to what it needs. A paragraph four columns further in, with no blank line above it,
 * becomes:
 *
 *   .RS 4n
 *   text
 */
#include "toman/writer.h"

enum { MOST_TABS = 16, STANDARD_TAB = UNITS_PER_INCH / 2 };

void toman_set_fill(struct toman *toman, enum fill fill)
{
    if (fill == toman->fill)
        return;
    if (toman->fill)
        toman_request(toman, toman->fill == FILL_EXAMPLE ? ".EE" : ".fi");
    if (fill)
        toman_request(toman, fill == FILL_EXAMPLE ? ".EX" : ".nf");
    toman->fill = fill;
    toman->font = toman->plain_font = fill == FILL_EXAMPLE ? FONT_MONOSPACE : FONT_ROMAN;
    toman->has_text = false;
}

void toman_space(struct toman *toman, int lines)
{
    toman_request(toman,
                  lines > 1 ? arena_format(&toman->context->arena, ".sp %d", lines).data : ".sp");
    toman->has_text = false;
}

static int take_lines(struct toman *toman)
{
    const int lines = integer_steps(toman->space, UNITS_PER_LINE);
    toman->space = 0;
    return toman->is_at_start ? 0 : lines;
}

/*
 * Call before .PP, .TP and the like, which put one blank line above themselves. If no blank line is
 * due, `.PD 0` turns that off; if more are, `.sp` adds the rest.
 */
static void prepare_macro(struct toman *toman)
{
    const int lines = take_lines(toman);
    const bool is_compact = lines <= 0 && !toman->is_at_start;
    toman_set_fill(toman, FILL_ON);
    if (lines > 1)
        toman_space(toman, lines - 1);
    if (is_compact != toman->is_compact)
        toman_request(toman, is_compact ? ".PD 0" : ".PD");
    toman->is_compact = is_compact;
    toman->has_text = toman->is_at_start = false;
    toman_end_line(toman);
}

static int current_margin(const struct toman *toman)
{
    return toman->margins[toman->shifts];
}

static int text_margin(const struct toman *toman)
{
    return current_margin(toman) + (toman->hanging == NO_ITEM ? 0 : toman->hanging);
}

static bool is_same_column(int left, int right)
{
    return !units_to_ens(left - right);
}

/* RS and RE break the line and end any item. */
static void note_shift(struct toman *toman)
{
    toman->hanging = NO_ITEM;
    toman->has_text = false;
}

static bool must_unshift(const struct toman *toman, int margin)
{
    const int current = current_margin(toman);
    return toman->shifts && !is_same_column(current, margin) &&
           (current > margin || current < toman->margins[0] || toman->shifts == MOST_SHIFTS);
}

static void move_margin(struct toman *toman, int margin)
{
    if (!is_same_column(current_margin(toman), margin))
        toman_set_fill(toman, FILL_ON);
    for (; must_unshift(toman, margin); toman->shifts--) {
        toman_request(toman, ".RE");
        note_shift(toman);
    }
    const int shift = units_to_ens(margin - current_margin(toman)) * UNITS_PER_EN;
    if (!shift)
        return;
    toman_request_with_distance(toman, ".RS", shift);
    toman->margins[toman->shifts + 1] = current_margin(toman) + shift;
    toman->shifts++;
    note_shift(toman);
}

/* Starts a new line at `margin`, below the space that is due. */
static void start_paragraph(struct toman *toman, int margin, enum fill fill)
{
    if (!is_same_column(text_margin(toman), margin))
        move_margin(toman, margin);
    const bool stays = is_same_column(text_margin(toman), margin);
    const bool has_space = !toman->is_at_start && integer_steps(toman->space, UNITS_PER_LINE) > 0;
    if (!stays || (has_space && (!fill || fill != toman->fill))) {
        prepare_macro(toman);
        toman->hanging = stays ? toman->hanging : NO_ITEM;
        toman_request(toman, toman->hanging == NO_ITEM ? ".PP" : ".IP");
    } else if (has_space) {
        toman_space(toman, take_lines(toman));
    }
    toman_set_fill(toman, fill);
    if (toman->has_text && !fill)
        toman_request(toman, ".br");
    toman_end_line(toman);
    toman->space = 0;
    toman->has_text = toman->is_at_start = false;
}

static bool has_own_tabs(const struct node *leaf)
{
    const struct tab_stops *tabs = &leaf->settings->tabs;
    const bool is_standard =
        tabs->count == 1 && !tabs->repeat_from && tabs->items[0].position == STANDARD_TAB;
    return !is_standard && toman_find_node(leaf, NODE_TAB);
}

static void write_tabs(struct toman *toman, const struct tab_stops *tabs)
{
    static const char alignments[][2] = {"", "C", "R", ""};
    struct tab_stop stop = {0};
    output_string(toman->output, ".ta");
    for (size_t i = 0; i < MOST_TABS && tab_stops_next(tabs, stop.position, &stop); i++)
        output_format(toman->output, " %dn%s", units_to_ens(stop.position),
                      alignments[stop.alignment]);
    toman_end_line(toman);
}

static enum fill fill_of(const struct node *leaf)
{
    if (leaf->kind != NODE_PREFORMATTED)
        return FILL_ON;
    const struct node *text = toman_find_node(leaf, NODE_TEXT);
    return text && text->font & FONT_MONOSPACE ? FILL_EXAMPLE : FILL_OFF;
}

static const char *line_request_of(const struct settings *settings)
{
    if (!settings->aligns_unfilled || settings->alignment == ALIGN_LEFT)
        return NULL;
    return settings->alignment == ALIGN_CENTER ? ".ce" : ".rj";
}

static void write_leaf(struct toman *toman, const struct node *leaf, int margin)
{
    const enum fill fill = fill_of(leaf);
    if (!(leaf->flags & NODE_RUNS_ON) || fill != toman->fill || toman->is_at_start)
        start_paragraph(toman, integer_max(margin + leaf->indent, 0), fill);
    if (leaf->flags & NODE_HAS_FIRST_INDENT && units_to_ens(leaf->first_indent) &&
        !toman->has_text) {
        output_format(toman->output, ".ti %+dn", units_to_ens(leaf->first_indent));
        toman_end_line(toman);
    }
    const bool sets_tabs = has_own_tabs(leaf);
    if (sets_tabs && !toman->last)
        write_tabs(toman, &leaf->settings->tabs);
    toman->setting = fill ? SETTING_UNFILLED : SETTING_FILLED;
    toman->line_request = line_request_of(leaf->settings);
    toman_write_text(toman, leaf);
    toman->line_request = NULL;
    if (sets_tabs)
        toman_request(toman, ".DT");
}

static void write_heading(struct toman *toman, const struct node *heading, int margin)
{
    toman_set_fill(toman, FILL_ON);
    move_margin(toman, toman->margins[0]);
    toman->space = UNITS_PER_LINE;
    prepare_macro(toman);
    output_string(toman->output, heading->parent->variant > 1 ? ".SS" : ".SH");
    toman->font = toman->plain_font = FONT_BOLD;
    toman_write_argument(toman, heading);
    toman->font = toman->plain_font = FONT_ROMAN;
    toman_end_line(toman);
    toman->margins[0] = margin;
    toman->is_at_start = true;
    note_shift(toman);
}

/* For mdoc's `.Bl -inset` and `-diag`: the body goes on after the tag, as one paragraph. */
static void write_run_in_tag(struct toman *toman, const struct node *tag, int margin)
{
    write_leaf(toman, tag, margin);
    toman->spaces = toman->last ? (tag->flags & NODE_WIDE_GAP ? 2 : 1) : 0;
}

static void write_tag(struct toman *toman, const struct node *tag, int margin)
{
    const struct node *item = tag->parent;
    const enum list_type type = item->parent->variant;
    const bool is_marker = type == LIST_BULLETS || type == LIST_NUMBERS;
    if (item->variant == ITEM_JOINED && !is_marker) {
        write_leaf(toman, tag, margin);
        return;
    }
    if (item->variant == ITEM_RUN_ON && type == LIST_DEFINITIONS && item->indent <= 0) {
        write_run_in_tag(toman, tag, margin);
        return;
    }
    move_margin(toman, integer_max(margin - item->indent, 0));
    prepare_macro(toman);
    toman->hanging = units_to_ens(margin - current_margin(toman)) * UNITS_PER_EN;
    if (is_marker) {
        output_string(toman->output, ".IP");
        toman_write_argument(toman, tag);
        output_format(toman->output, " %dn", units_to_ens(toman->hanging));
    } else {
        toman_request_with_distance(toman, ".TP", toman->hanging);
        toman->setting = SETTING_LINE;
        toman_write_text(toman, tag);
        if (!toman->last)
            toman_put(toman, "\\&");
    }
    toman_end_line(toman);
    toman->has_text = true;
}

/* .TS puts a blank line above the table, as .PP does. */
static void write_table(struct toman *toman, const struct node *table, int margin)
{
    if (!is_same_column(text_margin(toman), margin)) {
        move_margin(toman, integer_max(margin, 0));
        if (toman->hanging != NO_ITEM) {
            toman->space = 0;
            start_paragraph(toman, current_margin(toman), FILL_ON);
        }
    }
    prepare_macro(toman);
    toman_write_table(toman, table);
    toman->has_text = false;
}

void toman_write_block(struct toman *toman, const struct node *node, int margin)
{
    toman->space = integer_clamp((int64_t)toman->space + node->space, -UNITS_MOST, UNITS_MOST);
    if (node->kind == NODE_HEADING)
        write_heading(toman, node, margin);
    else if (node->kind == NODE_TAG && node->parent->kind == NODE_ITEM)
        write_tag(toman, node, margin);
    else if (node_is_leaf(node))
        write_leaf(toman, node, margin);
    else if (node->kind == NODE_TABLE)
        write_table(toman, node, margin + node->indent);
    else
        for (const struct node *child = node->child; child; child = child->next)
            toman_write_block(toman, child, margin + node->indent);
}
