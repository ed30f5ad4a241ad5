/* Conditionals and loops. A body is never stored: it is skipped, or left to be read. */
#include "roff/names.h"
#include "roff/output.h"
#include "roff/request.h"

enum verdict { VERDICT_FALSE, VERDICT_TRUE, VERDICT_MALFORMED };

static bool is_named_thing_defined(struct roff *roff, int kind)
{
    const struct slice name = roff_read_name(roff);
    switch (kind) {
    case 'd':
        return name.length &&
               (roff_symbol(roff, name)->definition || roff_symbol(roff, name)->was_called);
    case 'r':
        return name.length && roff_symbol(roff, name)->number;
    case 'm':
        return roff_has_color(roff, name);
    case 'F':
        return roff_has_terminal_font(roff, name);
    default:
        return false; /* A terminal has fonts, but no styles. */
    }
}

static enum verdict compare_output(struct roff *roff)
{
    struct delimiter delimiter;
    struct capture left;
    struct capture right;
    if (!roff_open_delimiter(roff, &delimiter) ||
        !roff_capture_delimited(roff, &left, &delimiter) ||
        !roff_capture_delimited(roff, &right, &delimiter))
        return VERDICT_MALFORMED;
    return roff_captures_match(roff, &left, &right) ? VERDICT_TRUE : VERDICT_FALSE;
}

static bool read_test(struct roff *roff, int test)
{
    struct glyph glyph;
    roff_advance(roff, 1);
    switch (test) {
    case 'n':
        return !roff->is_troff;
    case 't':
        return roff->is_troff;
    case 'o':
        return *roff_register(roff, "%") % 2 != 0;
    case 'e':
        return *roff_register(roff, "%") % 2 == 0;
    case 'v':
        return false;
    case 'c':
        roff_skip_spaces(roff);
        return roff_read_glyph(roff, &glyph) && roff_has_glyph(roff, &glyph);
    default:
        return is_named_thing_defined(roff, test);
    }
}

/* condition = {"!"} (test | expression | delimiter text delimiter text delimiter) */
static enum verdict read_condition(struct roff *roff)
{
    bool is_negated = false;
    bool holds = false;
    int value;
    roff_skip_spaces(roff);
    while (roff_accept(roff, '!'))
        is_negated = !is_negated;
    const int next = roff_peek(roff, READ_ALL);
    if (roff_ends_line(next))
        return VERDICT_FALSE;
    if (ascii_is_one_of(next, "ntoevcdrmFS")) {
        holds = read_test(roff, next);
    } else if (ascii_is_one_of(next, "0123456789.+-*/%<>=&:()|")) {
        if (!roff_read_expression(roff, 'u', &value))
            return VERDICT_FALSE;
        holds = value > 0;
    } else if (next != ' ') {
        const enum verdict verdict = compare_output(roff);
        if (verdict == VERDICT_MALFORMED)
            return verdict;
        holds = verdict == VERDICT_TRUE;
    }
    return holds != is_negated ? VERDICT_TRUE : VERDICT_FALSE;
}

/* Reads through the first newline outside braces, interpolating nothing. `copy` may be NULL. */
static void pass_body(struct roff *roff, struct buffer *copy)
{
    int braces = 0;
    bool in_comment = false;
    for (int next; (next = roff_peek(roff, READ_RAW)) != ROFF_END;) {
        const char *start = roff->frame->cursor;
        bool is_ascii = true;
        if (next == ROFF_ESCAPE && !in_comment) {
            const char letter = roff_escape_letter(roff);
            braces += (letter == '{') - (letter == '}');
            in_comment = letter == '"';
            roff_advance(roff, 2);
        } else {
            roff->frame->cursor =
                next == '\n' ? start + 1
                             : scan_text(start + 1, roff->frame->end, roff->escape, &is_ascii);
        }
        if (copy)
            buffer_append(copy, slice_between(start, roff->frame->cursor));
        if (next == '\n' && braces <= 0)
            break;
        in_comment = in_comment && next != '\n';
    }
    if (braces > 0)
        roff_report(roff, MESSAGE_BLOCK_UNCLOSED, roff->request_name);
    for (; braces < 0; braces++)
        roff_close_brace(roff);
}

