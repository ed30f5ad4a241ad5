/* Compressing the streams of a PDF file. Private to pdf/. */
#ifndef QUIRE_PDF_COMPRESS_H
#define QUIRE_PDF_COMPRESS_H

#include "base/buffer.h"

/* It starts zeroed, but for the arena of `result`. */
struct compressor {
    struct buffer result;
    struct engine *engine; /* NULL until it is needed. */
};

/* The result is in zlib's format, and is good until the next call. */
struct slice compress_bytes(struct compressor *compressor, struct slice bytes);
void compress_close(struct compressor *compressor);

#endif
