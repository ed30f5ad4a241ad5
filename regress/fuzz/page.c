/* Fuzzes roff, man, mdoc, tbl and eqn through every format. The first byte picks the format. */
#include "quire.h"
#include "regress/fuzz/fuzz.h"

static const struct variant {
    const char *format, *options;
    const char *controls; /* That its output may hold; NULL if that is not text. */
} variants[] = {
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

static int gather(void *stream, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, stream) != length;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!size)
        return 0;
    const struct variant *variant = &variants[data[0] % COUNT_OF(variants)];
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    /* There is no such folder, so the page can include nothing. */
    struct quire_page *page = quire_compile_memory("nowhere/man1/fuzz.1", data + 1, size - 1);
    if (!stream || !page)
        abort();
    quire_render(page, variant->format, variant->options, gather, stream);
    quire_free(page);
    if (fclose(stream) == 0 && variant->controls)
        fuzz_check_text((struct slice){text, length}, variant->controls);
    free(text);
    return 0;
}
