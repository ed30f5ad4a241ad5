/* Reading a descriptor into the arena: with a single read, if it is an ordinary file. */
#include "input/stages.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 64 << 10 };

int input_open(const struct context *context, const char *path, int flags, int *descriptor)
{
    if (context->opener)
        return context->opener->open(context->opener, path, descriptor);
    *descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | flags);
    return *descriptor < 0 ? errno : 0;
}

static size_t smaller(size_t left, size_t right)
{
    return left < right ? left : right;
}

/* `expected` is the file's size, or 0 if it is unknown. */
static int read_up_to(struct buffer *bytes, int descriptor, size_t expected, size_t most)
{
    /* The spare byte shows that the file has not grown, and later holds a missing last LF. */
    buffer_reserve(bytes, expected ? expected + 1 : CHUNK_SIZE);
    while (bytes->length < most) {
        buffer_reserve(bytes, 1);
        const size_t wanted = smaller(bytes->capacity, most) - bytes->length;
        const ssize_t count = read(descriptor, bytes->data + bytes->length, wanted);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return errno;
        bytes->length += (size_t)count;
        if (!count || bytes->length == expected)
            break;
    }
    return 0;
}

int input_read(struct reading *reading, int descriptor)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if (S_ISDIR(status.st_mode))
        return EISDIR;
    const size_t most = input_room(reading) + 1;
    const size_t size = status.st_size < (off_t)most ? (size_t)status.st_size : most;
    return read_up_to(&reading->bytes, descriptor, S_ISREG(status.st_mode) ? size : 0, most);
}

struct open_file {
    struct reading *reading;
    int descriptor;
    int error;
};

static void read_file(void *job)
{
    struct open_file *file = job;
    file->error = input_read(file->reading, file->descriptor);
}

static void close_file(void *job)
{
    const struct open_file *file = job;
    close(file->descriptor);
}

int input_read_and_close(struct reading *reading, int descriptor)
{
    struct open_file file = {.reading = reading, .descriptor = descriptor};
    input_protect(&reading->context->arena, read_file, close_file, &file);
    return file.error;
}
