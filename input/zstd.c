/* Zstandard, through libzstd. */
#include "input/codec.h"

#include "config.h"

#if HAVE_ZSTD

#include "base/library.h"

#include <zstd.h>

struct zstd {
    struct {
        LIBRARY_FUNCTION(ZSTD_createDStream);
        LIBRARY_FUNCTION(ZSTD_decompressStream);
        LIBRARY_FUNCTION(ZSTD_isError);
        LIBRARY_FUNCTION(ZSTD_freeDStream);
    } library;
    ZSTD_DStream *stream;
};

static enum codec_status start(void *state)
{
    struct zstd *zstd = state;
    if (!library_load(LIBRARY_ZSTD,
                      "ZSTD_createDStream\0ZSTD_decompressStream\0ZSTD_isError\0ZSTD_freeDStream",
                      &zstd->library, sizeof(zstd->library)))
        return CODEC_UNAVAILABLE;
    zstd->stream = zstd->library.ZSTD_createDStream();
    return zstd->stream ? CODEC_MORE : CODEC_NO_MEMORY;
}

static enum codec_status step(void *state, struct codec_transfer *transfer)
{
    const struct zstd *zstd = state;
    ZSTD_inBuffer input = {transfer->input, transfer->input_left, 0};
    ZSTD_outBuffer output = {transfer->output, transfer->output_left, 0};
    const size_t result = zstd->library.ZSTD_decompressStream(zstd->stream, &output, &input);
    transfer->input_left -= input.pos;
    transfer->output_left -= output.pos;
    if (zstd->library.ZSTD_isError(result))
        return CODEC_DAMAGED;
    return result ? CODEC_MORE : CODEC_END;
}

static void finish(void *state)
{
    const struct zstd *zstd = state;
    zstd->library.ZSTD_freeDStream(zstd->stream);
}

const struct codec codec_zstd = {
    .state_size = sizeof(struct zstd), .start = start, .step = step, .finish = finish};

#else
const struct codec codec_zstd = {0};
#endif
