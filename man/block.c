/*
 * Sections, paragraphs and relative indents.
 *
 * man(7) has no macro that ends a paragraph or a list. Each paragraph macro closes all that is open
 * inside the innermost `.RS` or section, which is called the base here, and starts anew from there.
 * To make one list of a run of items, an item opens again the list that it has just closed:
 *
 *     .TP       opens a list and an item
 *     .RS       opens a new base inside that item
 *     .TP       opens an inner list and an item
 *     .RE       closes the inner list, and then the outer one
 *     .TP       opens the outer list again, for its second item
 *
 * The code calls an `.RS` block a shift.
 */
#include "base/ascii.h"
#include "base/integer.h"
#include "man/infer.h"
#include "man/state.h"

enum { SUBHEADING_INDENT = 3 * UNITS_PER_EN };

/* The container that paragraphs hang from: the innermost RS, else the section. */
static struct node *base(const struct man *man)
{
    struct node *node = flow_container(man->flow);
    while (node != flow_root(man->flow) && node->kind != NODE_SECTION && !man_is_shift(node))
        node = node->parent;
    return node;
}

static int base_margin(const struct man *man)
{
    const struct node *node = base(man);
    return node == man->flow->document->root ? man->body_indent : flow_margin_of(man->flow, node);
}

int man_count_shifts(const struct man *man)
{
    int count = 0;
    for (const struct node *node = flow_container(man->flow); node != flow_root(man->flow);
         node = node->parent)
        count += man_is_shift(node);
    return count;
}

void man_return_to_base(struct man *man)
{
    flow_close_inside(man->flow, base(man));
    *man->margin_register = base_margin(man);
    if (roff_indent(man->roff) != *man->margin_register)
        roff_set_indent(man->roff, *man->margin_register);
}

void man_start_paragraph(struct man *man, enum separator separator)
{
    flow_note_separator(man->flow, separator);
    man_return_to_base(man);
    roff_space(man->roff, man->paragraph_space);
    roff_set_no_space(man->roff, true);
}

void man_read_distance(struct man *man, const struct roff_call *call, size_t index, char unit,
                       int *distance)
{
    if (index >= call->count)
        return;
    const struct roff_argument *argument = &call->arguments[index];
    /* In place of an indent, as in `.TP --all`, a word was most likely meant as text. */
    const enum message message = unit == 'n' ? MESSAGE_WORD_LOST : MESSAGE_NUMBER_INVALID;
    if (roff_argument_number(man->roff, argument, unit, distance, NULL))
        *distance = integer_clamp(*distance, -UNITS_MOST, UNITS_MOST);
    else if (slice_trim(argument->source).length)
        context_report(man->flow->context, message, argument->position, argument->source);
}

static void await_line(struct man *man, enum awaited awaited)
{
    man->awaited = awaited;
    man->awaited_position = roff_position(man->roff);
    man->resets_font = true;
    man->awaited_is_reported = false;
}

void man_end_awaited(struct man *man)
{
    const enum awaited awaited = man->awaited;
    man->awaited = AWAITED_NOTHING;
    flow_trim(man->flow);
    flow_close_label(man->flow);
    if (awaited == AWAITED_HEADING) {
        roff_break(man->roff);
        roff_set_no_space(man->roff, true);
        flow_note_separator(man->flow, SEPARATOR_HEADING);
    }
}

void man_give_up_waiting(struct man *man)
{
    man_report_waiting_fonts(man);
    if (!man->awaited)
        return;
    man_report_awaited(man);
    man_end_awaited(man);
    man_reset_font(man);
    flow_note_separator(man->flow, SEPARATOR_OTHER);
}

static void put_heading(struct roff *roff, const struct roff_call *call, int level)
{
    roff_put_dummy(roff);
    man_play_words(roff, call, 0);
    /* groff ends a main heading with a space, which shows only if the line is moved right. */
    if (level == 1 &&
        (roff_adjustment(roff) == ADJUST_CENTER || roff_adjustment(roff) == ADJUST_RIGHT))
        roff_put_space(roff, SPACE_FIXED, UNITS_PER_EN);
    roff_end_line(roff);
}

/* The innermost RS block is about to end. One that holds another is not reported as well. */
static void check_shift(struct man *man)
{
    const struct node *shift = base(man);
    if (!man->lints || shift != man->latest_shift)
        return;
    flow_close_inside(man->flow, shift);
    if (!shift->child)
        context_report(man->flow->context, MESSAGE_BLOCK_EMPTY, shift->position, SLICE("RS"));
}

