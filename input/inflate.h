/* Decoding DEFLATE (RFC 1951). */
#ifndef QUIRE_INPUT_INFLATE_H
#define QUIRE_INPUT_INFLATE_H

#include "input/codec.h"

/* With this much room beyond what a stream holds, the output need not grow. */
enum { INFLATE_SLACK = 320 };

/*
 * Removes one stream from `input`, and appends what it holds to `output`; of a damaged or truncated
 * one, all that can be read. Gives up with CODEC_MORE soon after the output reaches `most` bytes.
 */
enum codec_status inflate_stream(struct slice *input, struct buffer *output, size_t most);

#endif
