/* The ways in for a page, and the order of the stages. */
#include "input/stages.h"

#include "base/utf8.h"

#include <errno.h>
#include <unistd.h>

/* Cuts between characters, so that the cut is not reported as bad UTF-8 too. */
static void enforce_limit(struct reading *reading)
{
    size_t length = input_room(reading);
    if (reading->bytes.length <= length)
        return;
    for (int i = 1; i < UTF8_MAX_LENGTH; i++)
        if (length && utf8_is_continuation(reading->bytes.data[length]))
            length--;
    reading->bytes.length = length;
    reading->failed = true;
    context_reach_limit(reading->context, MESSAGE_LIMIT_INPUT,
                        (struct position){.file = reading->file});
}

struct input input_finish(struct reading *reading, const char *encoding)
{
    enforce_limit(reading);
    input_decompress(reading);
    enforce_limit(reading);
    input_clean(reading, input_decode(reading, encoding));
    enforce_limit(reading);
    if (reading->bytes.length && slice_last(buffer_slice(&reading->bytes)) != '\n')
        buffer_append_byte(&reading->bytes, '\n');
    const struct input input = {buffer_slice(&reading->bytes), reading->file};
    context_set_source_text(reading->context, input.file, input.text);
    return input;
}

static bool finish_page(struct reading *reading, const char *encoding, struct input *input)
{
    *input = input_finish(reading, encoding);
    if (!input->text.length && !reading->failed)
        input_fail(reading, MESSAGE_FILE_EMPTY, SLICE(""));
    return input->text.length > 0;
}

static int read_path(struct reading *reading, const char *path)
{
    int descriptor;
    const int error = input_open(reading->context, path, 0, &descriptor);
    return error ? error : input_read_and_close(reading, descriptor);
}

bool input_from_file(struct context *context, const char *path, const char *encoding,
                     struct input *input)
{
    struct reading reading = input_start(context, path ? path : "<stdin>");
    const int error = path ? read_path(&reading, path) : input_read(&reading, STDIN_FILENO);
    if (!error)
        return finish_page(&reading, encoding, input);
    if (error == ENOENT)
        input_fail(&reading, MESSAGE_FILE_MISSING, SLICE(""));
    else if (error == EISDIR)
        input_fail(&reading, MESSAGE_FILE_DIRECTORY, SLICE(""));
    else
        input_fail(&reading, MESSAGE_FILE_UNREADABLE, input_error_text(context, error));
    return false;
}

bool input_from_memory(struct context *context, const char *name, struct slice bytes,
                       const char *encoding, struct input *input)
{
    struct reading reading = input_start(context, name);
    if (bytes.length > input_room(&reading))
        bytes.length = input_room(&reading) + 1;
    buffer_reserve(&reading.bytes, bytes.length + 1);
    buffer_append(&reading.bytes, bytes);
    return finish_page(&reading, encoding, input);
}
