/* The arguments of macro calls: reading them, and what a parser may do with them. */
#include "roff/names.h"
#include "roff/output.h"
#include "roff/reader.h"

/* Most arguments need no copying: they lie in one frame and hold nothing that copy mode changes. */
static bool take_simple_argument(struct roff *roff, struct roff_argument *argument, char closer)
{
    struct frame *frame = roff->frame;
    const char *start = frame->cursor + argument->is_quoted;
    const char stop = argument->is_quoted ? '"' : ' ';
    bool is_ascii = true;
    const char *const run_end =
        closer == '\n' ? scan_text_to(start, frame->end, stop, roff->escape, &is_ascii) : start;
    const char *cursor = run_end;
    for (; cursor < frame->end && *cursor != stop && *cursor != '\n' && *cursor != closer;
         cursor++) {
        if (*cursor != roff->escape)
            continue;
        if (++cursor == frame->end || *cursor == roff->escape || strchr("\n\"#$*Vgnta.}", *cursor))
            return false;
        argument->is_plain = false;
    }
    if (cursor == frame->end)
        return false;
    if (argument->is_quoted && (*cursor != '"' || cursor + 1 == frame->end || cursor[1] == '"' ||
                                cursor[1] == roff->escape))
        return false;
    argument->source = slice_between(start, cursor);
    argument->is_one_run = cursor == run_end;
    argument->is_ascii = is_ascii;
    frame->cursor = cursor + argument->is_quoted;
    return true;
}

static void copy_next(struct roff *roff, struct buffer *text, int next)
{
    if (next == ROFF_ESCAPE && roff_escape_letter(roff) == '}') {
        roff_advance(roff, 2);
        roff_close_brace(roff);
    } else {
        roff_copy_next(roff, text);
    }
}

static void copy_quoted(struct roff *roff, struct buffer *text)
{
    const int level = roff_level(roff);
    const struct position start = roff_here(roff);
    roff_advance(roff, 1);
    for (int next; !roff_ends_line(next = roff_peek(roff, READ_COPY));
         copy_next(roff, text, next)) {
        if (next != '"' || (roff_level(roff) != level && !roff->is_compatible))
            continue;
        roff_advance(roff, 1);
        if (roff_peek(roff, READ_COPY) != '"')
            return;
    }
    context_report(roff->context, MESSAGE_QUOTE_UNCLOSED, start, buffer_slice(text));
}

OUT_OF_LINE static void copy_argument(struct roff *roff, struct roff_argument *argument,
                                      char closer)
{
    struct buffer text = {.arena = roff->arena};
    if (argument->is_quoted) {
        copy_quoted(roff, &text);
    } else {
        for (int next;
             !roff_ends_line(next = roff_peek(roff, READ_COPY)) && next != ' ' && next != closer;)
            copy_next(roff, &text, next);
    }
    argument->source = buffer_slice(&text);
    argument->is_plain = !slice_has(argument->source, roff->escape);
}

static struct roff_argument read_argument(struct roff *roff, char closer)
{
    struct roff_argument argument = {
        .position = roff_here(roff), .is_plain = true, .is_quoted = *roff->frame->cursor == '"'};
    if (!take_simple_argument(roff, &argument, closer))
        copy_argument(roff, &argument, closer);
    return argument;
}

struct roff_call roff_read_call(struct roff *roff, struct slice name, char closer)
{
    /* In `.B a \*[s b c]`, one call is read within another, so the scratch vector is a stack. */
    const size_t base = roff->arguments.count;
    for (int next; (next = roff_peek(roff, READ_COPY)) != ROFF_END;) {
        if (next == ' ' || next == closer)
            roff_advance(roff, 1);
        if (next == closer || next == '\n')
            break;
        if (next == ' ')
            continue;
        const struct roff_argument argument = read_argument(roff, closer);
        if ((argument.source.length || argument.is_quoted) &&
            roff_spend(roff, sizeof(argument) / 4))
            *ARENA_PUSH(roff->arena, &roff->arguments) = argument;
    }
    const size_t count = roff->arguments.count - base;
    struct roff_argument *arguments = arena_allocate(roff->arena, count * sizeof(*arguments));
    for (size_t i = 0; i < count; i++)
        arguments[i] = roff->arguments.items[base + i];
    roff->arguments.count = base;
    return (struct roff_call){name, roff->position, arguments, count, roff->breaks};
}

struct roff_argument roff_argument_from(const struct roff *roff, struct slice source)
{
    return (struct roff_argument){
        .source = source, .position = roff->position, .is_plain = !slice_has(source, roff->escape)};
}

void roff_play(struct roff *roff, const struct roff_argument *argument)
{
    const struct position position = roff->position;
    roff->position = argument->position;
    if (!argument->is_one_run || !argument->source.length || roff->characters.has_stops)
        roff_interpret_text(roff, argument->source);
    else if (roff_spend(roff, argument->source.length + FRAME_WORK))
        roff_emit_text(roff, argument->source, argument->is_ascii ? TEXT_ASCII : 0);
    roff->position = position;
}

static void capture_argument(struct roff *roff, struct capture *capture,
                             const struct roff_argument *argument)
{
    roff_begin_capture(roff, capture);
    roff_play(roff, argument);
    roff_end_capture(roff, capture);
}

struct slice roff_argument_text(struct roff *roff, const struct roff_argument *argument)
{
    const char *end = argument->source.data + argument->source.length;
    bool is_ascii = true;
    if (argument->is_plain && scan_text(argument->source.data, end, '\0', &is_ascii) == end)
        return argument->source;
    struct capture capture;
    capture_argument(roff, &capture, argument);
    return roff_capture_text(roff, &capture);
}

int roff_argument_width(struct roff *roff, const struct roff_argument *argument)
{
    struct capture capture;
    capture_argument(roff, &capture, argument);
    return roff_capture_width(roff, &capture);
}

bool roff_argument_number(struct roff *roff, const struct roff_argument *argument, char unit,
                          int *value, bool *is_whole)
{
    const struct frame *barrier = roff_push_barrier(roff, FRAME_BARRIER, argument->source);
    if (!barrier)
        return false;
    const bool is_valid = roff_read_number(roff, unit, value);
    if (is_whole)
        *is_whole = roff_peek(roff, READ_ALL) == ROFF_END;
    roff_pop_barrier(roff, barrier);
    return is_valid;
}

struct slice roff_string(struct roff *roff, struct slice name)
{
    const struct definition *definition = roff_symbol(roff, name)->definition;
    return definition ? buffer_slice(&definition->body) : SLICE("");
}

void roff_reject_arguments(struct roff *roff, const struct roff_call *call, size_t first)
{
    if (call->count > first)
        context_report(roff->context, first ? MESSAGE_ARGUMENTS_EXCESS : MESSAGE_ARGUMENTS_IGNORED,
                       call->arguments[first].position, call->arguments[first].source);
}
