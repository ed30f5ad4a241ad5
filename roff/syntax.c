/* Requests that change how input is read. */
#include "roff/names.h"
#include "roff/reader.h"
#include "roff/request.h"

static char read_character(struct roff *roff, char otherwise)
{
    roff_skip_spaces(roff);
    const int next = roff_peek(roff, READ_ALL);
    if (next == ROFF_ESCAPE)
        return roff->escape;
    if (next <= ' ' || next > '~')
        return otherwise;
    roff_advance(roff, 1);
    return (char)next;
}

void roff_request_cc(struct roff *roff, int is_no_break)
{
    if (is_no_break)
        roff->environment->no_break_control = read_character(roff, '\'');
    else
        roff->environment->control = read_character(roff, '.');
}

void roff_request_ec(struct roff *roff, int variant)
{
    (void)variant;
    const char escape = read_character(roff, '\\');
    roff_skip_line(roff);
    roff->escape = escape;
}

void roff_request_eo(struct roff *roff, int variant)
{
    (void)variant;
    roff_skip_line(roff);
    roff->escape = ROFF_NO_ESCAPE;
}

void roff_request_ecs(struct roff *roff, int restores)
{
    roff_skip_line(roff);
    if (restores)
        roff->escape = roff->saved_escape;
    else
        roff->saved_escape = roff->escape;
}

void roff_request_cp(struct roff *roff, int variant)
{
    (void)variant;
    roff->is_compatible = roff_read_switch(roff);
}

/* A macro that is called here keeps the mode off until it returns. */
void roff_request_do(struct roff *roff, int variant)
{
    (void)variant;
    const bool was_compatible = roff->was_compatible = roff->is_compatible;
    roff->is_compatible = false;
    const struct slice name = roff_read_name(roff);
    const struct roff_call *outer_call = roff->frame->call;
    if (!name.length) {
        roff_skip_line(roff);
    } else if (roff_descend(roff)) {
        roff_invoke(roff, name);
        roff_ascend(roff);
    }
    if (roff->frame->kind == FRAME_MACRO && roff->frame->call != outer_call)
        roff->frame->restores_compatibility = was_compatible;
    else
        roff->is_compatible = roff->is_compatible || was_compatible;
}
