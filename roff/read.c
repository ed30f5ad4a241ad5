/* Reading names, delimited text and whole lines. */
#include "base/utf8.h"
#include "roff/reader.h"

struct slice roff_take_character(struct roff *roff)
{
    struct slice rest = slice_between(roff->frame->cursor, roff->frame->end);
    const char *start = rest.data;
    utf8_next(&rest);
    roff->frame->cursor = rest.data;
    return slice_between(start, rest.data);
}

void roff_copy_next(struct roff *roff, struct buffer *buffer)
{
    if (*roff->frame->cursor != roff->escape) {
        buffer_append(buffer, roff_take_character(roff));
        return;
    }
    const char letter = roff_escape_letter(roff);
    roff_advance(roff, 1);
    const struct slice character = roff_take_character(roff);
    if (letter == 't' || letter == 'a') {
        buffer_append_byte(buffer, letter == 't' ? '\t' : ROFF_LEADER);
        return;
    }
    if (letter != roff->escape && letter != '.')
        buffer_append_byte(buffer, roff->escape);
    buffer_append(buffer, character);
}

/* Takes the ordinary text that comes next in the current frame. */
static struct slice take_run(struct roff *roff)
{
    bool is_ascii = true;
    const char *start = roff->frame->cursor;
    roff->frame->cursor = scan_text(start, roff->frame->end, roff->escape, &is_ascii);
    return slice_between(start, roff->frame->cursor);
}

static bool at_newline(const struct roff *roff)
{
    return roff->frame->cursor < roff->frame->end && *roff->frame->cursor == '\n';
}

struct slice roff_read_rest(struct roff *roff)
{
    const struct slice run = take_run(roff);
    if (at_newline(roff))
        return run;
    struct buffer text = {.arena = roff->arena};
    buffer_append(&text, run);
    while (!roff_ends_line(roff_peek(roff, READ_COPY))) {
        roff_copy_next(roff, &text);
        buffer_append(&text, take_run(roff));
    }
    return buffer_slice(&text);
}

struct slice roff_read_contents(struct roff *roff)
{
    while (roff_peek(roff, READ_COPY) == ' ')
        roff_advance(roff, 1);
    if (roff_peek(roff, READ_COPY) == '"')
        roff_advance(roff, 1);
    return roff_read_rest(roff);
}

void roff_skip_spaces(struct roff *roff)
{
    while (roff_peek(roff, READ_ALL) == ' ')
        roff_advance(roff, 1);
}

bool roff_has_argument(struct roff *roff)
{
    for (;;) {
        roff_skip_spaces(roff);
        const int next = roff_peek(roff, READ_ALL);
        if (next != ROFF_ESCAPE || roff_escape_letter(roff) != '}')
            return !roff_ends_line(next);
        roff_advance(roff, 2);
        roff_close_brace(roff);
    }
}

void roff_skip_line(struct roff *roff)
{
    for (;;) {
        take_run(roff);
        const int next = roff_peek(roff, READ_COPY);
        if (next == ROFF_END)
            return;
        if (next == ROFF_ESCAPE && roff_escape_letter(roff) == '}')
            roff_close_brace(roff);
        roff_advance(roff, next == ROFF_ESCAPE ? 2 : 1);
        if (next == '\n')
            return;
    }
}

static bool at_quoted_escape(struct roff *roff, int next)
{
    return next == ROFF_ESCAPE &&
           (roff_escape_letter(roff) == roff->escape || roff_escape_letter(roff) == '.');
}

struct slice roff_read_name(struct roff *roff)
{
    roff_skip_spaces(roff);
    const size_t most = roff->is_compatible ? 2 : SIZE_MAX;
    struct frame *frame = roff->frame;
    const char *start = frame->cursor;
    const char *cursor = start;
    while (cursor < frame->end && (unsigned char)*cursor > ' ' && *cursor != roff->escape &&
           (size_t)(cursor - start) < most)
        cursor++;
    if (cursor < frame->end && (unsigned char)*cursor <= ' ') {
        frame->cursor = cursor;
        return slice_between(start, cursor);
    }
    struct buffer name = {.arena = roff->arena};
    for (int next; name.length < most &&
                   ((next = roff_peek(roff, READ_ALL)) > ' ' || at_quoted_escape(roff, next));)
        roff_copy_next(roff, &name);
    return buffer_slice(&name);
}

bool roff_name_was_cut(struct roff *roff, struct slice name)
{
    if (roff_peek(roff, READ_ALL) != ROFF_ESCAPE || roff->is_compatible)
        return false;
    roff_report(roff, MESSAGE_NAME_ESCAPED, name);
    return true;
}

static bool fail_escape(struct roff *roff, struct slice detail)
{
    context_report(roff->context, MESSAGE_ESCAPE_INVALID, roff_here(roff), detail);
    return false;
}

