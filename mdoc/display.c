/* Displays. */
#include "mdoc/block.h"
#include "mdoc/options.h"
#include "mdoc/state.h"

#include <limits.h>

enum { LITERAL_TAB = 8 * UNITS_PER_EN };

static const struct display_style {
    char name[12];
    bool fills, is_literal, is_centered;
} styles[] = {
    {"-centered", false, false, true},  {"-filled", true, false, false},
    {"-literal", false, true, false},   {"-ragged", true, false, false},
    {"-unfilled", false, false, false},
};

struct display_options {
    const struct display_style *style;
    int offset;
    bool has_offset, is_compact;
};

static int standard_offset(const struct mdoc *mdoc)
{
    return mdoc->body_indent + UNITS_PER_EN;
}

static void take_offset(struct mdoc *mdoc, int *offset)
{
    if (mdoc_take_option(mdoc, "left"))
        *offset = 0;
    else if (mdoc_take_option(mdoc, "indent"))
        *offset = standard_offset(mdoc);
    else if (mdoc_take_option(mdoc, "indent-two"))
        *offset = 2 * standard_offset(mdoc);
    else
        mdoc_take_width(mdoc, offset);
}

/* Returns false, and takes nothing, if the next argument is no option. */
static bool read_option(struct mdoc *mdoc, struct display_options *options)
{
    const struct slice name = mdoc_peek(mdoc)->source;
    const struct display_style *style = SLICE_SEARCH(name, styles);
    if (style) {
        mdoc_take(mdoc);
        if (options->style)
            flow_report(mdoc->flow, MESSAGE_DISPLAY_TYPE_DUPLICATE, name);
        else
            options->style = style;
    } else if (mdoc_take_option(mdoc, "-compact")) {
        mdoc_note_option(mdoc, &options->is_compact, name);
    } else if (mdoc_take_option(mdoc, "-offset")) {
        mdoc_note_option(mdoc, &options->has_offset, name);
        take_offset(mdoc, &options->offset);
    } else if (mdoc_take_option(mdoc, "-file")) {
        flow_report(mdoc->flow, MESSAGE_DISPLAY_FILE, name);
        mdoc_take(mdoc);
    } else {
        return false;
    }
    return true;
}

static struct block *open_display(struct mdoc *mdoc, enum block_kind kind, const char *name,
                                  bool is_literal, int offset)
{
    if (mdoc_find_block(mdoc, BLOCK_DISPLAY))
        mdoc_report(mdoc, MESSAGE_DISPLAY_NESTED, name);
    struct block *block = mdoc_open_block(mdoc, kind, name);
    block->filled = roff_fills(mdoc->roff);
    block->node =
        flow_open(mdoc->flow, NODE_DISPLAY, is_literal ? DISPLAY_LITERAL : DISPLAY_INDENTED,
                  flow_margin(mdoc->flow) + offset);
    block->is_literal = is_literal;
    if (is_literal)
        roff_set_monospace_family(mdoc->roff, true);
    return block;
}

void mdoc_macro_display(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct display_options options = {0};
    if (!mdoc->line.call->count) {
        mdoc_report(mdoc, MESSAGE_DISPLAY_EMPTY, macro->name);
        mdoc_open_block(mdoc, BLOCK_DISPLAY, macro->name);
        return;
    }
    while (mdoc_peek(mdoc) && read_option(mdoc, &options))
        continue;
    mdoc_end_options(mdoc);
    if (!options.style)
        mdoc_report(mdoc, MESSAGE_DISPLAY_TYPE_MISSING, macro->name);
    const struct display_style *style =
        options.style ? options.style : SLICE_SEARCH(SLICE("-ragged"), styles);
    flow_note_separator(mdoc->flow, options.is_compact ? SEPARATOR_OTHER : SEPARATOR_BLOCK);
    roff_break(mdoc->roff);
    if (!options.is_compact)
        roff_space(mdoc->roff, UNITS_PER_LINE);
    open_display(mdoc, BLOCK_DISPLAY, macro->name, style->is_literal, options.offset)->is_centered =
        style->is_centered;
    roff_set_fill(mdoc->roff, style->fills);
    if (style->is_literal)
        roff_set_regular_tabs(mdoc->roff, LITERAL_TAB);
    if (style->is_centered)
        roff_align_lines(mdoc->roff, ALIGN_CENTER, INT_MAX);
    mdoc->next_declaration = DECLARATION_NONE;
}

void mdoc_macro_one_line_display(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    flow_note_separator(mdoc->flow, SEPARATOR_OTHER);
    open_display(mdoc, BLOCK_ONE_LINE_DISPLAY, macro->name, macro->variant, standard_offset(mdoc))
        ->is_implicit = true;
    roff_set_regular_tabs(mdoc->roff, UNITS_PER_INCH / 2);
}

void mdoc_end_display(struct mdoc *mdoc, struct block *block)
{
    if (!block->node)
        return;
    mdoc_check_empty(mdoc, block);
    flow_close(mdoc->flow, block->node);
    flow_note_separator(mdoc->flow, SEPARATOR_OTHER);
    if (block->atoms == mdoc->flow->atoms)
        roff_set_no_space(mdoc->roff, false);
    roff_set_fill(mdoc->roff, block->filled);
    roff_restore_font(mdoc->roff, block->font);
    if (block->is_literal)
        roff_set_monospace_family(mdoc->roff, false);
    if (block->is_centered)
        roff_align_lines(mdoc->roff, ALIGN_CENTER, 0);
}