void man_macro_section(struct man *man, const struct roff_call *call, int level)
{
    struct flow *flow = man->flow;
    flow_note_separator(flow, SEPARATOR_SECTION_END);
    man_close_link(man);
    check_shift(man);
    const struct node *parent = flow_find(flow, NODE_SECTION);
    if (parent && parent->variant == 2)
        parent = parent->parent;
    flow_close_inside(flow, parent && level == 2 ? parent : flow_root(flow));
    roff_space(man->roff, man->paragraph_space);
    roff_set_no_space(man->roff, true);
    roff_set_fill(man->roff, true);
    roff_set_monospace_family(man->roff, false);
    roff_set_size(man->roff, 0);
    man->is_small = false;
    man->prevailing_indent = *man->margin_register = man->body_indent;
    man->synopsis.is_open = false;
    man_abandon_lists(man);
    flow_open(flow, NODE_SECTION, level, man->body_indent);
    flow_open_label(flow, NODE_HEADING);
    roff_set_first_indent(man->roff, level == 1 ? 0 : SUBHEADING_INDENT);
    roff_set_font(man->roff, FONT_BOLD);
    await_line(man, AWAITED_HEADING);
    if (call->count)
        put_heading(man->roff, call, level);
}

void man_macro_paragraph(struct man *man, const struct roff_call *call, int variant)
{
    (void)variant;
    roff_reject_arguments(man->roff, call, 0);
    man_start_paragraph(man, SEPARATOR_PARAGRAPH);
    roff_set_font(man->roff, FONT_ROMAN);
    roff_set_size(man->roff, man->is_small ? -1 : 0);
    man->prevailing_indent = man->body_indent;
}

/* Items that follow one another join one list. */
void man_open_item(struct man *man, enum list_type type, enum item_style style, int indent)
{
    struct flow *flow = man->flow;
    const int margin = base_margin(man);
    const struct node *list = flow_reopen(flow, NODE_LIST);
    if (list && list->variant != type)
        flow_close(flow, list);
    if (!list || list->variant != type)
        flow_open(flow, NODE_LIST, (int)type, margin);
    flow_open(flow, NODE_ITEM, (int)style, margin + indent);
    flow_open_label(flow, NODE_TAG);
    man->tag_margin = integer_max(margin, 0);
    await_line(man, AWAITED_TAG);
    roff_set_indent(man->roff, 0);
}

void man_macro_tagged(struct man *man, const struct roff_call *call, int has_space)
{
    if (!has_space) {
        roff_break(man->roff);
        roff_set_no_space(man->roff, true);
    }
    man_check_unused(man, call, 1);
    man_space_item(man);
    man_start_paragraph(man, SEPARATOR_BLOCK);
    man_read_distance(man, call, 0, 'n', &man->prevailing_indent);
    man_open_item(man, LIST_DEFINITIONS, ITEM_BESIDE, man->prevailing_indent);
}

/* A paragraph with no tag goes on with the item before it, if it has that item's indent. */
static void continue_item(struct man *man)
{
    struct flow *flow = man->flow;
    const int margin = base_margin(man) + man->prevailing_indent;
    const struct node *list = flow_reopen(flow, NODE_LIST);
    if (list && flow_reopen(flow, NODE_ITEM) && flow_margin(flow) == margin)
        return;
    if (list)
        flow_close(flow, list);
    flow_open(flow, NODE_DISPLAY, DISPLAY_PARAGRAPH, margin);
}

void man_macro_indented(struct man *man, const struct roff_call *call, int variant)
{
    (void)variant;
    man_check_unused(man, call, 2);
    if (call->count)
        man_space_item(man);
    man_start_paragraph(man, SEPARATOR_BLOCK);
    /* A bare `.IP` is needless if no text follows. Unlike `.PP`, it has a use after a heading. */
    if (!call->count)
        flow_note_separator(man->flow, SEPARATOR_PARAGRAPH);
    man_read_distance(man, call, 1, 'n', &man->prevailing_indent);
    if (call->count && call->arguments[0].source.length) {
        man_open_item(man, LIST_DEFINITIONS, ITEM_BESIDE, man->prevailing_indent);
        roff_put_dummy(man->roff);
        roff_play(man->roff, &call->arguments[0]);
        roff_end_line(man->roff);
    } else {
        continue_item(man);
        roff_set_font(man->roff, FONT_ROMAN);
        if (call->count)
            roff_put_dummy(man->roff);
    }
}

void man_macro_hanging(struct man *man, const struct roff_call *call, int variant)
{
    (void)variant;
    man_start_paragraph(man, SEPARATOR_BLOCK);
    man_read_distance(man, call, 0, 'n', &man->prevailing_indent);
    man_check_unused(man, call, 1);
    const int margin = base_margin(man);
    flow_open(man->flow, NODE_DISPLAY, DISPLAY_HANGING, margin + man->prevailing_indent);
    roff_set_first_indent(man->roff, margin);
    roff_set_font(man->roff, FONT_ROMAN);
    roff_put_dummy(man->roff);
}

