/* Draining the output buffer. */
#include "base/output.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

void output_start(struct output *output, output_sink *sink, void *user)
{
    output->sink = sink;
    output->user = user;
    output->failed = false;
    output->drained = output->length = 0;
}

static bool append(void *buffer, const char *bytes, size_t length)
{
    buffer_append(buffer, (struct slice){bytes, length});
    return true;
}

void output_start_buffer(struct output *output, struct buffer *buffer)
{
    output_start(output, append, buffer);
}

int output_to_file(int descriptor, struct slice bytes)
{
    while (bytes.length) {
        const ssize_t written = write(descriptor, bytes.data, bytes.length);
        if (written < 0 && errno != EINTR)
            return errno;
        bytes = slice_drop(bytes, written < 0 ? 0 : (size_t)written);
    }
    return 0;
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

void output_pass_on(struct output *output, struct slice text)
{
    enum { WORTH_A_CALL = 4096 };
    if (text.length < WORTH_A_CALL) {
        output_write(output, text);
        return;
    }
    output_flush(output);
    drain(output, text.data, text.length);
}

void output_write_slowly(struct output *output, struct slice text)
{
    output_flush(output);
    if (text.length < OUTPUT_CAPACITY)
        output_commit(output, (char *)memcpy(output->data, text.data, text.length) + text.length);
    else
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
