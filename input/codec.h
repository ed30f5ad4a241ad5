/* The interface behind which each kind of compression sits. */
#ifndef QUIRE_INPUT_CODEC_H
#define QUIRE_INPUT_CODEC_H

#include "input/stages.h"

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

/* The work on one compressed file. */
struct decompression {
    struct reading *reading;
    const struct codec *codec;
    void *state;
    struct slice rest;
    struct buffer output;
    size_t most; /* One byte more than the page may have. */
    enum codec_status status;
};

/* The state is zeroed once for a file. */
struct codec {
    size_t state_size;
    /* A library works in steps. Each member that starts with CODEC_MORE is finished. */
    enum codec_status (*start)(void *state);
    enum codec_status (*step)(void *state, struct codec_transfer *transfer);
    void (*finish)(void *state);

    /* A codec of our own has these instead. At a limit it gives up with CODEC_MORE. */
    enum codec_status (*read_member)(struct decompression *job);
    size_t (*claimed_room)(struct slice file);
};

/* Where configure did not find the library, the codec is all zeros. */
extern const struct codec codec_gzip, codec_xz, codec_bzip2, codec_zstd;

#endif
