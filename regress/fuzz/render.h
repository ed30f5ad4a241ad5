/* Putting a page through the library, for the targets that do so. */
#ifndef QUIRE_REGRESS_FUZZ_RENDER_H
#define QUIRE_REGRESS_FUZZ_RENDER_H

#include "quire.h"
#include "regress/fuzz/fuzz.h"

struct variant {
    const char *format, *options;
    const char *controls; /* That its output may hold; NULL if that is not text. */
};

static inline int fuzz_gather(void *stream, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, stream) != length;
}

static inline void fuzz_render(const struct variant *variant, const void *source, size_t size)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    /* There is no such folder, so the page can include nothing. */
    struct quire_page *page = quire_compile_memory("nowhere/man1/fuzz.1", source, size);
    if (!stream || !page)
        abort();
    quire_render(page, variant->format, variant->options, fuzz_gather, stream);
    quire_free(page);
    if (fclose(stream) == 0 && variant->controls)
        fuzz_check_text((struct slice){text, length}, variant->controls);
    free(text);
}

#endif
