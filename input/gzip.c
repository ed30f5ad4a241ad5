/* The frame that gzip puts around DEFLATE (RFC 1952). */
#include <zlib.h>

#include "input/inflate.h"

enum { HEADER_SIZE = 10, FLAGS_OFFSET = 3, TRAILER_SIZE = 8 };

enum header_flag {
    HAS_CHECK = 2,
    HAS_EXTRA = 4,
    HAS_NAME = 8,
    HAS_COMMENT = 16,
    RESERVED_FLAGS = 0xE0,
};

static uint32_t number_at(const char *bytes, size_t size)
{
    uint32_t number = 0;
    while (size--)
        number = number << 8 | (unsigned char)bytes[size];
    return number;
}

static uint32_t checksum(const char *bytes, size_t length)
{
    return (uint32_t)crc32(0, (const Bytef *)bytes, (uInt)length);
}

/* More than there is, if the header is cut short. */
static size_t header_length(struct slice bytes, unsigned flags)
{
    size_t length = HEADER_SIZE;
    if (flags & HAS_EXTRA)
        length += 2 + (length + 2 <= bytes.length ? number_at(bytes.data + length, 2) : 0);
    for (unsigned flag = HAS_NAME; flag <= HAS_COMMENT; flag *= 2)
        if (flags & flag && length <= bytes.length)
            length += slice_find(slice_drop(bytes, length), '\0') + 1;
    return flags & HAS_CHECK ? length + 2 : length;
}

static enum codec_status read_header(struct slice *input)
{
    static const char magic[] = "\x1F\x8B\x08";
    if (memcmp(input->data, magic, input->length < FLAGS_OFFSET ? input->length : FLAGS_OFFSET) !=
        0)
        return CODEC_DAMAGED;
    const unsigned flags =
        input->length > FLAGS_OFFSET ? (unsigned char)input->data[FLAGS_OFFSET] : 0;
    const size_t length = header_length(*input, flags);
    if (flags & RESERVED_FLAGS)
        return CODEC_DAMAGED;
    if (length > input->length)
        return CODEC_MORE;
    if (flags & HAS_CHECK &&
        number_at(input->data + length - 2, 2) != (uint16_t)checksum(input->data, length - 2))
        return CODEC_DAMAGED;
    *input = slice_drop(*input, length);
    return CODEC_END;
}

static enum codec_status read_trailer(struct slice *input, struct slice contents)
{
    if (input->length < TRAILER_SIZE)
        return CODEC_MORE;
    const bool agrees = number_at(input->data, 4) == checksum(contents.data, contents.length) &&
                        number_at(input->data + 4, 4) == contents.length;
    *input = slice_drop(*input, TRAILER_SIZE);
    return agrees ? CODEC_END : CODEC_DAMAGED;
}

static enum codec_status read_member(struct decompression *job)
{
    const size_t start = job->output.length;
    enum codec_status status = read_header(&job->rest);
    if (status == CODEC_END)
        status = inflate_stream(job);
    return status == CODEC_END
               ? read_trailer(&job->rest, slice_drop(buffer_slice(&job->output), start))
               : status;
}

/* A file ends with the size of its last member. */
static size_t claimed_room(struct slice file)
{
    return (size_t)INFLATE_SLACK +
           (file.length >= 4 ? number_at(file.data + file.length - 4, 4) : 0);
}

const struct codec codec_gzip = {.state_size = sizeof(struct inflation),
                                 .read_member = read_member,
                                 .claimed_room = claimed_room};
