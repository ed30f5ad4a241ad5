/* Defining macros, managing names, and what a running macro can do to itself. */
#include "roff/names.h"
#include "roff/reader.h"
#include "roff/request.h"

/* Whether the line is a dot, any blanks, and the name `end`. If so, gives what follows. */
static bool ends_definition(struct slice line, struct slice end, struct slice *rest)
{
    if (!line.length || line.data[0] != '.')
        return false;
    do
        line = slice_drop(line, 1);
    while (line.length && ascii_is_blank(line.data[0]));
    if (line.length < end.length || !slice_equal(slice_take(line, end.length), end))
        return false;
    *rest = slice_drop(line, end.length);
    return !rest->length || rest->data[0] == ' ';
}

/* Copies lines, unless `body` is NULL, up to the one that calls `end`. Returns its arguments. */
static struct slice read_definition(struct roff *roff, struct buffer *body, struct slice end)
{
    while (roff_find_input(roff)) {
        const struct slice line = roff_read_rest(roff);
        struct slice rest;
        if (roff_peek(roff, READ_COPY) == '\n')
            roff_advance(roff, 1);
        if (ends_definition(line, end.length ? end : SLICE("."), &rest))
            return rest;
        if (body) {
            buffer_append(body, line);
            buffer_append_byte(body, '\n');
        }
    }
    roff_report(roff, MESSAGE_BLOCK_UNCLOSED, roff->request_name);
    return SLICE("");
}

/* `.de A B` ends at the line `.B x`, which then also calls B with its argument. */
static void call_end_macro(struct roff *roff, struct slice end, struct slice arguments)
{
    if (end.length && roff_symbol(roff, end)->definition)
        roff_push_text(roff, arena_format(roff->arena, "%c%.*s%.*s\n", roff->environment->control,
                                          SLICE_PRINTF(end), SLICE_PRINTF(arguments)));
}

static struct slice read_macro_name(struct roff *roff, bool is_indirect)
{
    const struct slice name = roff_read_name(roff);
    if (!is_indirect || !name.length)
        return name;
    const struct definition *string = roff_symbol(roff, name)->definition;
    if (!string)
        roff_report(roff, MESSAGE_STRING_UNDEFINED, name);
    return string ? buffer_slice(&string->body) : SLICE("");
}

void roff_request_de(struct roff *roff, int how)
{
    const struct slice name = read_macro_name(roff, how & DEFINE_INDIRECT);
    const bool was_cut = roff_name_was_cut(roff, name);
    const struct slice end = read_macro_name(roff, how & DEFINE_INDIRECT);
    if (!was_cut && roff_peek(roff, READ_ALL) == ' ' && roff_has_argument(roff))
        roff_report(roff, MESSAGE_ARGUMENTS_EXCESS, roff_read_rest(roff));
    roff_skip_line(roff);
    if (!name.length) {
        roff_report(roff, MESSAGE_REQUEST_EMPTY, roff->request_name);
        return;
    }
    struct buffer body = {.arena = roff->arena};
    const struct slice rest = read_definition(roff, &body, end);
    roff_store(roff, roff_symbol(roff, name), buffer_slice(&body), how);
    call_end_macro(roff, end, rest);
}

void roff_request_ig(struct roff *roff, int variant)
{
    (void)variant;
    const struct slice end = roff_read_name(roff);
    if (roff_peek(roff, READ_ALL) == ' ' && roff_has_argument(roff))
        roff_report(roff, MESSAGE_ARGUMENTS_EXCESS, roff_read_rest(roff));
    roff_skip_line(roff);
    call_end_macro(roff, end, read_definition(roff, NULL, end));
}

void roff_request_als(struct roff *roff, int variant)
{
    (void)variant;
    struct symbol *alias = roff_read_symbol(roff);
    const struct symbol *original = roff_read_symbol(roff);
    if (alias && original && original->definition)
        alias->definition = original->definition;
}

void roff_request_rn(struct roff *roff, int variant)
{
    (void)variant;
    struct symbol *old = roff_read_symbol(roff);
    struct symbol *new = roff_read_symbol(roff);
    if (!old || !new || !old->definition)
        return;
    struct definition *definition = old->definition;
    old->definition = NULL;
    new->definition = definition;
}

void roff_request_rm(struct roff *roff, int variant)
{
    (void)variant;
    for (struct symbol *symbol; (symbol = roff_read_symbol(roff));) {
        if (roff_is_preprocessor(symbol->definition))
            roff_set_body(symbol->definition, SLICE(""));
        else
            symbol->definition = NULL;
        symbol->was_called = false;
        roff_name_was_cut(roff, symbol->name);
    }
}

static struct frame *enclosing_macro(const struct roff *roff, struct frame *frame)
{
    while (frame > roff->frames && frame->kind != FRAME_MACRO)
        frame--;
    return frame->kind == FRAME_MACRO ? frame : NULL;
}

void roff_request_return(struct roff *roff, int variant)
{
    (void)variant;
    const bool twice = roff_has_argument(roff);
    roff_skip_line(roff);
    struct frame *macro = enclosing_macro(roff, roff->frame);
    struct frame *outer = macro && twice ? enclosing_macro(roff, macro - 1) : NULL;
    if (macro)
        roff_abandon_frames(roff, outer ? outer : macro);
    else
        roff_report(roff, MESSAGE_REQUEST_OUTSIDE_MACRO, roff->request_name);
}

void roff_request_shift(struct roff *roff, int variant)
{
    int count = 1;
    (void)variant;
    if (roff_has_argument(roff) && !roff_read_number(roff, 'u', &count))
        roff_report(roff, MESSAGE_COUNT_INVALID, roff->request_name);
    struct roff_call *call = roff->frame->call;
    if (!call) {
        roff_report(roff, MESSAGE_REQUEST_OUTSIDE_MACRO, roff->request_name);
    } else if (count > 0) {
        if ((size_t)count > call->count)
            roff_report(roff, MESSAGE_SHIFT_EXCESSIVE, call->name);
        const size_t shifted = (size_t)count < call->count ? (size_t)count : call->count;
        if (shifted)
            call->arguments += shifted;
        call->count -= shifted;
    }
}
