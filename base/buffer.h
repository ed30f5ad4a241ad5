/* Text that grows at its end, in an arena. */
#ifndef QUIRE_BASE_BUFFER_H
#define QUIRE_BASE_BUFFER_H

#include "base/arena.h"

#include <stdint.h>
#include <string.h>

/*
 * Start with `{.arena = arena}`. Growing leaves the old bytes where they were, so a slice of
 * a buffer stays valid until the buffer is shortened and written again.
 */
struct buffer {
    struct arena *arena;
    char *data;
    size_t length, capacity;
};

void buffer_grow(struct buffer *buffer, size_t extra);

/* Makes room for `extra` more bytes. */
static inline void buffer_reserve(struct buffer *buffer, size_t extra)
{
    if (extra > buffer->capacity - buffer->length)
        buffer_grow(buffer, extra);
}
void buffer_append(struct buffer *buffer, struct slice text);
void buffer_append_code_point(struct buffer *buffer, uint32_t code_point);

static inline void buffer_append_byte(struct buffer *buffer, char byte)
{
    buffer_reserve(buffer, 1);
    buffer->data[buffer->length++] = byte;
}

static inline struct slice buffer_slice(const struct buffer *buffer)
{
    return (struct slice){buffer->data ? buffer->data : "", buffer->length};
}

#endif
