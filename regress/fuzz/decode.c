/* Fuzzes decompression and the encodings. The first byte picks what -K would say. */
#include "input/input.h"
#include "regress/fuzz/fuzz.h"

static void decode(struct context *context, struct slice bytes, const char *encoding)
{
    const char *name = bytes.length % 2 ? "fuzz.1" : "man/ja/man1/fuzz.1";
    struct input input;
    if (!input_from_memory(context, name, bytes, encoding, &input))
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
    /* Half the inputs are read as if they came late in a batch. */
    context.pages_started = data[0] & 0x80;
    context.arena.failure = &failure;
    decode(&context, (struct slice){(const char *)data + 1, size - 1},
           encodings[data[0] % COUNT_OF(encodings)]);
    context_free(&context);
    return 0;
}
