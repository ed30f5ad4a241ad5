/* Where formats write: one large buffer, drained through a callback. */
#ifndef QUIRE_BASE_OUTPUT_H
#define QUIRE_BASE_OUTPUT_H

#include "base/buffer.h"

enum { OUTPUT_CAPACITY = 1 << 15 };

/* Takes all of `length` bytes, or returns false. */
typedef bool output_sink(void *user, const char *bytes, size_t length);

struct output {
    output_sink *sink;
    void *user;
    bool failed;    /* The sink refused; all later output is dropped. */
    size_t drained; /* Bytes that have left the buffer. */
    size_t length;
    char data[OUTPUT_CAPACITY];
};

void output_start(struct output *output, output_sink *sink, void *user);

/* The output is appended to a buffer, as it is drained. */
void output_start_buffer(struct output *output, struct buffer *buffer);

/* Writes all of `bytes` to a file. Returns 0 or an errno. */
int output_to_file(int descriptor, struct slice bytes);

/* Returns false if any write so far has failed. */
bool output_flush(struct output *output);

/* As output_write, for text that is likely to be too long to be worth copying. */
void output_pass_on(struct output *output, struct slice text);

void output_write_slowly(struct output *output, struct slice text);
void output_repeat(struct output *output, char byte, size_t count);

/* For short texts: the result is cut at OUTPUT_CAPACITY bytes. */
void output_format(struct output *output, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Room for `size` bytes, at most OUTPUT_CAPACITY. Write there, then call output_commit. */
static inline char *output_reserve(struct output *output, size_t size)
{
    if (size > OUTPUT_CAPACITY - output->length)
        output_flush(output);
    return output->data + output->length;
}

static inline void output_commit(struct output *output, const char *end)
{
    output->length = (size_t)(end - output->data);
}

static inline void output_write(struct output *output, struct slice text)
{
    if (text.length > OUTPUT_CAPACITY - output->length) {
        output_write_slowly(output, text);
    } else if (text.length) {
        memcpy(output->data + output->length, text.data, text.length);
        output->length += text.length;
    }
}

static inline void output_string(struct output *output, const char *string)
{
    output_write(output, slice_of(string));
}

static inline void output_byte(struct output *output, char byte)
{
    *output_reserve(output, 1) = byte;
    output->length++;
}

/* How many bytes have been written since output_start. */
static inline size_t output_position(const struct output *output)
{
    return output->drained + output->length;
}

#endif
