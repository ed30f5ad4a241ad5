/* bzip2, through libbz2. */
#include "input/codec.h"

#include "config.h"

#if HAVE_BZIP2

#include "base/library.h"

#include <bzlib.h>

struct bzip2 {
    struct {
        LIBRARY_FUNCTION(BZ2_bzDecompressInit);
        LIBRARY_FUNCTION(BZ2_bzDecompress);
        LIBRARY_FUNCTION(BZ2_bzDecompressEnd);
    } library;
    bz_stream stream;
};

static enum codec_status start(void *state)
{
    struct bzip2 *bzip2 = state;
    if (!library_load(LIBRARY_BZIP2, "BZ2_bzDecompressInit\0BZ2_bzDecompress\0BZ2_bzDecompressEnd",
                      &bzip2->library, sizeof(bzip2->library)))
        return CODEC_UNAVAILABLE;
    const int result = bzip2->library.BZ2_bzDecompressInit(&bzip2->stream, 0, 0);
    return result == BZ_OK ? CODEC_MORE : CODEC_NO_MEMORY;
}

static enum codec_status step(void *state, struct codec_transfer *transfer)
{
    struct bzip2 *bzip2 = state;
    /* libbz2 only reads its input, but does not say so with const. */
    bzip2->stream.next_in = (char *)transfer->input;
    bzip2->stream.avail_in = (unsigned)transfer->input_left;
    bzip2->stream.next_out = transfer->output;
    bzip2->stream.avail_out = (unsigned)transfer->output_left;
    const int result = bzip2->library.BZ2_bzDecompress(&bzip2->stream);
    transfer->input_left = bzip2->stream.avail_in;
    transfer->output_left = bzip2->stream.avail_out;
    if (result == BZ_OK)
        return CODEC_MORE;
    return result == BZ_STREAM_END  ? CODEC_END
           : result == BZ_MEM_ERROR ? CODEC_NO_MEMORY
                                    : CODEC_DAMAGED;
}

static void finish(void *state)
{
    struct bzip2 *bzip2 = state;
    bzip2->library.BZ2_bzDecompressEnd(&bzip2->stream);
}

const struct codec codec_bzip2 = {
    .state_size = sizeof(struct bzip2), .start = start, .step = step, .finish = finish};

#else
const struct codec codec_bzip2 = {0};
#endif
