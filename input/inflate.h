/* Decoding DEFLATE (RFC 1951). */
#ifndef QUIRE_INPUT_INFLATE_H
#define QUIRE_INPUT_INFLATE_H

#include "input/codec.h"
#include "input/huffman.h"

/* With this much room beyond what a stream holds, the output need not grow. */
enum { INFLATE_SLACK = 320 };

struct inflation {
    struct bits bits;
    struct decompression *file;
    size_t start; /* Of the stream, in the output. */
    bool has_fixed_codes;
    struct huffman literals, distances;
};

/*
 * Moves one stream from the rest of the file to its output; of a damaged or truncated one, all that
 * can be read. The file's state is a struct inflation.
 */
enum codec_status inflate_stream(struct decompression *file);

#endif
