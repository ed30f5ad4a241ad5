/* Setting words and delimiters, and the spaces between them. */
#include "mdoc/word.h"
#include "base/ascii.h"
#include "mdoc/state.h"

void mdoc_join(struct mdoc *mdoc)
{
    flow_set_gap(mdoc->flow, GAP_NONE);
}

void mdoc_end_word(struct mdoc *mdoc)
{
    struct macro_line *line = &mdoc->line;
    flow_keep_dummy(mdoc->flow);
    flow_set_gap(mdoc->flow, !mdoc->has_spacing ? GAP_NONE
                             : mdoc->keeps      ? GAP_UNBREAKABLE
                                                : GAP_WORD);
    line->keeps_gap = line->needs_gap = line->ends_sentence = false;
}

void mdoc_put_word(struct mdoc *mdoc, const struct roff_argument *argument)
{
    if (mdoc->wants_tag)
        flow_anchor(mdoc->flow, roff_argument_text(mdoc->roff, argument), ANCHOR_EXPLICIT);
    mdoc->wants_tag = false;
    const size_t atoms = mdoc->flow->atoms;
    roff_play(mdoc->roff, argument);
    if (mdoc->flow->atoms == atoms)
        roff_put_dummy(mdoc->roff);
    mdoc_end_word(mdoc);
}

void mdoc_put_delimiter(struct mdoc *mdoc, const struct roff_argument *argument,
                        enum delimiter delimiter)
{
    struct macro_line *line = &mdoc->line;
    const char character = argument->source.data[0];
    const bool ends_sentence = ascii_is_one_of(character, ".?!") ||
                               (line->ends_sentence && ascii_is_one_of(character, ")]"));
    mdoc_check_delimiter(mdoc, argument->source);
    if (delimiter == DELIMITER_CLOSING && !line->keeps_gap)
        mdoc_join(mdoc);
    roff_play(mdoc->roff, argument);
    mdoc_end_word(mdoc);
    line->ends_sentence = ends_sentence && !line->is_link;
    if (delimiter == DELIMITER_OPENING) {
        mdoc_join(mdoc);
        line->needs_gap = mdoc->has_spacing;
    }
}

void mdoc_put_text(struct mdoc *mdoc, struct slice text)
{
    roff_put_text(mdoc->roff, text);
    mdoc_end_word(mdoc);
}

void mdoc_put_phrase(struct mdoc *mdoc, const char *text)
{
    for (struct slice rest = slice_of(text); rest.length;) {
        const bool has_tie = slice_has(rest, '~');
        roff_put_text(mdoc->roff, slice_split(&rest, '~'));
        if (has_tie)
            roff_put_space(mdoc->roff, SPACE_STRETCHING, UNITS_PER_EN);
    }
    mdoc_end_word(mdoc);
}

void mdoc_put_suffix(struct mdoc *mdoc, const char *text)
{
    mdoc_join(mdoc);
    mdoc_put_text(mdoc, slice_of(text));
}

void mdoc_begin_marking(struct mdoc *mdoc, struct marking *marking, int role, int font)
{
    *marking = (struct marking){roff_font(mdoc->roff), true};
    if (role != NO_ROLE)
        flow_begin_span(mdoc->flow, NODE_SPAN, role, marking);
    if (font != SAME_FONT)
        roff_set_font(mdoc->roff, (unsigned)font);
}

void mdoc_end_marking(struct mdoc *mdoc, struct marking *marking)
{
    if (!marking->is_open)
        return;
    marking->is_open = false;
    flow_end_span(mdoc->flow, marking);
    roff_restore_font(mdoc->roff, marking->font);
}

void mdoc_put_marked(struct mdoc *mdoc, const struct roff_argument *argument, int role, int font)
{
    struct marking marking;
    mdoc_begin_marking(mdoc, &marking, role, font);
    mdoc_put_word(mdoc, argument);
    mdoc_end_marking(mdoc, &marking);
}
