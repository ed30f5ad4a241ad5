/*
 * The stack of open blocks.
 *
 * Real pages close blocks out of order: `.Ao a Bo b Ac c Bc` prints "<a [b> c]". So a block can be
 * taken out from the middle of the stack, and closing it undoes only what it did itself.
 */
#include "mdoc/block.h"
#include "mdoc/options.h"
#include "mdoc/state.h"

struct block *mdoc_open_block(struct mdoc *mdoc, enum block_kind kind, const char *name)
{
    struct flow *flow = mdoc->flow;
    struct block *block = arena_allocate(flow->arena, sizeof(*block));
    *block = (struct block){.kind = kind,
                            .name = name,
                            .position = roff_position(mdoc->roff),
                            .atoms = flow->atoms,
                            .line = mdoc->line_count,
                            .font = roff_font(mdoc->roff)};
    if (mdoc->blocks.count == LIMIT_TREE_DEPTH)
        context_reach_limit(flow->context, MESSAGE_LIMIT_TREE, block->position);
    *ARENA_PUSH(flow->arena, &mdoc->blocks) = block;
    return block;
}

struct block *mdoc_innermost(const struct mdoc *mdoc)
{
    return mdoc->blocks.count ? mdoc->blocks.items[mdoc->blocks.count - 1] : NULL;
}

struct block *mdoc_find_block(const struct mdoc *mdoc, enum block_kind kind)
{
    for (size_t i = mdoc->blocks.count; i--;)
        if (mdoc->blocks.items[i]->kind == kind)
            return mdoc->blocks.items[i];
    return NULL;
}

void mdoc_check_empty(struct mdoc *mdoc, const struct block *block)
{
    if (block->atoms == mdoc->flow->atoms && mdoc->line_count <= block->line + 1)
        mdoc_report_at(mdoc, MESSAGE_BLOCK_EMPTY, block->position, block->name);
}

static void end_font(struct mdoc *mdoc, struct block *block)
{
    roff_restore_font(mdoc->roff, block->font);
}

static void end_keep(struct mdoc *mdoc, struct block *block)
{
    mdoc->keeps--;
    if (block->node)
        flow_close(mdoc->flow, block->node);
    else
        mdoc_check_empty(mdoc, block);
}

static void remove_block(struct mdoc *mdoc, const struct block *block)
{
    size_t index = mdoc->blocks.count - 1;
    while (mdoc->blocks.items[index] != block)
        index--;
    for (mdoc->blocks.count--; index < mdoc->blocks.count; index++)
        mdoc->blocks.items[index] = mdoc->blocks.items[index + 1];
}

void mdoc_close_block(struct mdoc *mdoc, struct block *block)
{
    static void (*const enders[])(struct mdoc *, struct block *) = {
        [BLOCK_FUNCTION] = mdoc_end_function,
        [BLOCK_ONE_LINE_DISPLAY] = mdoc_end_display,
        [BLOCK_DISPLAY] = mdoc_end_display,
        [BLOCK_FONT] = end_font,
        [BLOCK_KEEP] = end_keep,
        [BLOCK_CITATION] = mdoc_end_citation,
        [BLOCK_LIST] = mdoc_end_list,
        [BLOCK_COMMAND] = end_keep,
    };
    remove_block(mdoc, block);
    (enders[block->kind] ? enders[block->kind] : mdoc_end_enclosure)(mdoc, block);
}

void mdoc_close_command(struct mdoc *mdoc)
{
    struct block *block = mdoc_innermost(mdoc);
    if (block && block->kind == BLOCK_COMMAND)
        mdoc_close_block(mdoc, block);
}

static void report_open(struct mdoc *mdoc, const struct block *block, enum message message)
{
    if (block->is_implicit || block->kind == BLOCK_COMMAND)
        return;
    if (message != MESSAGE_BLOCK_UNCLOSED) {
        mdoc_report(mdoc, message, block->name);
        return;
    }
    mdoc_report_at(mdoc, message, block->position, block->name);
    if (block->overlapped)
        mdoc_report_at(mdoc, MESSAGE_BLOCKS_CROSSED, block->overlapped->position, block->name);
}

