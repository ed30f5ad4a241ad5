/* Macros that lead somewhere, or mark a place to be led to. */
#include "mdoc/state.h"
#include "mdoc/word.h"

void mdoc_macro_reference(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    mdoc_put_opening_delimiters(mdoc);
    const struct roff_argument *name = mdoc_take_word(mdoc);
    const struct roff_argument *section = name ? mdoc_take_word(mdoc) : NULL;
    if (!section)
        mdoc_report(mdoc, name ? MESSAGE_REFERENCE_SECTION_MISSING : MESSAGE_MACRO_EMPTY,
                    macro->name);
    if (!name) {
        if (mdoc->line.next >= mdoc->line.trailing)
            mdoc_drop_rest(mdoc);
        return;
    }
    const struct link link = {roff_argument_text(mdoc->roff, name),
                              section ? roff_argument_text(mdoc->roff, section) : SLICE("")};
    mdoc_check_reference(mdoc, link);
    mdoc_check_last_word(mdoc, MESSAGE_DELIMITER_ATTACHED);
    flow_begin_link(mdoc->flow, NODE_REFERENCE, 0, link, name);
    mdoc_put_word(mdoc, name);
    if (section) {
        mdoc_put_suffix(mdoc, "(");
        mdoc_join(mdoc);
        mdoc_put_word(mdoc, section);
        mdoc_put_suffix(mdoc, ")");
    }
    flow_end_span(mdoc->flow, name);
}

void mdoc_macro_section_reference(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct link *link = ARENA_NEW(mdoc->flow->arena, struct link);
    const unsigned text_flags = mdoc->flow->text_flags;
    mdoc_put_opening_delimiters(mdoc);
    const size_t first = mdoc->line.next;
    flow_begin_span(mdoc->flow, NODE_LINK, LINK_SECTION, link)->link = link;
    mdoc->flow->text_flags = 0;
    mdoc_macro_words(mdoc, macro);
    mdoc->flow->text_flags = text_flags;
    flow_end_span(mdoc->flow, link);
    link->target = mdoc_join_arguments(mdoc, first, mdoc->line.next);
}

void mdoc_macro_link(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct macro_line *line = &mdoc->line;
    struct marking label = {0};
    struct marking address;
    line->is_link |= line->is_first;
    mdoc_put_opening_delimiters(mdoc);
    const struct roff_argument *target = mdoc_take_word(mdoc);
    if (!target) {
        mdoc_report(mdoc, MESSAGE_MACRO_EMPTY, macro->name);
        return;
    }
    flow_begin_link(mdoc->flow, NODE_LINK, LINK_URL,
                    (struct link){.target = roff_argument_text(mdoc->roff, target)}, target);
    for (const struct roff_argument *word; line->next < line->trailing && (word = mdoc_peek(mdoc));
         line->next++) {
        if (!label.is_open)
            mdoc_begin_marking(mdoc, &label, NO_ROLE, FONT_ITALIC);
        if (mdoc_delimiter(mdoc, word))
            mdoc_put_delimiter(mdoc, word, mdoc_delimiter(mdoc, word));
        else
            mdoc_put_word(mdoc, word);
    }
    const bool has_label = label.is_open;
    mdoc_end_marking(mdoc, &label);
    mdoc_begin_marking(mdoc, &address, ROLE_LINK_ADDRESS, SAME_FONT);
    if (has_label)
        mdoc_put_suffix(mdoc, ":");
    mdoc_put_marked(mdoc, target, NO_ROLE, FONT_BOLD);
    mdoc_end_marking(mdoc, &address);
    flow_end_span(mdoc->flow, target);
}

void mdoc_macro_tag(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    const struct roff_argument *term = mdoc_take(mdoc);
    mdoc_reject_rest(mdoc);
    mdoc->tag_position = roff_position(mdoc->roff);
    if (!term)
        mdoc->wants_tag = true;
    else if (!term->source.length)
        mdoc_report(mdoc, MESSAGE_MACRO_EMPTY, macro->name);
    else if (!term->is_plain || slice_has(term->source, ' ') || slice_has(term->source, '\t'))
        flow_report(mdoc->flow, MESSAGE_TAG_INVALID, term->source);
    else
        flow_anchor(mdoc->flow, roff_argument_text(mdoc->roff, term), ANCHOR_EXPLICIT);
}
