/* Fuzzes figures: the input is what pic(1) would write. The first byte picks the format. */
#include "regress/fuzz/render.h"

static const struct variant variants[] = {
    {"html", "fragment", "\t\n"}, {"pdf", "", NULL},   {"ps", "", NULL},
    {"markdown", "", "\t\n"},     {"man", "", "\t\n"}, {"json", "", "\n"},
    {"utf8", "", "\b\n"},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char start[] = ".TH A 1\n.SH TEST\n.PS\n";
    const size_t length = sizeof(start) - 1;
    char *source = size ? malloc(length + size - 1) : NULL;
    if (!source)
        return 0;
    memcpy(source, start, length);
    memcpy(source + length, data + 1, size - 1);
    fuzz_render(&variants[data[0] % COUNT_OF(variants)], source, length + size - 1);
    free(source);
    return 0;
}
