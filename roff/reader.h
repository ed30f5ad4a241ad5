/*
 * The reader: a stack of frames, read a byte at a time. Interpolation pushes a frame, so all
 * the look-ahead that anyone needs is in the input itself.
 */
#ifndef QUIRE_ROFF_READER_H
#define QUIRE_ROFF_READER_H

#include "roff/state.h"

enum { ROFF_END = -1, ROFF_ESCAPE = -2 };

enum read_mode {
    READ_RAW,  /* Nothing is interpolated. */
    READ_COPY, /* Strings, registers and arguments are; comments are dropped. */
    READ_ALL,
};

/* frame.c */

/* What pushing a frame costs, beyond reading it. */
enum { FRAME_WORK = 24 };

void roff_start_reader(struct roff *roff);

/* Each returns false, or NULL, at a limit. */
bool roff_push_text(struct roff *roff, struct slice text);
void roff_push_number(struct roff *roff, int number);
void roff_push_body(struct roff *roff, const struct definition *definition, enum frame_kind kind,
                    const struct roff_call *call);
void roff_push_file(struct roff *roff, const struct input *input);
struct frame *roff_push_barrier(struct roff *roff, enum frame_kind kind, struct slice text);

/* Drops the barrier and whatever is left above it. */
void roff_pop_barrier(struct roff *roff, const struct frame *barrier);

/* Drops the frames that have been read to their end. Returns false if there is no more input. */
bool roff_drop_finished_frames(struct roff *roff);

static inline bool roff_find_input(struct roff *roff)
{
    return roff->frame->cursor < roff->frame->end || roff_drop_finished_frames(roff);
}

/* Nothing more is read from the frames above and including `last`. */
void roff_abandon_frames(struct roff *roff, struct frame *last);

void roff_reach_limit(struct roff *roff, enum message limit);

/* Charges work to the page; at a limit, abandons all input and returns false. */
static IN_LINE bool roff_spend(struct roff *roff, size_t work)
{
    if (context_spend(roff->context, work, roff->position) && !roff->context->stopped)
        return true;
    roff_abandon_frames(roff, roff->frames);
    return false;
}

/* Counts the file's lines up to the one that holds `cursor`. */
void roff_count_lines(struct open_file *file, const char *cursor);

/* Limits C recursion. Call roff_ascend only after this returns true. */
bool roff_descend(struct roff *roff);

static inline void roff_ascend(struct roff *roff)
{
    roff->nesting--;
}

/* Where the reader is; inside a macro or string, where that was called. */
static IN_LINE struct position roff_here(struct roff *roff)
{
    if (roff->frame->kind != FRAME_FILE)
        return roff->position;
    struct open_file *file = roff->file;
    const char *cursor = roff->frame->cursor;
    if (file->line_end < cursor)
        roff_count_lines(file, cursor);
    const ptrdiff_t column = cursor - file->line_start + 1;
    return (struct position){file->line, (uint16_t)(column < UINT16_MAX ? column : UINT16_MAX),
                             file->index};
}

static inline int roff_level(const struct roff *roff)
{
    return (int)(roff->frame - roff->frames);
}

/* interpolate.c */

/* For when the frame is at its end, or at an escape character. */
int roff_peek_slowly(struct roff *roff, enum read_mode mode);

/*
 * The next byte, which stays unread; ROFF_END; or ROFF_ESCAPE before an escape sequence that
 * `mode` does not interpolate. In that case its first two bytes are in the current frame.
 */
static inline int roff_peek(struct roff *roff, enum read_mode mode)
{
    const struct frame *frame = roff->frame;
    if (frame->cursor < frame->end && *frame->cursor != roff->escape)
        return (unsigned char)*frame->cursor;
    return roff_peek_slowly(roff, mode);
}

static inline void roff_advance(struct roff *roff, size_t count)
{
    roff->frame->cursor += count;
}

/* After ROFF_ESCAPE: the byte that says which sequence it is. */
static inline char roff_escape_letter(const struct roff *roff)
{
    return roff->frame->cursor[1];
}

static inline bool roff_ends_line(int peeked)
{
    return peeked == '\n' || peeked == ROFF_END;
}

static inline bool roff_accept(struct roff *roff, char byte)
{
    if (roff_peek(roff, READ_ALL) != byte)
        return false;
    roff_advance(roff, 1);
    return true;
}

/* read.c */

/* Takes the whole character that has just been peeked at. */
struct slice roff_take_character(struct roff *roff);

/* Takes a character or an escape sequence in copy mode, and appends what it stands for. */
void roff_copy_next(struct roff *roff, struct buffer *buffer);

/* The rest of the line in copy mode. The newline stays unread. */
struct slice roff_read_rest(struct roff *roff);

/* As roff_read_rest, after spaces and one optional double quote. */
struct slice roff_read_contents(struct roff *roff);

void roff_skip_spaces(struct roff *roff);

/* Skips spaces, and says whether the line has more on it. */
bool roff_has_argument(struct roff *roff);

/* Through the newline. */
void roff_skip_line(struct roff *roff);

/* A name that ends at white space or an escape sequence; perhaps empty. */
struct slice roff_read_name(struct roff *roff);

/* Reports, and returns true, if an escape sequence cut the last name short. */
bool roff_name_was_cut(struct roff *roff, struct slice name);

/*
 * The name in \*x, \*(xx or \*[xxx]. Given `has_more`, a space may end a name in brackets;
 * that is then set, and the caller reads the rest.
 */
bool roff_read_escape_name(struct roff *roff, struct slice *name, bool *has_more);

/* It counts only in the frame where it was opened: in `\w'\*x'`, a quote within x is text. */
struct delimiter {
    struct slice spelling;
    int level;
};
bool roff_open_delimiter(struct roff *roff, struct delimiter *delimiter);
bool roff_accept_delimiter(struct roff *roff, const struct delimiter *delimiter);

/* Everything up to the closing delimiter, in copy mode. Returns false if the line ends first. */
bool roff_read_delimited(struct roff *roff, struct slice *text);

/* condition.c */

/* Notes that \} has been read. */
void roff_close_brace(struct roff *roff);

/* file.c */

bool roff_read_file(struct roff *roff, struct slice name, bool quiet, struct input *input);

/* argument.c */

/* Reads to the end of the line, or through `closer` if that is not a newline. */
struct roff_call roff_read_call(struct roff *roff, struct slice name, char closer);

/* expression.c */

bool roff_read_expression(struct roff *roff, char unit, int *value);

/* An optional argument: skips spaces first. */
bool roff_read_number(struct roff *roff, char unit, int *value);

/* As roff_read_number, but a leading sign adds to or takes from `*value`. */
bool roff_read_change(struct roff *roff, char unit, int *value);

/* An optional argument that switches something on, unless it is zero or less. */
bool roff_read_switch(struct roff *roff);

/* An expression between delimiters, as in \h'2n'. `*is_absolute` takes a leading bar, if given. */
bool roff_read_delimited_number(struct roff *roff, char unit, int *value, bool *is_absolute);
bool roff_open_numeric_delimiter(struct roff *roff, struct delimiter *delimiter);
void roff_close_numeric_delimiter(struct roff *roff, const struct delimiter *delimiter);

/* Rounds to whole columns, or rows, within UNITS_MOST. */
int roff_horizontal(int distance);
int roff_vertical(int distance);

#endif