/* `.RS` does not close an open item: the indented text is part of that item's body. */
void man_macro_shift(struct man *man, const struct roff_call *call, int variant)
{
    int indent = man->prevailing_indent;
    (void)variant;
    roff_reject_arguments(man->roff, call, 1);
    man_read_distance(man, call, 0, 'n', &indent);
    flow_note_separator(man->flow, SEPARATOR_OTHER);
    man->outer_indents[man->flow->level_count] = man->prevailing_indent;
    man->prevailing_indent = man->body_indent;
    man->latest_shift =
        flow_open(man->flow, NODE_DISPLAY, DISPLAY_INDENTED, base_margin(man) + indent);
    *man->margin_register = flow_margin(man->flow);
}

/*
 * How many RS blocks are to stay open. `.RE` closes one; `.RE 1` goes back to level 1, with none.
 */
static int read_level(struct man *man, const struct roff_call *call, int open)
{
    int level = open;
    bool is_whole = true;
    if (!call->count) {
        if (!open)
            flow_report(man->flow, MESSAGE_BLOCK_NOT_OPEN, call->name);
        return integer_max(open - 1, 0);
    }
    /* A level has no unit, so the "c" of `.RE 1c` is too much. */
    const bool has_unit =
        call->arguments->is_plain && ascii_is_letter(slice_last(call->arguments->source));
    if (!roff_argument_number(man->roff, call->arguments, 0, &level, &is_whole) || !is_whole ||
        has_unit)
        flow_report(man->flow, MESSAGE_ARGUMENTS_EXCESS, call->arguments->source);
    roff_reject_arguments(man->roff, call, 1);
    if (integer_max(level, 1) > open)
        flow_report(man->flow, MESSAGE_INDENT_LEVEL, call->arguments->source);
    return integer_clamp((int64_t)level - 1, 0, open);
}

void man_close_shifts(struct man *man, int level)
{
    flow_note_separator(man->flow, flow_last_separator(man->flow) == SEPARATOR_PARAGRAPH
                                       ? SEPARATOR_BLOCK
                                       : SEPARATOR_OTHER);
    roff_break(man->roff);
    for (int open = man_count_shifts(man); open > level && man_is_shift(base(man)); open--) {
        check_shift(man);
        flow_close(man->flow, base(man));
        man->prevailing_indent = man->outer_indents[man->flow->level_count];
    }
    man_return_to_base(man);
}

void man_macro_unshift(struct man *man, const struct roff_call *call, int variant)
{
    (void)variant;
    man_close_shifts(man, read_level(man, call, man_count_shifts(man)));
}

void man_report_open_blocks(struct man *man)
{
    for (const struct node *node = flow_container(man->flow); node; node = node->parent)
        if (man_is_shift(node))
            context_report(man->flow->context, MESSAGE_BLOCK_UNCLOSED, node->position, SLICE("RS"));
    man_abandon_lists(man);
    man_close_link(man);
    man_report_cut_link(man);
}

void man_macro_distance(struct man *man, const struct roff_call *call, int variant)
{
    (void)variant;
    roff_reject_arguments(man->roff, call, 1);
    if (!call->count)
        man->paragraph_space = UNITS_PER_LINE;
    man_read_distance(man, call, 0, 'v', &man->paragraph_space);
    *roff_register(man->roff, "PD") = man->paragraph_space;
}

void man_macro_example(struct man *man, const struct roff_call *call, int starts)
{
    struct roff *roff = man->roff;
    man_check_unused(man, call, 0);
    flow_note_separator(man->flow, SEPARATOR_OTHER);
    roff_break(roff);
    roff_set_fill(roff, !starts);
    roff_set_monospace_family(roff, starts);
    if (starts)
        man->font_before_example = roff_font(roff).current;
    roff_set_font(roff, man->font_before_example);
}

void man_macro_tabs(struct man *man, const struct roff_call *call, int variant)
{
    (void)call;
    (void)variant;
    roff_set_regular_tabs(man->roff, UNITS_PER_INCH / 2);
}

static bool take_flag(struct man *man, const char *name)
{
    int *flag = roff_register(man->roff, name);
    const bool was_set = *flag > 0;
    *flag = 0;
    return was_set;
}

/* DocBook's stylesheets plant this macro of groff's as a trap, to end their own headings. */
void man_macro_trap(struct man *man, const struct roff_call *call, int variant)
{
    (void)call;
    (void)variant;
    roff_set_font(man->roff, FONT_ROMAN);
    if (take_flag(man, "an-break-flag"))
        roff_break(man->roff);
    if (take_flag(man, "an-no-space-flag"))
        roff_set_no_space(man->roff, true);
}
