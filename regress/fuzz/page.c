/* Fuzzes roff, man, mdoc, tbl and eqn through every format. The first byte picks the format. */
#include "regress/fuzz/render.h"

static const struct variant variants[] = {
    {"utf8", "", "\b\n"},
    {"ascii", "width=20,mdoc", "\b\n"},
    {"utf8", "width=30,justify,hyphenate,plain", "\n"},
    {"utf8", "sgr", "\033\n"},
    {"html", "toc,style=quire.css,man=%N.%S.html,includes=%I", "\t\n"},
    {"markdown", "man=%N.%S.md", "\t\n"},
    {"man", "", "\t\n"},
    {"json", "", "\n"},
    {"tree", "", "\n"},
    {"pdf", "", NULL},
    {"ps", "", NULL},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size)
        fuzz_render(&variants[data[0] % COUNT_OF(variants)], data + 1, size - 1);
    return 0;
}
