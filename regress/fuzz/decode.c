/* Fuzzes decompression and the encodings. The first byte picks what -K would say. */
#include "input/inflate.h"
#include "input/input.h"
#include "regress/fuzz/fuzz.h"

#define ZLIB_CONST
#include <zlib.h>

/* Our own DEFLATE must give what zlib's does, even of a stream that is cut short or damaged. */
static void compare_with_zlib(struct context *context, struct slice stream)
{
    struct reading reading = input_start(context, "fuzz.1");
    struct decompression ours = {.reading = &reading,
                                 .state = ARENA_NEW(&context->arena, struct inflation),
                                 .rest = stream,
                                 .output = {.arena = &context->arena},
                                 .most = SIZE_MAX};
    const bool is_whole = inflate_stream(&ours) == CODEC_END;
    const size_t room = ours.output.length + 1;
    char *text = arena_allocate(&context->arena, room);
    z_stream theirs = {.next_in = (const Bytef *)stream.data,
                       .avail_in = (uInt)stream.length,
                       .next_out = (Bytef *)text,
                       .avail_out = (uInt)room};
    if (reading.failed || inflateInit2(&theirs, -MAX_WBITS) != Z_OK)
        return;
    if ((inflate(&theirs, Z_FINISH) == Z_STREAM_END) != is_whole ||
        (is_whole && theirs.avail_in != ours.rest.length) ||
        !slice_equal(buffer_slice(&ours.output), (struct slice){text, theirs.total_out}))
        abort();
    inflateEnd(&theirs);
}

static void decode(struct context *context, struct slice bytes, const char *encoding)
{
    struct input input;
    if (!input_from_memory(context, "fuzz.1", bytes, encoding, &input))
        return;
    fuzz_check_text(input.text, "\1\2\3\a\b\t\n");
    if (slice_last(input.text) != '\n')
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const encodings[] = {NULL,     "utf-8",  "latin-1",  "UTF-16",
                                            "KOI8-R", "EUC-JP", "SHIFT_JIS"};
    static const struct report_filter everything = {.level = LEVEL_BASE};
    struct context context = {0};
    jmp_buf failure;
    if (!size)
        return 0;
    if (setjmp(failure))
        abort();
    context_start(&context, &everything);
    context.arena.failure = &failure;
    decode(&context, (struct slice){(const char *)data + 1, size - 1},
           encodings[data[0] % COUNT_OF(encodings)]);
    compare_with_zlib(&context, (struct slice){(const char *)data + 1, size - 1});
    context_free(&context);
    return 0;
}
