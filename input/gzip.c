/* gzip, through zlib. */
#include "input/codec.h"

#define ZLIB_CONST
#include <zlib.h>

enum { EXPECT_GZIP_HEADER = 16 };

static enum codec_status start(void *state)
{
    const int result = inflateInit2(state, EXPECT_GZIP_HEADER + MAX_WBITS);
    return result == Z_OK ? CODEC_MORE : CODEC_NO_MEMORY;
}

static enum codec_status step(void *state, struct codec_transfer *transfer)
{
    z_stream *stream = state;
    stream->next_in = (const Bytef *)transfer->input;
    stream->avail_in = (uInt)transfer->input_left;
    stream->next_out = (Bytef *)transfer->output;
    stream->avail_out = (uInt)transfer->output_left;
    /* When all fits in one step, Z_FINISH spares zlib from keeping a window. */
    const int result = inflate(stream, Z_FINISH);
    transfer->input_left = stream->avail_in;
    transfer->output_left = stream->avail_out;
    if (result == Z_OK || result == Z_BUF_ERROR)
        return CODEC_MORE;
    return result == Z_STREAM_END  ? CODEC_END
           : result == Z_MEM_ERROR ? CODEC_NO_MEMORY
                                   : CODEC_DAMAGED;
}

static void finish(void *state)
{
    inflateEnd(state);
}

const struct codec codec_gzip = {sizeof(z_stream), start, step, finish};