void roff_close_brace(struct roff *roff)
{
    if (roff->open_braces.count)
        roff->open_braces.count--;
}

/* After a true condition, the rest of the line is read as if it were a line of its own. */
static void enter_body(struct roff *roff)
{
    for (roff_skip_spaces(roff);
         roff_peek(roff, READ_ALL) == ROFF_ESCAPE && roff_escape_letter(roff) == '{';
         roff_skip_spaces(roff)) {
        roff_advance(roff, 2);
        /* A macro may return from within its braces, so only those of the file must balance. */
        if (roff->frame->kind == FRAME_FILE)
            *ARENA_PUSH(roff->arena, &roff->open_braces) = roff->position;
    }
}

static void branch(struct roff *roff, enum verdict verdict)
{
    /* With nothing at all after the condition, the body to skip is the next line. */
    const bool ends_here = roff_peek(roff, READ_RAW) == '\n';
    while (roff_peek(roff, READ_RAW) == ' ')
        roff_advance(roff, 1);
    if (!ends_here && roff_peek(roff, READ_RAW) == '\n')
        roff_report(roff, MESSAGE_CONDITION_EMPTY, roff->request_name);
    if (verdict == VERDICT_TRUE) {
        enter_body(roff);
        return;
    }
    if (ends_here && verdict == VERDICT_FALSE)
        roff_advance(roff, 1);
    pass_body(roff, NULL);
}

void roff_request_if(struct roff *roff, int has_else)
{
    const enum verdict verdict = read_condition(roff);
    if (has_else)
        *ARENA_PUSH(roff->arena, &roff->alternatives) = verdict != VERDICT_TRUE;
    branch(roff, verdict);
}

void roff_request_el(struct roff *roff, int variant)
{
    (void)variant;
    branch(roff, roff->alternatives.count && roff->alternatives.items[--roff->alternatives.count]
                     ? VERDICT_TRUE
                     : VERDICT_FALSE);
}

void roff_request_nop(struct roff *roff, int variant)
{
    (void)variant;
    roff_skip_spaces(roff);
}

void roff_request_troff(struct roff *roff, int is_troff)
{
    roff->is_troff = is_troff;
}

/* Returns whether to go round again. */
static bool run_iteration(struct roff *roff, struct slice loop)
{
    const struct frame *frame = roff_push_barrier(roff, FRAME_LOOP, loop);
    if (!frame)
        return false;
    const bool holds = read_condition(roff) == VERDICT_TRUE;
    if (holds) {
        if (roff_peek(roff, READ_RAW) == '\n')
            roff_report(roff, MESSAGE_CONDITION_EMPTY, SLICE("while"));
        enter_body(roff);
        roff_run_lines(roff);
    }
    const bool repeats = holds && !frame->is_abandoned;
    roff_pop_barrier(roff, frame);
    return repeats;
}

void roff_request_while(struct roff *roff, int variant)
{
    struct buffer loop = {.arena = roff->arena};
    (void)variant;
    pass_body(roff, &loop);
    const size_t open_braces = roff->open_braces.count;
    while (run_iteration(roff, buffer_slice(&loop)))
        roff->open_braces.count = open_braces;
}

void roff_request_break(struct roff *roff, int continues)
{
    roff_skip_line(roff);
    struct frame *loop = roff->frame;
    while (loop->kind != FRAME_LOOP && loop > roff->frames)
        loop--;
    if (loop->kind != FRAME_LOOP) {
        roff_report(roff, MESSAGE_REQUEST_OUTSIDE_MACRO, roff->request_name);
        return;
    }
    roff_abandon_frames(roff, loop);
    loop->is_abandoned = !continues;
}
