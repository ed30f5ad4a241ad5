/* Draining the output buffer. */
#include "base/output.h"

#include <stdarg.h>
#include <stdio.h>

void output_start(struct output *output, output_sink *sink, void *user)
{
    output->sink = sink;
    output->user = user;
    output->failed = false;
    output->drained = output->length = 0;
}

static void drain(struct output *output, const char *bytes, size_t length)
{
    if (length && !output->failed)
        output->failed = !output->sink(output->user, bytes, length);
    output->drained += length;
}

bool output_flush(struct output *output)
{
    drain(output, output->data, output->length);
    output->length = 0;
    return !output->failed;
}

void output_write_slowly(struct output *output, struct slice text)
{
    output_flush(output);
    drain(output, text.data, text.length);
}

void output_repeat(struct output *output, char byte, size_t count)
{
    while (count) {
        const size_t part = count < OUTPUT_CAPACITY ? count : OUTPUT_CAPACITY;
        memset(output_reserve(output, part), byte, part);
        output->length += part;
        count -= part;
    }
}

void output_format(struct output *output, const char *format, ...)
{
    for (;;) {
        const size_t room = OUTPUT_CAPACITY - output->length;
        va_list arguments;
        va_start(arguments, format);
        const int needed = vsnprintf(output->data + output->length, room, format, arguments);
        va_end(arguments);
        if (needed < 0)
            return;
        if ((size_t)needed < room || !output->length) {
            output->length += (size_t)needed < room ? (size_t)needed : room - 1;
            return;
        }
        output_flush(output);
    }
}
