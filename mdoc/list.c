/* Lists and their items. */
#include "mdoc/list.h"
#include "mdoc/block.h"
#include "mdoc/options.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

static const struct look {
    enum list_type type;
    enum item_style style;
    bool has_wide_gap;
    char marker[4]; /* Empty unless every item has the same. */
} looks[] = {
    [STYLE_BULLET] = {LIST_BULLETS, ITEM_RUN_ON, false, "•"},
    [STYLE_DASH] = {LIST_BULLETS, ITEM_RUN_ON, false, "-"},
    [STYLE_NUMBER] = {LIST_NUMBERS, ITEM_RUN_ON, false, ""},
    [STYLE_ITEM] = {LIST_PLAIN, ITEM_BELOW, false, ""},
    [STYLE_DIAGNOSTIC] = {LIST_DEFINITIONS, ITEM_RUN_ON, true, ""},
    [STYLE_HANG] = {LIST_DEFINITIONS, ITEM_RUN_ON, false, ""},
    [STYLE_INSET] = {LIST_DEFINITIONS, ITEM_RUN_ON, false, ""},
    [STYLE_OVERHANG] = {LIST_DEFINITIONS, ITEM_BELOW, false, ""},
    [STYLE_TAG] = {LIST_DEFINITIONS, ITEM_BESIDE, true, ""},
};

/* The list enters the tree with its first item, so that stray text before that stays outside. */
void mdoc_macro_list(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct list *list = ARENA_NEW(mdoc->flow->arena, struct list);
    mdoc_read_list_options(mdoc, list);
    flow_note_separator(mdoc->flow, list->is_compact ? SEPARATOR_OTHER : SEPARATOR_BLOCK);
    mdoc_open_block(mdoc, BLOCK_LIST, macro->name)->list = list;
}

struct list *mdoc_list_without_item(const struct mdoc *mdoc)
{
    const struct block *block = mdoc_innermost(mdoc);
    return block && block->kind == BLOCK_LIST && !block->list->count ? block->list : NULL;
}

/* `.Sm off` may come just before the first item, for the sake of its head, but not before text. */
static void report_stray_content(struct mdoc *mdoc, struct list *list)
{
    if (list->spacing_position.line)
        mdoc_report_at(mdoc, MESSAGE_CONTENT_BEFORE_ITEM, list->spacing_position, "Sm");
    list->spacing_position.line = 0;
    mdoc_report(mdoc, MESSAGE_CONTENT_BEFORE_ITEM, "");
}

void mdoc_note_content(struct mdoc *mdoc)
{
    struct block *block = mdoc_innermost(mdoc);
    if (!block || block->kind != BLOCK_LIST)
        return;
    if (block->list->style == STYLE_COLUMN && !block->list->has_explicit_rows)
        mdoc_start_row(mdoc, block, false);
    else if (block->list->row_is_pending)
        mdoc_start_pending_row(mdoc, block);
    else if (!block->list->count)
        report_stray_content(mdoc, block->list);
}

static void end_head(struct mdoc *mdoc, struct list *list)
{
    list->head_is_open = false;
    flow_close_label(mdoc->flow);
    roff_restore_font(mdoc->roff, list->font);
    list->item_atoms = mdoc->flow->atoms;
    mdoc->line.needs_gap = false;
    mdoc->declaration = mdoc->next_declaration = DECLARATION_NONE;
}

void mdoc_settle_head(struct mdoc *mdoc)
{
    const struct block *block = mdoc_innermost(mdoc);
    if (block && block->kind == BLOCK_LIST && block->list->head_is_open)
        end_head(mdoc, block->list);
}

static void end_item(struct mdoc *mdoc, struct list *list)
{
    if (list->head_is_open)
        end_head(mdoc, list);
    if (list->style == STYLE_COLUMN) {
        mdoc_end_row(mdoc, list);
    } else if (list->item) {
        const enum list_type type = looks[list->style].type;
        if ((type == LIST_BULLETS || type == LIST_NUMBERS) &&
            list->item_line + 1 == mdoc->line_count)
            mdoc_report_at(mdoc, MESSAGE_ITEM_EMPTY, list->item->position, "It");
        flow_close(mdoc->flow, list->item);
    }
}

static void open_head(struct mdoc *mdoc, struct list *list, int margin)
{
    struct node *tag = flow_open_label(mdoc->flow, NODE_TAG);
    tag->flags |= NODE_MAY_WRAP;
    if (looks[list->style].has_wide_gap)
        tag->flags |= NODE_WIDE_GAP;
    roff_set_first_indent(mdoc->roff, margin);
    list->head_is_open = true;
    list->font = roff_font(mdoc->roff);
}

