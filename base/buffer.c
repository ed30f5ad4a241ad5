/* Growing buffers. */
#include "base/buffer.h"

#include "base/utf8.h"

enum { FIRST_CAPACITY = 32 };

void buffer_grow(struct buffer *buffer, size_t extra)
{
    const size_t needed = buffer->length + extra;

    size_t capacity = buffer->capacity ? buffer->capacity * 2 : FIRST_CAPACITY;
    if (capacity < needed)
        capacity = needed;
    char *data = arena_allocate(buffer->arena, capacity);
    if (buffer->length)
        memcpy(data, buffer->data, buffer->length);
    buffer->data = data;
    buffer->capacity = capacity;
}

void buffer_append(struct buffer *buffer, struct slice text)
{
    if (!text.length)
        return;
    buffer_reserve(buffer, text.length);
    memcpy(buffer->data + buffer->length, text.data, text.length);
    buffer->length += text.length;
}

void buffer_append_code_point(struct buffer *buffer, uint32_t code_point)
{
    buffer_reserve(buffer, UTF8_MAX_LENGTH);
    buffer->length += utf8_encode(code_point, buffer->data + buffer->length);
}
