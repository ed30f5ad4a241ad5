/* The interface behind which each compression library sits. */
#ifndef QUIRE_INPUT_CODEC_H
#define QUIRE_INPUT_CODEC_H

#include "base/slice.h"

enum codec_status {
    CODEC_MORE, /* It needs more input, or more room. */
    CODEC_END,  /* Of one member; another may follow. */
    CODEC_DAMAGED,
    CODEC_NO_MEMORY,
    CODEC_UNAVAILABLE,
};

/* A step reads from `input` and writes to `output`, and says how much of each it left unused. */
struct codec_transfer {
    const char *input;
    char *output;
    size_t input_left, output_left;
};

/* The state is zeroed once for a file. Each member that starts with CODEC_MORE is finished. */
struct codec {
    size_t state_size;
    enum codec_status (*start)(void *state);
    enum codec_status (*step)(void *state, struct codec_transfer *transfer);
    void (*finish)(void *state);
};

/* Where configure did not find the library, `start` is NULL. */
extern const struct codec codec_gzip, codec_xz, codec_bzip2, codec_zstd;

#endif
