/* Macros that only add or take away space. */
#include "base/ascii.h"
#include "mdoc/block.h"
#include "mdoc/list.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

void mdoc_macro_no_space(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    const struct roff_argument *next = mdoc_peek(mdoc);
    const bool is_first = mdoc->line.is_first || (mdoc->line.starts_empty && mdoc->line.next == 1);
    if (is_first || (next && mdoc_delimiter(mdoc, next) == DELIMITER_CLOSING))
        mdoc_report(mdoc, MESSAGE_NO_SPACE_REDUNDANT, macro->name);
    if (!is_first)
        mdoc_join(mdoc);
    mdoc->line.needs_gap = false;
    mdoc->line.joins_next_line = !is_first && mdoc->line.next == mdoc->line.call->count;
}

void mdoc_macro_apostrophe(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    (void)macro;
    mdoc_put_suffix(mdoc, "'");
    mdoc_join(mdoc);
}

/* The first argument is text even if it looks like a macro or a delimiter: `.Pf . Ar suffix`. */
void mdoc_macro_prefix(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct macro_line *line = &mdoc->line;
    if (line->next + 1 >= line->trailing)
        mdoc_report(mdoc, MESSAGE_PREFIX_ALONE, macro->name);
    if (line->next == line->call->count)
        return;
    const struct roff_argument *prefix = &line->call->arguments[line->next++];
    if (line->trailing < line->next)
        line->trailing = line->next;
    mdoc_put_word(mdoc, prefix);
    line->ends_sentence =
        prefix->source.length == 1 && ascii_is_one_of(prefix->source.data[0], ".?!");
    if (line->next < line->call->count)
        mdoc_join(mdoc);
}

void mdoc_macro_spacing_mode(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    const struct roff_argument *argument = mdoc_peek(mdoc);
    const bool is_valid =
        argument && (slice_is(argument->source, "on") || slice_is(argument->source, "off"));
    (void)macro;
    if (argument && !is_valid)
        flow_report(mdoc->flow, MESSAGE_BOOLEAN_INVALID, argument->source);
    const bool had_spacing = mdoc->has_spacing;
    mdoc->has_spacing = is_valid ? slice_is(argument->source, "on") : !had_spacing;
    mdoc->line.next += is_valid;
    if (mdoc->has_spacing && !had_spacing && mdoc->flow->target.leaf && !mdoc->flow->target.gap)
        flow_set_gap(mdoc->flow, mdoc->ended_sentence ? GAP_SENTENCE : GAP_WORD);
    if (!mdoc->has_spacing && mdoc_list_without_item(mdoc))
        mdoc_list_without_item(mdoc)->spacing_position = roff_position(mdoc->roff);
}

void mdoc_separate(struct mdoc *mdoc)
{
    roff_break(mdoc->roff);
    roff_space(mdoc->roff, UNITS_PER_LINE);
    roff_set_no_space(mdoc->roff, true);
}

void mdoc_macro_paragraph(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    (void)macro;
    mdoc_reject_rest(mdoc);
    mdoc_close_description(mdoc);
    /* After `.nr nS 0`, a paragraph is no longer part of the command above it. */
    if (!mdoc_in_synopsis(mdoc))
        mdoc_close_command(mdoc);
    flow_note_separator(mdoc->flow, SEPARATOR_PARAGRAPH);
    mdoc_separate(mdoc);
}

void mdoc_macro_ignored(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    (void)macro;
    mdoc_drop_rest(mdoc);
}