static bool is_plain_name(const struct roff *roff, char byte)
{
    return byte > ' ' && byte <= '~' && byte != roff->escape;
}

/* A name is read in copy mode, but `\E` is an escape character there: `\f[\En[font]]`. */
static int peek_in_name(struct roff *roff)
{
    const int next = roff_peek(roff, READ_COPY);
    return next == ROFF_ESCAPE && roff_escape_letter(roff) == 'E' ? roff_peek(roff, READ_ALL)
                                                                  : next;
}

static bool read_short_name(struct roff *roff, struct slice *name, size_t characters)
{
    const char *start = roff->frame->cursor;
    if (roff->frame->end - start >= (ptrdiff_t)characters && is_plain_name(roff, start[0]) &&
        is_plain_name(roff, start[characters - 1])) {
        roff_advance(roff, characters);
        *name = (struct slice){start, characters};
        return true;
    }
    struct buffer text = {.arena = roff->arena};
    while (characters--) {
        const int next = peek_in_name(roff);
        if (next == ' ')
            roff_advance(roff, 1);
        if (roff_ends_line(next) || next == ' ')
            return fail_escape(roff, buffer_slice(&text));
        roff_copy_next(roff, &text);
    }
    *name = buffer_slice(&text);
    return true;
}

static bool take_plain_long_name(struct roff *roff, struct slice *name)
{
    struct frame *frame = roff->frame;
    const char *end = frame->cursor;
    while (end < frame->end && *end != ']' && is_plain_name(roff, *end))
        end++;
    if (end == frame->end || *end != ']' || roff->escape == ']')
        return false;
    *name = slice_between(frame->cursor, end);
    frame->cursor = end + 1;
    return true;
}

static bool read_long_name(struct roff *roff, struct slice *name, bool *has_more)
{
    if (take_plain_long_name(roff, name))
        return true;
    struct buffer text = {.arena = roff->arena};
    for (int next; (next = peek_in_name(roff)) != ']';) {
        if (roff_ends_line(next))
            return fail_escape(roff, buffer_slice(&text));
        if (next == ' ' && has_more && text.length) {
            *has_more = true;
            break;
        }
        roff_copy_next(roff, &text);
        if (next == ' ')
            return fail_escape(roff, buffer_slice(&text));
    }
    roff_advance(roff, 1);
    *name = buffer_slice(&text);
    return true;
}

bool roff_read_escape_name(struct roff *roff, struct slice *name, bool *has_more)
{
    const int next = peek_in_name(roff);
    if (next != '(' && (next != '[' || roff->is_compatible))
        return read_short_name(roff, name, 1);
    roff_advance(roff, 1);
    return next == '(' ? read_short_name(roff, name, 2) : read_long_name(roff, name, has_more);
}

/* The length of an escape sequence that serves as a delimiter. */
static size_t escape_length(struct slice input)
{
    size_t length = 1 + utf8_length(input.data[1]);
    if (input.data[1] == '(')
        length = 4;
    else if (input.data[1] == '[')
        length = slice_find(input, ']') + 1;
    return length <= input.length && !slice_has(slice_take(input, length), '\n') ? length : 2;
}

bool roff_open_delimiter(struct roff *roff, struct delimiter *delimiter)
{
    const int next = roff_peek(roff, READ_ALL);
    if (roff_ends_line(next))
        return fail_escape(roff, SLICE("no delimiter"));
    delimiter->level = roff_level(roff);
    if (next == ROFF_ESCAPE) {
        const struct slice input = slice_between(roff->frame->cursor, roff->frame->end);
        delimiter->spelling = slice_take(input, escape_length(input));
        roff_advance(roff, delimiter->spelling.length);
    } else {
        delimiter->spelling = roff_take_character(roff);
    }
    return true;
}

bool roff_accept_delimiter(struct roff *roff, const struct delimiter *delimiter)
{
    const struct slice input = slice_between(roff->frame->cursor, roff->frame->end);
    const size_t length = delimiter->spelling.length;
    if ((roff_level(roff) != delimiter->level && !roff->is_compatible) || input.length < length ||
        !slice_equal(slice_take(input, length), delimiter->spelling))
        return false;
    roff_advance(roff, length);
    return true;
}

bool roff_read_delimited(struct roff *roff, struct slice *text)
{
    struct delimiter delimiter;
    struct buffer contents = {.arena = roff->arena};
    if (!roff_open_delimiter(roff, &delimiter))
        return false;
    while (!roff_ends_line(roff_peek(roff, READ_ALL))) {
        if (roff_accept_delimiter(roff, &delimiter)) {
            *text = buffer_slice(&contents);
            return true;
        }
        roff_copy_next(roff, &contents);
    }
    return fail_escape(roff, buffer_slice(&contents));
}
