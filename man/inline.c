/* Macros that set part of a line: fonts, options, references and links. */
#include "man/state.h"

void man_play_words(struct roff *roff, const struct roff_call *call, size_t first)
{
    for (size_t i = first; i < call->count; i++) {
        if (i > first)
            roff_put_text(roff, SLICE(" "));
        roff_play(roff, &call->arguments[i]);
    }
}

void man_macro_font(struct man *man, const struct roff_call *call, int font)
{
    if (font != FONT_UNCHANGED)
        roff_select_style(man->roff, (unsigned)font);
    man->resets_font = true;
    if (!call->count) {
        if (man->lints)
            *ARENA_PUSH(man->flow->arena, &man->waiting_fonts) = call->position;
        return;
    }
    roff_put_dummy(man->roff);
    man_play_words(man->roff, call, 0);
    roff_end_line(man->roff);
}

void man_macro_small(struct man *man, const struct roff_call *call, int font)
{
    if (!man->is_small)
        roff_set_size(man->roff, roff_size(man->roff) - 1);
    man->is_small = true;
    man_macro_font(man, call, font);
}

void man_reset_font(struct man *man)
{
    roff_set_font(man->roff, FONT_ROMAN);
    if (man->is_small)
        roff_set_size(man->roff, roff_size(man->roff) + 1);
    man->resets_font = man->is_small = false;
}

static void play_in(struct roff *roff, unsigned font, const struct roff_argument *argument)
{
    roff_select_style(roff, font);
    roff_play(roff, argument);
}

static void put_roman(struct roff *roff, struct slice text)
{
    roff_set_font(roff, FONT_ROMAN);
    roff_put_text(roff, text);
}

void man_macro_alternate(struct man *man, const struct roff_call *call, int fonts)
{
    /* In groff, a bare `.BR` or `.RB` is an empty word, but the four with italics set nothing. */
    if (!call->count && !man->awaited && (fonts | fonts >> 4) & FONT_ITALIC)
        return;
    roff_put_dummy(man->roff);
    for (size_t i = 0; i < call->count; i++)
        play_in(man->roff, (unsigned)(i % 2 ? fonts >> 4 : fonts & 0xF), &call->arguments[i]);
    roff_set_font(man->roff, FONT_ROMAN);
    roff_end_line(man->roff);
}

static void play_as(struct man *man, enum role role, unsigned font,
                    const struct roff_argument *argument)
{
    flow_begin_span(man->flow, NODE_SPAN, (int)role, argument);
    play_in(man->roff, font, argument);
    flow_end_span(man->flow, argument);
}

void man_macro_option(struct man *man, const struct roff_call *call, int variant)
{
    struct roff *roff = man->roff;
    (void)variant;
    if (!call->count)
        flow_report(man->flow, MESSAGE_OPTION_MISSING, SLICE(""));
    roff_reject_arguments(roff, call, 2);
    flow_begin_span(man->flow, NODE_SPAN, ROLE_OPTIONAL, call);
    put_roman(roff, SLICE("["));
    if (call->count)
        play_as(man, ROLE_FLAG, FONT_BOLD, &call->arguments[0]);
    if (call->count > 1) {
        roff_put_space(roff, SPACE_FIXED, UNITS_PER_EN);
        play_as(man, ROLE_ARGUMENT, FONT_ITALIC, &call->arguments[1]);
    }
    put_roman(roff, SLICE("]"));
    flow_end_span(man->flow, call);
    roff_end_line(roff);
}

void man_macro_reference(struct man *man, const struct roff_call *call, int variant)
{
    struct roff *roff = man->roff;
    (void)variant;
    if (call->count < 2)
        flow_report(man->flow,
                    call->count ? MESSAGE_REFERENCE_SECTION_MISSING : MESSAGE_MACRO_EMPTY,
                    call->name);
    if (!call->count)
        return;
    const unsigned font = roff_font(roff).current;
    flow_begin_link(
        man->flow, NODE_REFERENCE, 0,
        (struct link){prologue_argument(man->flow, call, 0), prologue_argument(man->flow, call, 1)},
        call);
    play_in(roff, FONT_ITALIC, &call->arguments[0]);
    roff_set_font(roff, font);
    if (call->count > 1) {
        roff_put_text(roff, SLICE("("));
        roff_play(roff, &call->arguments[1]);
        roff_put_text(roff, SLICE(")"));
    }
    flow_end_span(man->flow, call);
    man_play_words(roff, call, 2);
    roff_end_line(roff);
}

static void end_link(struct man *man)
{
    struct open_link *link = &man->link;
    link->is_open = false;
    flow_begin_span(man->flow, NODE_SPAN, ROLE_LINK_ADDRESS, &link->address);
    roff_put_text(man->roff, SLICE("<"));
    roff_play(man->roff, &link->address);
    roff_put_text(man->roff, SLICE(">"));
    flow_end_span(man->flow, &link->address);
    flow_end_span(man->flow, link);
}

void man_report_cut_link(struct man *man)
{
    if (man->cut_link.line)
        context_report(man->flow->context, MESSAGE_BLOCK_UNCLOSED, man->cut_link, SLICE(""));
}

void man_close_link(struct man *man)
{
    if (!man->link.is_open)
        return;
    man_report_cut_link(man);
    man->cut_link = man->link.position;
    end_link(man);
    roff_end_line(man->roff);
}

void man_macro_link(struct man *man, const struct roff_call *call, int type)
{
    if (man->awaited == AWAITED_HEADING)
        man_report_awaited(man);
    man_close_link(man);
    if (!call->count)
        flow_report(man->flow, MESSAGE_ADDRESS_MISSING, call->name);
    roff_reject_arguments(man->roff, call, 1);
    man->link = (struct open_link){
        true, type, call->count ? call->arguments[0] : roff_argument_from(man->roff, SLICE("")),
        call->position, man->flow->atoms};
    flow_begin_link(man->flow, NODE_LINK, type,
                    (struct link){.target = prologue_argument(man->flow, call, 0)}, &man->link);
}

void man_macro_end_link(struct man *man, const struct roff_call *call, int type)
{
    /* `.ME` after `.UR` is a mistake, but there is no doubt what it is meant to end. */
    if (man->link.is_open && man->link.type != type) {
        context_report(man->flow->context, MESSAGE_BLOCK_UNCLOSED, man->link.position, SLICE(""));
        flow_report(man->flow, MESSAGE_BLOCK_NOT_OPEN, call->name);
    }
    if (man->link.is_open) {
        if (man->link.atoms == man->flow->atoms)
            context_report(man->flow->context, MESSAGE_BLOCK_EMPTY, man->link.position, SLICE(""));
        end_link(man);
    } else {
        man_report_awaited(man);
        flow_report(man->flow, MESSAGE_BLOCK_NOT_OPEN, call->name);
        man->cut_link.line = 0;
    }
    man_play_words(man->roff, call, 0);
    roff_end_line(man->roff);
}
