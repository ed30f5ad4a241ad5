/*
 * gzip, through zlib. In a batch, and for a long page, libdeflate gets the first try: it is much
 * faster, but reads only a whole file, and loading it would cost a short page more than it saves.
 */
#include "input/codec.h"

#include "config.h"

#define ZLIB_CONST
#include <zlib.h>

/* To zlib, this much more than the bits of the window means that a gzip header comes first. */
enum { GZIP_FRAME = 16 };

static enum codec_status start(void *state)
{
    z_stream *stream = state;
    return inflateInit2(stream, MAX_WBITS + GZIP_FRAME) == Z_OK ? CODEC_MORE : CODEC_NO_MEMORY;
}

/* One block at a time, so that each can be charged: a few bytes can ask for large tables. */
static enum codec_status step(void *state, struct codec_transfer *transfer)
{
    z_stream *stream = state;
    stream->next_in = (const Bytef *)transfer->input;
    stream->avail_in = (uInt)transfer->input_left;
    stream->next_out = (Bytef *)transfer->output;
    stream->avail_out = (uInt)transfer->output_left;
    const int result = inflate(stream, Z_BLOCK);
    transfer->input_left = stream->avail_in;
    transfer->output_left = stream->avail_out;
    if (result == Z_OK)
        return CODEC_PROGRESS;
    if (result == Z_BUF_ERROR)
        return CODEC_MORE;
    if (result == Z_MEM_ERROR)
        return CODEC_NO_MEMORY;
    return result == Z_STREAM_END ? CODEC_END : CODEC_DAMAGED;
}

static void finish(void *state)
{
    inflateEnd(state);
}

/* A file ends with the size of its last member, in four bytes, the lowest first. */
static size_t claimed_size(struct slice file)
{
    size_t size = 0;
    for (size_t i = 1; i <= 4 && i <= file.length; i++)
        size = size << 8 | (unsigned char)file.data[file.length - i];
    return size;
}

#if HAVE_DEFLATE

#include "base/library.h"

#include <libdeflate.h>

enum {
    PAGES_OF_A_BATCH = 8,
    LONG_FILE = 40 << 10,
    /* libdeflate's work cannot be charged to the page, so it gets no huge file. */
    LARGEST_QUICK_FILE = 1 << 20,
    /* libdeflate passes over a header's checksum, which zlib checks. */
    FLAGS_OFFSET = 3,
    HAS_HEADER_CHECKSUM = 2,
};

static bool read_quickly(const struct context *context, struct slice file, struct buffer *output)
{
    struct {
        LIBRARY_FUNCTION(libdeflate_alloc_decompressor);
        LIBRARY_FUNCTION(libdeflate_gzip_decompress_ex);
        LIBRARY_FUNCTION(libdeflate_free_decompressor);
    } library;
    if ((context->pages_started < PAGES_OF_A_BATCH && file.length < LONG_FILE) ||
        file.length > LARGEST_QUICK_FILE || file.length <= FLAGS_OFFSET ||
        file.data[FLAGS_OFFSET] & HAS_HEADER_CHECKSUM ||
        !library_load(LIBRARY_DEFLATE,
                      "libdeflate_alloc_decompressor\0libdeflate_gzip_decompress_ex\0"
                      "libdeflate_free_decompressor",
                      &library, sizeof(library)))
        return false;
    struct libdeflate_decompressor *decompressor = library.libdeflate_alloc_decompressor();
    if (!decompressor)
        return false;
    size_t used, length;
    const enum libdeflate_result result = library.libdeflate_gzip_decompress_ex(
        decompressor, file.data, file.length, output->data, output->capacity, &used, &length);
    library.libdeflate_free_decompressor(decompressor);
    if (result != LIBDEFLATE_SUCCESS || used != file.length)
        return false;
    output->length = length;
    return true;
}

#endif

const struct codec codec_gzip = {
    .state_size = sizeof(z_stream),
    .start = start,
    .step = step,
    .finish = finish,
    .claimed_size = claimed_size,
#if HAVE_DEFLATE
    .read_quickly = read_quickly,
#endif
};
