/* Warnings about breaks, blank space and tabs, which are the same in man and mdoc. */
#include "flow/flow.h"

enum blame { BLAME_NONE, BLAME_FIRST, BLAME_SECOND, BLAME_FIRST_IN_MDOC };

static const uint8_t blames[PAUSE_COUNT][PAUSE_COUNT] = {
    [PAUSE_HEADING] = {[PAUSE_PARAGRAPH] = BLAME_SECOND,
                       [PAUSE_BREAK] = BLAME_SECOND,
                       [PAUSE_SPACE] = BLAME_SECOND},
    [PAUSE_PARAGRAPH] = {[PAUSE_PARAGRAPH] = BLAME_FIRST,
                         [PAUSE_BREAK] = BLAME_SECOND,
                         [PAUSE_SPACE] = BLAME_SECOND,
                         [PAUSE_BLANK_LINE] = BLAME_SECOND,
                         [PAUSE_BLOCK] = BLAME_FIRST,
                         [PAUSE_SECTION_END] = BLAME_FIRST},
    [PAUSE_BREAK] = {[PAUSE_PARAGRAPH] = BLAME_FIRST_IN_MDOC,
                     [PAUSE_BREAK] = BLAME_SECOND,
                     [PAUSE_SPACE] = BLAME_FIRST,
                     [PAUSE_BLANK_LINE] = BLAME_FIRST,
                     [PAUSE_BLOCK] = BLAME_FIRST_IN_MDOC,
                     [PAUSE_SECTION_END] = BLAME_FIRST},
    [PAUSE_SPACE] = {[PAUSE_BREAK] = BLAME_SECOND},
    [PAUSE_BLANK_LINE] = {[PAUSE_BREAK] = BLAME_SECOND},
};

enum pause flow_last_pause(const struct flow *flow)
{
    return flow->pause.atoms == flow->atoms && !flow->target.is_guarded ? flow->pause.kind
                                                                        : PAUSE_OTHER;
}

void flow_note_pause(struct flow *flow, enum pause pause)
{
    const enum pause last = flow_last_pause(flow);
    const enum blame blame = blames[last][pause];
    if (blame == BLAME_SECOND)
        flow_report(flow, MESSAGE_PARAGRAPH_REDUNDANT, SLICE(""));
    else if (blame == BLAME_FIRST || (blame && flow->document->metadata.language == LANGUAGE_MDOC))
        context_report(flow->context, MESSAGE_PARAGRAPH_REDUNDANT, flow->pause.position, SLICE(""));
    if (last == PAUSE_HEADING ? pause == PAUSE_BLANK_LINE : blame == BLAME_SECOND)
        return;
    flow->pause.kind = pause;
    flow->pause.position = roff_position(flow->roff);
    flow->pause.atoms = flow->atoms;
}

static void lint_cause(struct flow *flow, enum cause cause)
{
    static const enum pause pauses[] = {[CAUSE_BREAK_REQUEST] = PAUSE_BREAK,
                                        [CAUSE_SPACE_REQUEST] = PAUSE_SPACE,
                                        [CAUSE_BLANK_LINE] = PAUSE_BLANK_LINE,
                                        [CAUSE_FILL_REQUEST] = PAUSE_OTHER,
                                        [CAUSE_NO_FILL_REQUEST] = PAUSE_OTHER};
    flow_note_pause(flow, cause == CAUSE_BLANK_LINE && !flow->fills ? PAUSE_OTHER : pauses[cause]);
    if (cause == (flow->fills ? CAUSE_FILL_REQUEST : CAUSE_NO_FILL_REQUEST))
        flow_report(flow, flow->fills ? MESSAGE_FILL_REDUNDANT : MESSAGE_NO_FILL_REDUNDANT,
                    SLICE(""));
}

void flow_lint(struct flow *flow, const struct token *token)
{
    if (token->kind == TOKEN_CAUSE)
        lint_cause(flow, (enum cause)token->variant);
    else if (token->kind == TOKEN_TAB && flow->fills)
        flow_report(flow, MESSAGE_TAB_IN_TEXT, SLICE(""));
}
