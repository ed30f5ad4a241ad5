/* The checks on a man page that only report, and never change the output. */
#include "man/state.h"
#include "tree/name_line.h"
#include "tree/section.h"

static void report_at(struct man *man, enum message message, struct position position,
                      struct slice detail)
{
    context_report(man->flow->context, message, position, detail);
}

void man_check_unused(struct man *man, const struct roff_call *call, size_t first)
{
    for (size_t i = first; man->lints && i < call->count; i++) {
        if (slice_trim(roff_argument_text(man->roff, &call->arguments[i])).length) {
            report_at(man, MESSAGE_WORD_LOST, call->arguments[i].position,
                      call->arguments[i].source);
            return;
        }
    }
}

void man_report_waiting_fonts(struct man *man)
{
    for (size_t i = 0; i < man->waiting_fonts.count; i++)
        report_at(man, MESSAGE_LINE_SCOPE_BROKEN, man->waiting_fonts.items[i], SLICE(""));
    man->waiting_fonts.count = 0;
}

void man_report_awaited(struct man *man)
{
    if (man->awaited && !man->awaited_is_reported)
        report_at(man, MESSAGE_LINE_SCOPE_BROKEN, man->awaited_position, SLICE(""));
    man->awaited_is_reported = true;
}

void man_check_token(struct man *man, const struct token *token)
{
    const bool is_waiting = man->awaited || man->resets_font;
    if (token->kind < TOKEN_LINE_END)
        man->waiting_fonts.count = 0;
    if (token->kind != TOKEN_CAUSE || !is_waiting || token->variant > CAUSE_BLANK_LINE) {
        if (token->kind == TOKEN_CAUSE)
            man_report_waiting_fonts(man);
        flow_lint(man->flow, token);
    } else if (token->variant == CAUSE_BLANK_LINE) {
        flow_report(man->flow, MESSAGE_LINE_SCOPE_BLANK, SLICE(""));
    } else {
        /* After `.TP` then `.sp`, groff goes on waiting for the tag, but mandoc drops the `.TP`. */
        man_report_waiting_fonts(man);
        man_report_awaited(man);
    }
}

void man_check_name_section(struct man *man)
{
    struct document *document = man->flow->document;
    if (!man->lints || !document->root->child)
        return;
    sections_classify(document);
    const struct node *section = section_of_names(document->root);
    if (section && section->child) {
        const struct slice heading = node_text(man->flow->arena, section->child);
        const struct slice text = slice_drop(node_text(man->flow->arena, section), heading.length);
        const struct name_line line = name_line_read(text);
        if (slice_trim(line.names).length && slice_trim(line.description).length)
            return;
    }
    if (section && section->section.kind == SECTION_KIND_NAME)
        report_at(man, MESSAGE_NAME_UNREADABLE, section->position, SLICE(""));
    else
        report_at(man, MESSAGE_NAME_SECTION_MISSING, (struct position){0}, SLICE(""));
}
