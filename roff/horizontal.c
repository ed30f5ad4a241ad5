/* Requests that shape lines: filling, adjusting, margins, and what stands in the margins. */
#include "roff/output.h"
#include "roff/request.h"

enum { ADJUST_ON = 1, SPACE_SIZE_MOST = 1200 };

void roff_request_br(struct roff *roff, int spreads)
{
    if (!roff->breaks)
        return;
    roff_announce(roff, CAUSE_BREAK_REQUEST);
    if (spreads)
        roff_emit(roff, &(struct token){.kind = TOKEN_BREAK, .variant = BREAK_SPREAD});
    roff_break(roff);
}

bool roff_fills(const struct roff *roff)
{
    return roff->environment->fills;
}

void roff_set_fill(struct roff *roff, bool on)
{
    if (roff->environment->fills == on)
        return;
    roff->environment->fills = on;
    roff_publish_format(roff);
}

void roff_request_fi(struct roff *roff, int on)
{
    roff_announce(roff, on ? CAUSE_FILL_REQUEST : CAUSE_NO_FILL_REQUEST);
    roff_request_breaks(roff);
    roff_set_fill(roff, on);
}

void roff_update_alignment(struct roff *roff)
{
    static const enum alignment by_mode[] = {
        [ADJUST_BOTH] = ALIGN_BOTH, [ADJUST_CENTER] = ALIGN_CENTER, [ADJUST_RIGHT] = ALIGN_RIGHT};
    const struct environment *environment = roff->environment;
    const bool aligns_unfilled = environment->aligned_lines;
    const enum alignment alignment =
        aligns_unfilled ? environment->line_alignment : by_mode[environment->adjustment];
    if (alignment == environment->settings->alignment &&
        aligns_unfilled == environment->settings->aligns_unfilled)
        return;
    struct settings *settings = roff_change_settings(roff);
    settings->alignment = alignment;
    settings->aligns_unfilled = aligns_unfilled;
}

int roff_adjustment(const struct roff *roff)
{
    return roff->environment->adjustment;
}

void roff_set_adjustment(struct roff *roff, int mode)
{
    roff->environment->adjustment = integer_clamp(mode, ADJUST_LEFT, ADJUST_RIGHT);
    roff_update_alignment(roff);
}

void roff_request_ad(struct roff *roff, int variant)
{
    static const char letters[] = "lbncr";
    static const int modes[] = {ADJUST_LEFT, ADJUST_BOTH, ADJUST_BOTH, ADJUST_CENTER, ADJUST_RIGHT};
    int mode = roff_adjustment(roff) | ADJUST_ON;
    (void)variant;
    roff_skip_spaces(roff);
    const int next = roff_peek(roff, READ_ALL);
    if (ascii_is_one_of(next, letters))
        mode = modes[strchr(letters, next) - letters];
    else
        roff_read_number(roff, 'u', &mode);
    roff_set_adjustment(roff, mode);
}

void roff_request_na(struct roff *roff, int variant)
{
    (void)variant;
    roff_set_adjustment(roff, roff_adjustment(roff) & ~ADJUST_ON);
}

void roff_align_lines(struct roff *roff, enum alignment alignment, int lines)
{
    roff->environment->aligned_lines = integer_max(lines, 0);
    roff->environment->line_alignment = alignment;
    roff_update_alignment(roff);
}

void roff_request_ce(struct roff *roff, int alignment)
{
    int lines = 1;
    if (roff_has_argument(roff) && !roff_read_number(roff, 'u', &lines)) {
        roff_report(roff, MESSAGE_COUNT_INVALID, roff->request_name);
        roff_read_rest(roff);
    }
    roff_request_breaks(roff);
    roff_align_lines(roff, (enum alignment)alignment, lines);
}

void roff_read_undoable(struct roff *roff, struct undoable *value, char unit)
{
    int next = value->current;
    if (!roff_read_change(roff, unit, &next))
        next = value->previous;
    *value = (struct undoable){integer_clamp(next, 0, UNITS_MOST), value->current};
}

static void read_length(struct roff *roff, struct undoable *length)
{
    roff_read_undoable(roff, length, 'm');
    length->current = roff_horizontal(length->current);
}

int roff_indent(const struct roff *roff)
{
    return roff->environment->indent.current;
}

