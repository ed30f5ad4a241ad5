/* Warnings about breaks, blank space and tabs, which are the same in man and mdoc. */
#include "flow/flow.h"

/* Which of two separators in a row has no effect. In `.PP` then `.br`, it is the second. */
enum redundant { NEITHER, FIRST, SECOND, FIRST_IN_MDOC };

/* By the first separator, then the second. */
static const uint8_t redundancies[SEPARATOR_COUNT][SEPARATOR_COUNT] = {
    [SEPARATOR_HEADING] =
        {[SEPARATOR_PARAGRAPH] = SECOND, [SEPARATOR_BREAK] = SECOND, [SEPARATOR_SPACE] = SECOND},
    [SEPARATOR_PARAGRAPH] = {[SEPARATOR_PARAGRAPH] = FIRST,
                             [SEPARATOR_BREAK] = SECOND,
                             [SEPARATOR_SPACE] = SECOND,
                             [SEPARATOR_BLANK_LINE] = SECOND,
                             [SEPARATOR_BLOCK] = FIRST,
                             [SEPARATOR_SECTION_END] = FIRST},
    [SEPARATOR_BREAK] = {[SEPARATOR_PARAGRAPH] = FIRST_IN_MDOC,
                         [SEPARATOR_BREAK] = SECOND,
                         [SEPARATOR_SPACE] = FIRST,
                         [SEPARATOR_BLANK_LINE] = FIRST,
                         [SEPARATOR_BLOCK] = FIRST_IN_MDOC,
                         [SEPARATOR_SECTION_END] = FIRST},
    [SEPARATOR_SPACE] = {[SEPARATOR_BREAK] = SECOND},
    [SEPARATOR_BLANK_LINE] = {[SEPARATOR_BREAK] = SECOND},
};

enum separator flow_last_separator(const struct flow *flow)
{
    return flow->separator.atoms == flow->atoms && !flow->target.follows_dummy
               ? flow->separator.kind
               : SEPARATOR_OTHER;
}

void flow_note_separator(struct flow *flow, enum separator separator)
{
    const enum separator last = flow_last_separator(flow);
    const enum redundant redundant = redundancies[last][separator];
    const bool is_mdoc = flow->document->metadata.language == LANGUAGE_MDOC;
    if (redundant == SECOND)
        flow_report(flow, MESSAGE_PARAGRAPH_REDUNDANT, SLICE(""));
    else if (redundant == FIRST || (redundant == FIRST_IN_MDOC && is_mdoc))
        context_report(flow->context, MESSAGE_PARAGRAPH_REDUNDANT, flow->separator.position,
                       SLICE(""));
    /* One that had no effect is forgotten, so that the next is judged against the one that did. */
    if (last == SEPARATOR_HEADING ? separator == SEPARATOR_BLANK_LINE : redundant == SECOND)
        return;
    flow->separator.kind = separator;
    flow->separator.position = roff_position(flow->roff);
    flow->separator.atoms = flow->atoms;
}

static void lint_cause(struct flow *flow, enum cause cause)
{
    static const enum separator separators[] = {[CAUSE_BREAK_REQUEST] = SEPARATOR_BREAK,
                                                [CAUSE_SPACE_REQUEST] = SEPARATOR_SPACE,
                                                [CAUSE_BLANK_LINE] = SEPARATOR_BLANK_LINE,
                                                [CAUSE_FILL_REQUEST] = SEPARATOR_OTHER,
                                                [CAUSE_NO_FILL_REQUEST] = SEPARATOR_OTHER};
    flow_note_separator(flow, cause == CAUSE_BLANK_LINE && !flow->fills ? SEPARATOR_OTHER
                                                                        : separators[cause]);
    if (cause == (flow->fills ? CAUSE_FILL_REQUEST : CAUSE_NO_FILL_REQUEST))
        flow_report(flow, flow->fills ? MESSAGE_FILL_REDUNDANT : MESSAGE_NO_FILL_REDUNDANT,
                    SLICE(""));
}

void flow_lint(struct flow *flow, const struct token *token)
{
    if (token->kind == TOKEN_CAUSE)
        lint_cause(flow, (enum cause)token->variant);
    else if (token->kind == TOKEN_TAB && flow->fills && !flow->target.root_level)
        flow_report(flow, MESSAGE_TAB_IN_TEXT, SLICE(""));
}
