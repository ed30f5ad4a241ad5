/* Checks on a file's lines as they were typed, before any escape in them is interpreted. */
#include "base/utf8.h"
#include "roff/names.h"
#include "roff/output.h"

enum { LONGEST_TEXT_LINE = 80 };

static void report_at(struct roff *roff, enum message message, size_t offset, struct slice detail)
{
    struct position position = roff->position;
    position.column = (uint16_t)(offset < UINT16_MAX ? offset + 1 : UINT16_MAX);
    context_report(roff->context, message, position, detail);
}

static void check_spacing(struct roff *roff, struct slice line, bool is_control)
{
    const bool is_filled_text = !is_control && roff->environment->fills;
    const bool ends_in_escaped_space =
        line.length > 1 && line.data[line.length - 2] == roff->escape;
    if (ascii_is_blank(slice_last(line)) && !ends_in_escaped_space &&
        (is_control || is_filled_text))
        report_at(roff, MESSAGE_TRAILING_SPACE, line.length - 1, SLICE(""));
    if (is_filled_text && line.length > LONGEST_TEXT_LINE && line.data[0] != ' ' &&
        line.data[0] != roff->escape && slice_find(line, ' ') < LONGEST_TEXT_LINE)
        report_at(roff, MESSAGE_LINE_LONG, LONGEST_TEXT_LINE, SLICE(""));
}

/*
 * In `printf("tea\n");` the author meant a backslash and an n, but roff prints register `"`, which
 * is 0. Only names of one character are suspect: nobody types \n(xx or \n[name] by accident.
 */
static void check_registers(struct roff *roff, struct slice line)
{
    for (size_t i = 0; i + 2 < line.length; i++) {
        if (line.data[i] != roff->escape)
            continue;
        const char letter = line.data[++i];
        if (letter == '"' || letter == '#')
            return;
        if (letter != 'n' || ascii_is_one_of(line.data[i + 1], "([+- "))
            continue;
        const struct slice rest = slice_drop(line, i + 1);
        const struct slice name = slice_take(rest, utf8_length(rest.data[0]));
        const struct roff_register *number = roff_symbol(roff, name)->number;
        if (!number || number->is_unset)
            report_at(roff, MESSAGE_REGISTER_IN_TEXT, i - 1,
                      slice_between(line.data + i - 1, name.data + name.length));
    }
}

/*
 * Whether the apostrophe that starts the line opens a quotation, as in "'ls -l' lists files", which
 * roff takes for the ls request. The next apostrophe must then end a word. In a real request it
 * starts one, as in "'if 'a'b'", or follows an escape, as in "'ti \w'tea'u".
 */
static bool is_quotation(const struct roff *roff, struct slice line)
{
    const size_t end = 1 + slice_find(slice_drop(line, 1), '\'');
    if (line.data[0] != '\'' || end == line.length ||
        slice_has(slice_take(line, end), roff->escape))
        return false;
    return !ascii_is_one_of(line.data[end - 1], " !") &&
           (end + 1 == line.length || ascii_is_one_of(line.data[end + 1], " .,;:)"));
}

/* NULL if the line calls nothing that is defined. */
static const struct definition *called_by(struct roff *roff, struct slice line)
{
    struct slice name = slice_trim(slice_drop(line, 1));
    size_t length = 0;
    while (length < name.length && !ascii_is_blank(name.data[length]) &&
           name.data[length] != roff->escape)
        length++;
    return roff_symbol(roff, slice_take(name, length))->definition;
}

void roff_lint_line(struct roff *roff)
{
    struct slice rest = slice_between(roff->frame->cursor, roff->frame->end);
    const struct slice line = slice_split(&rest, '\n');
    if (!line.length)
        return;
    const bool is_control = line.data[0] == roff->environment->control ||
                            line.data[0] == roff->environment->no_break_control;
    const struct definition *called = is_control ? called_by(roff, line) : NULL;
    if (!is_control || (called && called->macro))
        check_registers(roff, line);
    if (roff->line_filter.take)
        return;
    if (called && called->request && is_quotation(roff, line))
        report_at(roff, MESSAGE_LINE_LOST, 0, line);
    check_spacing(roff, line, is_control);
}
