/* Text: runs of ordinary characters go out whole; the few others are looked at one by one. */
#include "roff/figure.h"
#include "roff/page.h"

void roff_stop_at(struct roff *roff, char byte)
{
    roff->characters.has_stops = true;
    roff->characters.stops[(unsigned char)byte] = true;
}

/* Sends the run at the cursor, whose first `known` bytes need no looking at. It may be empty. */
static inline bool send_run(struct roff *roff, size_t known, int flags)
{
    struct frame *frame = roff->frame;
    const char *start = frame->cursor;
    const char *end = frame->end;
    if (roff->characters.has_stops) {
        for (end = start + known; end < frame->end &&
                                  !roff->characters.stops[(unsigned char)*end] && *end != '\n' &&
                                  *end != roff->escape;)
            end++;
    }
    bool is_ascii = true;
    end = scan_text(start + known, end, roff->escape, &is_ascii);
    if (end == start)
        return false;
    frame->cursor = end;
    roff_emit_text(roff, slice_between(start, end), flags | (is_ascii ? TEXT_ASCII : 0));
    return true;
}

void roff_interpret_minus(struct roff *roff)
{
    send_run(roff, 1, TEXT_AFTER_DUMMY);
}

static void put_tab(struct roff *roff, struct slice fill)
{
    roff->environment->style.ends_sentence = false;
    roff_emit(roff, &(struct token){.kind = TOKEN_TAB, .text = fill});
}

static bool put_field_part(struct roff *roff, char byte)
{
    struct characters *characters = &roff->characters;
    enum field_part part = FIELD_PADDING;
    if (byte == characters->field_delimiter) {
        characters->in_field = !characters->in_field;
        part = characters->in_field ? FIELD_START : FIELD_END;
    } else if (byte != characters->field_padding || !characters->in_field) {
        return false;
    }
    roff_emit(roff, &(struct token){.kind = TOKEN_FIELD, .variant = (int)part});
    return true;
}

/* Hands all up to the closing delimiter to a preprocessor, unless a control line comes first. */
static bool read_inline(struct roff *roff)
{
    const struct inline_hook hook = roff->inline_hook;
    const struct slice rest = slice_between(roff->frame->cursor, roff->frame->end);
    struct slice text = slice_take(rest, 0);
    while (text.length < rest.length && rest.data[text.length] != hook.close &&
           !(slice_last(text) == '\n' && rest.data[text.length] == roff->environment->control))
        text.length++;
    if (!roff_spend(roff, text.length) || text.length == rest.length ||
        rest.data[text.length] != hook.close)
        return false;
    roff_advance(roff, text.length + 1);
    roff->inline_hook.reader = NULL;
    hook.reader(hook.parser, text);
    roff->inline_hook.reader = hook.reader;
    return true;
}

/* `spaces` is the first. The word before them may have filled a line, and that reached a trap. */
static void put_spaces(struct roff *roff, struct slice spaces)
{
    struct frame *frame = roff->frame;
    for (; roff->pages && !roff->capture && frame->cursor < frame->end && *frame->cursor == ' ';
         frame->cursor++)
        spaces.length++;
    roff_emit_text(roff, spaces, TEXT_ASCII);
    if (roff->pages)
        roff_settle(roff);
}

static void interpret_character(struct roff *roff)
{
    const struct slice character = roff_take_character(roff);
    const char byte = character.data[0];
    if (roff->characters.field_delimiter && put_field_part(roff, byte))
        return;
    if (roff->inline_hook.reader && byte == roff->inline_hook.open && read_inline(roff))
        return;
    if (byte == '\t')
        put_tab(roff, roff->environment->tab_fill);
    else if (byte == ROFF_LEADER)
        put_tab(roff, roff->environment->leader_fill);
    else if (byte == '\b')
        roff_emit_motion(roff, MOTION_RELATIVE, -UNITS_PER_EN, SLICE(""));
    else if ((unsigned char)byte >= SCAN_FIRST_MARK)
        roff_replay_mark(roff, character);
    else if (slice_is(character, ROFF_SOFT_HYPHEN))
        roff_emit(roff, &(struct token){.kind = TOKEN_BREAK_POINT, .variant = BREAK_POINT_HYPHEN});
    else if (byte == ' ')
        put_spaces(roff, character);
    else if ((unsigned char)byte > ' ')
        roff_put_glyph(roff, &(struct glyph){character, character, false});
}

void roff_interpret_next(struct roff *roff)
{
    if (*roff->frame->cursor == roff->escape)
        roff_interpret_escape(roff);
    else
        interpret_character(roff);
}

void roff_interpret(struct roff *roff)
{
    for (int next; !roff_ends_line(next = roff_peek(roff, READ_ALL));) {
        if (next == ROFF_ESCAPE)
            roff_interpret_escape(roff);
        else if (!send_run(roff, 0, 0))
            interpret_character(roff);
    }
}

void roff_interpret_text(struct roff *roff, struct slice text)
{
    const struct frame *barrier = roff_push_barrier(roff, FRAME_BARRIER, text);
    if (!barrier)
        return;
    /* Only a macro used as a string can put a newline here. */
    for (roff_interpret(roff); roff_accept(roff, '\n'); roff_interpret(roff))
        roff_put_text(roff, SLICE(" "));
    roff_pop_barrier(roff, barrier);
    /* A parser may close a table cell or a span next, and the figure belongs inside. */
    if (roff->drawing && !roff->drawing->figure->is_picture)
        roff_end_figure(roff);
}

void roff_set_inline_reader(struct roff *roff, char open, char close, roff_inline_reader *reader,
                            void *parser)
{
    roff->inline_hook = (struct inline_hook){reader, parser, open, close};
    if (reader)
        roff_stop_at(roff, open);
}
