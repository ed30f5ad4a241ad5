/* Points of style in a file's lines, as they were typed. */
#include "roff/output.h"

enum { LONGEST_TEXT_LINE = 80 };

static void report_at(struct roff *roff, enum message message, size_t offset)
{
    struct position position = roff->position;
    position.column = (uint16_t)(offset < UINT16_MAX ? offset + 1 : UINT16_MAX);
    context_report(roff->context, message, position, SLICE(""));
}

void roff_lint_line(struct roff *roff)
{
    struct slice rest = slice_between(roff->frame->cursor, roff->frame->end);
    const struct slice line = slice_split(&rest, '\n');
    if (!line.length || roff->line_filter.take)
        return;
    const bool is_control = line.data[0] == roff->environment->control ||
                            line.data[0] == roff->environment->no_break_control;
    const bool is_filled_text = !is_control && roff->environment->fills;
    const bool ends_in_escaped_space =
        line.length > 1 && line.data[line.length - 2] == roff->escape;
    if (ascii_is_blank(slice_last(line)) && !ends_in_escaped_space &&
        (is_control || is_filled_text))
        report_at(roff, MESSAGE_TRAILING_SPACE, line.length - 1);
    if (is_filled_text && line.length > LONGEST_TEXT_LINE && line.data[0] != ' ' &&
        line.data[0] != roff->escape && slice_find(line, ' ') < LONGEST_TEXT_LINE)
        report_at(roff, MESSAGE_LINE_LONG, LONGEST_TEXT_LINE);
}
