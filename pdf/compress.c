/* Compressing with libdeflate, which takes half the time, or with zlib where that is missing. */
#include "pdf/compress.h"

#include "base/library.h"
#include "config.h"

#if HAVE_DEFLATE
#include <libdeflate.h>
#endif
#define ZLIB_CONST
#include <zlib.h>

/* A page is small, and larger tables would only take longer to clear for each. */
enum { WINDOW_BITS = 14, MEMORY_LEVEL = 6 };

/* Searching any harder costs much more time than it saves room. */
enum { SHORT_MATCH = 4, LONG_MATCH = 16, MATCHES_TRIED = 1 };

struct engine {
    z_stream zlib;
#if HAVE_DEFLATE
    struct libdeflate_compressor *quick; /* NULL if zlib is used. */
    struct {
        LIBRARY_FUNCTION(libdeflate_alloc_compressor);
        LIBRARY_FUNCTION(libdeflate_zlib_compress_bound);
        LIBRARY_FUNCTION(libdeflate_zlib_compress);
        LIBRARY_FUNCTION(libdeflate_free_compressor);
    } library;
#endif
};

static void *allocate(void *arena, unsigned count, unsigned size)
{
    return arena_allocate(arena, (size_t)count * size);
}

static void release(void *arena, void *memory)
{
    (void)arena, (void)memory;
}

/* With its memory from the arena and room for the worst case, zlib has no way to fail. */
static size_t use_zlib(z_stream *stream, struct slice bytes, struct buffer *result)
{
    if (!stream->state) {
        *stream = (z_stream){.zalloc = allocate, .zfree = release, .opaque = result->arena};
        deflateInit2(stream, Z_BEST_SPEED, Z_DEFLATED, WINDOW_BITS, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY);
    }
    deflateReset(stream);
    deflateTune(stream, SHORT_MATCH, SHORT_MATCH, LONG_MATCH, MATCHES_TRIED);
    const size_t room = deflateBound(stream, bytes.length);
    buffer_reserve(result, room);
    stream->next_in = (const Bytef *)bytes.data;
    stream->avail_in = (uInt)bytes.length;
    stream->next_out = (Bytef *)result->data;
    stream->avail_out = (uInt)room;
    deflate(stream, Z_FINISH);
    return stream->total_out;
}

static struct engine *start(struct arena *arena)
{
    struct engine *engine = ARENA_NEW(arena, struct engine);
#if HAVE_DEFLATE
    if (library_load(LIBRARY_DEFLATE,
                     "libdeflate_alloc_compressor\0libdeflate_zlib_compress_bound\0"
                     "libdeflate_zlib_compress\0libdeflate_free_compressor",
                     &engine->library, sizeof(engine->library)))
        engine->quick = engine->library.libdeflate_alloc_compressor(Z_BEST_SPEED);
#endif
    return engine;
}

struct slice compress_bytes(struct compressor *compressor, struct slice bytes)
{
    struct buffer *result = &compressor->result;
    if (!compressor->engine)
        compressor->engine = start(result->arena);
    struct engine *engine = compressor->engine;
    size_t length = 0;
#if HAVE_DEFLATE
    if (engine->quick && bytes.length) {
        const size_t room =
            engine->library.libdeflate_zlib_compress_bound(engine->quick, bytes.length);
        buffer_reserve(result, room);
        length = engine->library.libdeflate_zlib_compress(engine->quick, bytes.data, bytes.length,
                                                          result->data, room);
    }
#endif
    if (!length)
        length = use_zlib(&engine->zlib, bytes, result);
    return (struct slice){result->data, length};
}

void compress_close(struct compressor *compressor)
{
#if HAVE_DEFLATE
    if (compressor->engine && compressor->engine->quick)
        compressor->engine->library.libdeflate_free_compressor(compressor->engine->quick);
#endif
    compressor->engine = NULL;
}