static void put_marker(struct mdoc *mdoc, struct list *list)
{
    const char *marker = looks[list->style].marker;
    if (*marker)
        roff_set_font(mdoc->roff, FONT_BOLD);
    mdoc_put_text(mdoc,
                  *marker ? slice_of(marker) : arena_format(mdoc->flow->arena, "%d.", list->count));
}

/* `.It` takes no arguments in a list of bullets or numbers. `.It Ta` gets a message of its own. */
static void reject_head(struct mdoc *mdoc)
{
    if (mdoc->line.call->count && slice_is(mdoc->line.call->arguments->source, "Ta"))
        mdoc_report(mdoc, MESSAGE_CELL_OUTSIDE_LIST, "Ta");
    mdoc_reject_rest(mdoc);
}

static void start_item(struct mdoc *mdoc, struct block *block)
{
    struct flow *flow = mdoc->flow;
    struct list *list = block->list;
    const struct look *look = &looks[list->style];
    const bool follows_bare_head =
        list->style == STYLE_DIAGNOSTIC && list->count && list->item_atoms == flow->atoms;
    if (!list->is_compact && !follows_bare_head) {
        roff_break(mdoc->roff);
        roff_space(mdoc->roff, UNITS_PER_LINE);
    }
    list->item_line = mdoc->line_count;
    if (!list->count++)
        block->node = flow_open(flow, NODE_LIST, (int)look->type, flow_margin(flow) + list->offset);
    const int margin = flow_margin(flow);
    list->item = flow_open(flow, NODE_ITEM, (int)look->style, margin + list->width);
    list->item_atoms = flow->atoms;
    mdoc->next_declaration = DECLARATION_NONE;
    if (look->type != LIST_DEFINITIONS)
        reject_head(mdoc);
    else if (!mdoc->line.call->count)
        mdoc_report(mdoc, MESSAGE_ITEM_HEAD_EMPTY, "It");
    if (look->type == LIST_PLAIN || (look->type == LIST_DEFINITIONS && !mdoc->line.call->count &&
                                     list->style != STYLE_DIAGNOSTIC))
        return;
    open_head(mdoc, list, margin);
    if (look->type != LIST_DEFINITIONS)
        put_marker(mdoc, list);
    if (list->style == STYLE_DIAGNOSTIC) {
        mdoc->line.is_parsed = false;
        roff_set_font(mdoc->roff, FONT_BOLD);
        roff_put_dummy(mdoc->roff);
    }
}

void mdoc_macro_item(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct block *block = mdoc_find_block(mdoc, BLOCK_LIST);
    if (!block) {
        mdoc_report(mdoc, MESSAGE_ITEM_OUTSIDE_LIST, macro->name);
        flow_note_separator(mdoc->flow, SEPARATOR_BREAK);
        roff_break(mdoc->roff);
        mdoc_drop_rest(mdoc);
        return;
    }
    mdoc_cut_blocks(mdoc, block, MESSAGE_BLOCK_CUT_SHORT);
    flow_note_separator(mdoc->flow, block->list->is_compact || block->list->style == STYLE_COLUMN
                                        ? SEPARATOR_OTHER
                                        : SEPARATOR_BLOCK);
    end_item(mdoc, block->list);
    roff_restore_font(mdoc->roff, block->font);
    if (block->list->style == STYLE_COLUMN)
        mdoc_start_row(mdoc, block, true);
    else
        start_item(mdoc, block);
}

void mdoc_end_list(struct mdoc *mdoc, struct block *block)
{
    struct flow *flow = mdoc->flow;
    const enum separator last = flow_last_separator(flow);
    if ((last == SEPARATOR_PARAGRAPH || last == SEPARATOR_BREAK) && block->list->count)
        mdoc_report_at(mdoc, MESSAGE_PARAGRAPH_IN_LIST, flow->separator.position, "");
    else
        flow_note_separator(flow, SEPARATOR_OTHER);
    end_item(mdoc, block->list);
    if (!block->list->count)
        mdoc_report_at(mdoc, MESSAGE_BLOCK_EMPTY, block->position, block->name);
    roff_break(mdoc->roff);
    roff_restore_font(mdoc->roff, block->font);
    if (block->node)
        flow_close(flow, block->node);
    if (block->list->style == STYLE_COLUMN)
        mdoc_end_table(mdoc, block);
}
