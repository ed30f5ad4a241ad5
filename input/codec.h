/* The interface behind which each kind of compression sits. */
#ifndef QUIRE_INPUT_CODEC_H
#define QUIRE_INPUT_CODEC_H

#include "input/stages.h"

enum codec_status {
    CODEC_PROGRESS, /* It can take another step. */
    CODEC_MORE,     /* It needs more input, or more room. */
    CODEC_END,      /* Of one member: files that were compressed apart may have been joined. */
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

/* The state is zeroed once for a file. */
struct codec {
    size_t state_size;
    /* Each member for which `start` gives CODEC_MORE is stepped through, and then finished. */
    enum codec_status (*start)(void *state);
    enum codec_status (*step)(void *state, struct codec_transfer *transfer);
    void (*finish)(void *state);

    /* The rest may be NULL. */

    /* The size that a file says it has when decompressed. */
    size_t (*claimed_size)(struct slice file);
    /* Tries to read a whole file into the room that an empty buffer already has. */
    bool (*read_quickly)(const struct context *context, struct slice file, struct buffer *output);
};

/* Where configure did not find the library, the codec is all zeros. */
extern const struct codec codec_gzip, codec_xz, codec_lzma, codec_lzip, codec_bzip2, codec_zstd;

#endif