void mdoc_cut_blocks(struct mdoc *mdoc, const struct block *outer, enum message message)
{
    /* As in groff and mandoc, only `.Ed` itself, or a new section, turns filling back on. */
    const bool fills = roff_fills(mdoc->roff);
    for (struct block *block; (block = mdoc_innermost(mdoc)) != outer;) {
        report_open(mdoc, block, message);
        mdoc_close_block(mdoc, block);
    }
    roff_set_fill(mdoc->roff, fills);
}

void mdoc_close_implicit_blocks(struct mdoc *mdoc, bool enclosures_only)
{
    for (size_t i = mdoc->blocks.count; i--;) {
        struct block *block = mdoc->blocks.items[i];
        /* In `.Dl ls Xo` the display goes on over the following lines, up to `.Xc`. */
        enclosures_only = enclosures_only || block->kind == BLOCK_EXTENSION;
        if (!block->is_implicit || (enclosures_only && block->kind > BLOCK_TYPE))
            continue;
        if (block != mdoc_innermost(mdoc))
            mdoc_report(mdoc, MESSAGE_BLOCKS_CROSSED, block->name);
        mdoc_close_block(mdoc, block);
    }
}

static struct block *find_explicit_block(const struct mdoc *mdoc, enum block_kind kind)
{
    for (size_t i = mdoc->blocks.count; i--;)
        if (mdoc->blocks.items[i]->kind == kind && !mdoc->blocks.items[i]->is_implicit)
            return mdoc->blocks.items[i];
    return NULL;
}

void mdoc_macro_close(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct block *block = find_explicit_block(mdoc, (enum block_kind)macro->variant);
    if (!(macro->flags & MACRO_PARSED))
        mdoc_reject_rest(mdoc);
    if (!block) {
        mdoc_report(mdoc, MESSAGE_BLOCK_NOT_OPEN, macro->name);
        if (macro->variant == BLOCK_CUSTOM)
            roff_break(mdoc->roff);
        return;
    }
    mdoc_close_command(mdoc);
    struct block *inner = mdoc_innermost(mdoc);
    if (block != inner) {
        mdoc_report(mdoc, MESSAGE_BLOCKS_CROSSED, block->name);
        inner->overlapped = block;
        if (inner->kind == BLOCK_FONT)
            roff_restore_font(mdoc->roff, block->font);
    }
    if (block->kind == BLOCK_CUSTOM && mdoc_peek(mdoc))
        block->closer = *mdoc_take(mdoc);
    mdoc_close_block(mdoc, block);
}

void mdoc_macro_keep(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    while (mdoc_take_option(mdoc, "-words"))
        continue;
    mdoc_end_options(mdoc);
    mdoc_open_block(mdoc, BLOCK_KEEP, macro->name);
    mdoc->keeps++;
}

void mdoc_macro_font(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    static const struct font_type {
        char name[12];
        unsigned font;
    } types[] = {{"-emphasis", FONT_ITALIC}, {"-literal", FONT_MONOSPACE}, {"-symbolic", FONT_BOLD},
                 {"Em", FONT_ITALIC},        {"Li", FONT_MONOSPACE},       {"Sy", FONT_BOLD}};
    const struct roff_argument *argument = mdoc_take(mdoc);
    const struct font_type *type = argument ? SLICE_SEARCH(argument->source, types) : NULL;
    if (!type)
        mdoc_report(mdoc, argument ? MESSAGE_FONT_TYPE_UNKNOWN : MESSAGE_FONT_TYPE_MISSING,
                    macro->name);
    /* Of several options the first wins, without a message. */
    while (type && type->name[0] == '-' && mdoc_peek(mdoc) &&
           slice_starts_with(mdoc_peek(mdoc)->source, "-") &&
           SLICE_SEARCH(mdoc_peek(mdoc)->source, types))
        mdoc_take(mdoc);
    mdoc_reject_rest(mdoc);
    mdoc_open_block(mdoc, BLOCK_FONT, macro->name);
    roff_set_font(mdoc->roff, type ? type->font : FONT_ROMAN);
}
