/* What the stages share: a file's share of the limits, its failures, and cleaning up. */
#include "input/stages.h"

struct reading input_start(struct context *context, const char *name)
{
    return (struct reading){.context = context,
                            .bytes = {.arena = &context->arena},
                            .file = context_add_source(context, name)};
}

size_t input_room(const struct reading *reading)
{
    const size_t used = reading->context->input_bytes;
    return used < LIMIT_INPUT_BYTES ? LIMIT_INPUT_BYTES - used : 0;
}

bool input_spend(struct reading *reading, size_t work)
{
    const bool may_go_on =
        context_spend(reading->context, work, (struct position){.file = reading->file});
    reading->failed = reading->failed || !may_go_on;
    return may_go_on;
}

void input_fail(struct reading *reading, enum message message, struct slice detail)
{
    context_report(reading->context, message, (struct position){.file = reading->file}, detail);
    reading->failed = true;
}

struct position input_position_after(const struct reading *reading, struct slice start)
{
    struct position position = {.line = 1, .column = 1, .file = reading->file};
    for (size_t i = 0; i < start.length; i++) {
        if (start.data[i] == '\n')
            position = (struct position){position.line + 1, 1, position.file};
        else if (position.column < UINT16_MAX)
            position.column++;
    }
    return position;
}

struct slice input_error_text(struct context *context, int error)
{
    char text[128];
    if (error == INPUT_PRIVATE)
        return SLICE(INPUT_PRIVATE_TEXT);
    if (error == INPUT_NOT_ORDINARY)
        return SLICE("Not an ordinary file");
    if (strerror_r(error, text, sizeof(text)) != 0)
        return arena_format(&context->arena, "error %d", error);
    return arena_copy(&context->arena, slice_of(text));
}

void input_protect(struct arena *arena, void (*work)(void *), void (*release)(void *), void *job)
{
    jmp_buf *const outer = arena->failure;
    jmp_buf inner;
    if (setjmp(inner)) {
        arena->failure = outer;
        release(job);
        longjmp(*outer, 1);
    }
    arena->failure = &inner;
    work(job);
    arena->failure = outer;
    release(job);
}