void roff_set_indent(struct roff *roff, int indent)
{
    roff->environment->indent =
        (struct undoable){roff_horizontal(integer_max(indent, 0)), roff_indent(roff)};
    roff_publish_format(roff);
}

void roff_request_in(struct roff *roff, int variant)
{
    (void)variant;
    struct undoable indent = roff->environment->indent;
    read_length(roff, &indent);
    roff_request_breaks(roff);
    roff_set_indent(roff, indent.current);
    /* This request also takes back a temporary indent that has not been used. */
    roff_emit(roff, &(struct token){.kind = TOKEN_FIRST_INDENT, .variant = false});
}

void roff_set_first_indent(struct roff *roff, int indent)
{
    roff_emit(roff, &(struct token){.kind = TOKEN_FIRST_INDENT,
                                    .variant = true,
                                    .amount = roff_horizontal(integer_max(indent, 0))});
}

void roff_request_ti(struct roff *roff, int variant)
{
    int indent = roff_indent(roff);
    (void)variant;
    const bool is_valid = roff_read_change(roff, 'm', &indent);
    roff_request_breaks(roff);
    if (is_valid)
        roff_set_first_indent(roff, indent);
}

void roff_request_ll(struct roff *roff, int variant)
{
    (void)variant;
    read_length(roff, &roff->environment->line_length);
    roff_change_settings(roff)->length_change =
        roff->environment->line_length.current - roff->options.line_length;
}

void roff_request_lt(struct roff *roff, int variant)
{
    (void)variant;
    read_length(roff, &roff->environment->title_length);
}

void roff_request_po(struct roff *roff, int variant)
{
    (void)variant;
    /* Unlike other lengths it may be negative, and then moves the lines into their own indent. */
    int offset = roff->page_offset.current;
    if (!roff_read_change(roff, 'm', &offset))
        offset = roff->page_offset.previous;
    roff->page_offset = (struct undoable){roff_horizontal(offset), roff->page_offset.current};
    /* With pages, it applies when a line is placed, and so not within a diversion. */
    if (!roff->pages)
        roff_change_settings(roff)->page_offset = roff->page_offset.current;
}

void roff_request_ss(struct roff *roff, int variant)
{
    int size;
    (void)variant;
    if (!roff_read_number(roff, 'u', &size))
        return;
    roff->environment->word_space = integer_clamp(size, 0, SPACE_SIZE_MOST);
    roff_read_number(roff, 'u', &size);
    roff->environment->sentence_space = integer_clamp(size, 0, SPACE_SIZE_MOST);
}

/* An argument that is not a number, such as "x", leaves its parameter as it was. */
static void read_numbering_parameter(struct roff *roff, int *parameter, int least)
{
    enum { MOST = 1000 };
    if (roff_read_number(roff, 'u', parameter))
        *parameter = integer_clamp(*parameter, least, MOST);
    else
        roff_read_name(roff);
}

void roff_request_nm(struct roff *roff, int variant)
{
    (void)variant;
    struct line_numbering *numbering = NULL;
    if (roff_has_argument(roff)) {
        numbering = ARENA_NEW(roff->arena, struct line_numbering);
        *numbering = roff->environment->numbering;
        numbering->first = 0;
        numbering->is_relative = !ascii_is_digit(roff_peek(roff, READ_ALL));
        if (!roff_read_change(roff, 'u', &numbering->first))
            roff_read_name(roff);
        numbering->first = integer_clamp(numbering->first, -UNITS_MOST, UNITS_MOST);
        read_numbering_parameter(roff, &numbering->multiple, 1);
        read_numbering_parameter(roff, &numbering->gap, 0);
        read_numbering_parameter(roff, &numbering->indent, 0);
        roff->environment->numbering = *numbering;
    }
    roff_change_settings(roff)->numbering = numbering;
}

void roff_request_nn(struct roff *roff, int variant)
{
    (void)variant;
    int *lines = ARENA_NEW(roff->arena, int);
    *lines = 1;
    roff_read_number(roff, 'u', lines);
    roff_change_settings(roff)->unnumbered_lines = lines;
}

void roff_request_mc(struct roff *roff, int variant)
{
    int gap = roff->environment->settings->margin_character_gap;
    (void)variant;
    const struct slice character = roff_read_printed_glyph(roff);
    roff_read_number(roff, 'm', &gap);
    struct settings *settings = roff_change_settings(roff);
    settings->margin_character = character;
    settings->margin_character_gap = roff_horizontal(gap);
}
