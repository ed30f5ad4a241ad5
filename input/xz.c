/* xz, lzma and lzip, through liblzma. */
#include "input/codec.h"

#include "config.h"

#if HAVE_LZMA

#include "base/library.h"

#include <lzma.h>

/* Twice what the strongest preset needs. */
enum { MEMORY_LIMIT = 130 << 20 };

struct xz {
    struct {
        __typeof__(&lzma_stream_decoder) start_decoder;
        LIBRARY_FUNCTION(lzma_code);
        LIBRARY_FUNCTION(lzma_end);
    } library;
    lzma_stream stream;
};

/* The three formats differ only in the function that starts the decoder. */
static enum codec_status start_with(struct xz *xz, const char *names)
{
    if (!library_load(LIBRARY_LZMA, names, &xz->library, sizeof(xz->library)))
        return CODEC_UNAVAILABLE;
    const lzma_ret result = xz->library.start_decoder(&xz->stream, MEMORY_LIMIT, 0);
    return result == LZMA_OK ? CODEC_MORE : CODEC_NO_MEMORY;
}

static enum codec_status start_xz(void *state)
{
    return start_with(state, "lzma_stream_decoder\0lzma_code\0lzma_end");
}

static enum codec_status start_lzma(void *state)
{
    return start_with(state, "lzma_auto_decoder\0lzma_code\0lzma_end");
}

/* liblzma has this since version 5.4. */
static enum codec_status start_lzip(void *state)
{
    return start_with(state, "lzma_lzip_decoder\0lzma_code\0lzma_end");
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
    .state_size = sizeof(struct xz), .start = start_xz, .step = step, .finish = finish};
const struct codec codec_lzma = {
    .state_size = sizeof(struct xz), .start = start_lzma, .step = step, .finish = finish};
const struct codec codec_lzip = {
    .state_size = sizeof(struct xz), .start = start_lzip, .step = step, .finish = finish};

#else
const struct codec codec_xz = {0}, codec_lzma = {0}, codec_lzip = {0};
#endif
