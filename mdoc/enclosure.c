/* Brackets and quotes, around the rest of a line or up to a closing macro. */
#include "mdoc/block.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

static const struct enclosure {
    char opener[4], closer[4];
    int role, font;
    bool marks_brackets; /* The role covers them, not just what is between. */
} enclosures[] = {
    [BLOCK_ANGLE] = {"⟨", "⟩", NO_ROLE, SAME_FONT, false},
    [BLOCK_BRACKET] = {"[", "]", NO_ROLE, SAME_FONT, false},
    [BLOCK_BRACE] = {"{", "}", NO_ROLE, SAME_FONT, false},
    [BLOCK_DOUBLE_QUOTE] = {"“", "”", NO_ROLE, SAME_FONT, false},
    [BLOCK_OPTIONAL] = {"[", "]", ROLE_OPTIONAL, SAME_FONT, true},
    [BLOCK_PARENTHESIS] = {"(", ")", NO_ROLE, SAME_FONT, false},
    [BLOCK_QUOTE] = {"\"", "\"", NO_ROLE, SAME_FONT, false},
    [BLOCK_SINGLE_QUOTE] = {"‘", "’", NO_ROLE, SAME_FONT, false},
    [BLOCK_QUOTED_LITERAL] = {"‘", "’", ROLE_LITERAL, FONT_MONOSPACE, false},
    [BLOCK_CUSTOM] = {"", "", NO_ROLE, SAME_FONT, false},
    [BLOCK_EXTENSION] = {"", "", NO_ROLE, SAME_FONT, false},
    [BLOCK_TYPE] = {"", "", ROLE_TYPE, FONT_ITALIC, false},
};

static void put_opener(struct mdoc *mdoc, const struct roff_argument *opener)
{
    if (!opener->source.length)
        return;
    roff_play(mdoc->roff, opener);
    mdoc->line.keeps_gap = mdoc->line.needs_gap = mdoc->line.ends_sentence = false;
}

static struct block *open_enclosure(struct mdoc *mdoc, const struct mdoc_macro *macro,
                                    enum block_kind kind)
{
    const struct enclosure *enclosure = &enclosures[kind];
    const struct macro_line *line = &mdoc->line;
    mdoc_put_opening_delimiters(mdoc);
    /* An address must survive copying and pasting, so its brackets are ASCII. */
    const bool is_address = kind == BLOCK_ANGLE && line->next < line->call->count &&
                            slice_is(line->call->arguments[line->next].source, "Mt");
    const struct roff_argument opener =
        kind == BLOCK_CUSTOM
            ? mdoc->custom_opener
            : roff_argument_from(mdoc->roff, slice_of(is_address ? "<" : enclosure->opener));
    struct block *block = mdoc_open_block(mdoc, kind, macro->name);
    block->closer =
        kind == BLOCK_CUSTOM
            ? mdoc->custom_closer
            : roff_argument_from(mdoc->roff, slice_of(is_address ? ">" : enclosure->closer));
    if (!enclosure->marks_brackets)
        put_opener(mdoc, &opener);
    if (enclosure->role != NO_ROLE)
        flow_begin_span(mdoc->flow, NODE_SPAN, enclosure->role, block);
    if (enclosure->marks_brackets)
        put_opener(mdoc, &opener);
    if (enclosure->font != SAME_FONT)
        roff_set_font(mdoc->roff, (unsigned)enclosure->font);
    return block;
}

void mdoc_macro_enclose(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    open_enclosure(mdoc, macro, (enum block_kind)macro->variant);
}

void mdoc_enclose_line(struct mdoc *mdoc, const struct mdoc_macro *macro, enum block_kind kind)
{
    open_enclosure(mdoc, macro, kind)->is_implicit = true;
}

void mdoc_macro_enclose_line(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    mdoc_enclose_line(mdoc, macro, (enum block_kind)macro->variant);
}

void mdoc_macro_custom_open(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    mdoc_open_block(mdoc, BLOCK_CUSTOM, macro->name);
    if (mdoc_peek(mdoc)) {
        put_opener(mdoc, mdoc_take(mdoc));
    } else if (mdoc->flow->target.gap) {
        roff_put_dummy(mdoc->roff);
        flow_keep_dummy(mdoc->flow);
    }
}

void mdoc_macro_custom_set(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    (void)macro;
    mdoc->custom_opener = mdoc_peek(mdoc) ? *mdoc_take(mdoc) : (struct roff_argument){0};
    mdoc->custom_closer = mdoc_peek(mdoc) ? *mdoc_take(mdoc) : (struct roff_argument){0};
}

void mdoc_end_enclosure(struct mdoc *mdoc, struct block *block)
{
    const struct enclosure *enclosure = &enclosures[block->kind];
    if (!enclosure->marks_brackets)
        flow_end_span(mdoc->flow, block);
    if (enclosure->font != SAME_FONT || block->is_implicit)
        roff_restore_font(mdoc->roff, block->font);
    if (block->closer.source.length) {
        roff_take_interruption(mdoc->roff);
        mdoc_join(mdoc);
        roff_play(mdoc->roff, &block->closer);
    }
    if (block->closer.source.length || block->kind == BLOCK_CUSTOM)
        mdoc_end_word(mdoc);
    flow_end_span(mdoc->flow, block);
}
