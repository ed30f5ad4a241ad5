/* xz, through liblzma. */
#include "input/codec.h"

#include "config.h"

#if HAVE_LZMA

#include "base/library.h"

#include <lzma.h>

/* Twice what the strongest preset needs. */
enum { MEMORY_LIMIT = 130 << 20 };

struct xz {
    struct {
        LIBRARY_FUNCTION(lzma_stream_decoder);
        LIBRARY_FUNCTION(lzma_code);
        LIBRARY_FUNCTION(lzma_end);
    } library;
    lzma_stream stream;
};

static enum codec_status start(void *state)
{
    struct xz *xz = state;
    if (!library_load(LIBRARY_LZMA, "lzma_stream_decoder\0lzma_code\0lzma_end", &xz->library,
                      sizeof(xz->library)))
        return CODEC_UNAVAILABLE;
    const lzma_ret result = xz->library.lzma_stream_decoder(&xz->stream, MEMORY_LIMIT, 0);
    return result == LZMA_OK ? CODEC_MORE : CODEC_NO_MEMORY;
}

static enum codec_status step(void *state, struct codec_transfer *transfer)
{
    struct xz *xz = state;
    xz->stream.next_in = (const uint8_t *)transfer->input;
    xz->stream.avail_in = transfer->input_left;
    xz->stream.next_out = (uint8_t *)transfer->output;
    xz->stream.avail_out = transfer->output_left;
    const lzma_ret result = xz->library.lzma_code(&xz->stream, LZMA_RUN);
    transfer->input_left = xz->stream.avail_in;
    transfer->output_left = xz->stream.avail_out;
    if (result == LZMA_OK || result == LZMA_BUF_ERROR)
        return CODEC_MORE;
    if (result == LZMA_MEM_ERROR || result == LZMA_MEMLIMIT_ERROR)
        return CODEC_NO_MEMORY;
    return result == LZMA_STREAM_END ? CODEC_END : CODEC_DAMAGED;
}

static void finish(void *state)
{
    struct xz *xz = state;
    xz->library.lzma_end(&xz->stream);
}

const struct codec codec_xz = {
    .state_size = sizeof(struct xz), .start = start, .step = step, .finish = finish};

#else
const struct codec codec_xz = {0};
#endif
