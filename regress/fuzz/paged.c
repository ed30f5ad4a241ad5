/* Fuzzes documents with pages. The first byte picks the format, and whether tbl and eqn run. */
#include "compile.h"
#include "layout/layout.h"
#include "regress/fuzz/fuzz.h"

static const struct variant {
    const char *format;
    const char *controls; /* That its output may hold; NULL if that is not text. */
} variants[] = {
    {"utf8", "\b\n"}, {"ascii", "\b\n"}, {"utf8", "\b\n"}, {"html", "\t\n"}, {"pdf", NULL}};

static bool gather(void *stream, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, stream) == length;
}

static void render(struct document *document, struct compile_options *options, FILE *stream)
{
    const struct format *format = options->format;
    struct format_options *look = &options->format_options;
    struct output *output = malloc(sizeof(*output));
    if (!output || (format->open_book && !(look->book = format->open_book(look))))
        abort();
    output_start(output, gather, stream);
    compile_render(document, options, output);
    if (look->book)
        format->close_book(look->book, output);
    output_flush(output);
    free(output);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!size)
        return 0;
    const struct variant *variant = &variants[data[0] % COUNT_OF(variants)];
    const struct nroff_mode mode = {
        .has_pages = true, .reads_tables = !(data[0] & 0x40), .reads_equations = !(data[0] & 0x80)};
    struct dictionaries dictionaries = {0};
    struct document document = {0};
    struct compile_options options = compile_defaults();
    options.format = format_by_name(slice_of(variant->format));
    options.format_options.dictionaries = &dictionaries;
    compile_as_nroff(&options, &mode);

    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        abort();
    /* There is no such folder, so the document can include nothing. */
    if (compile_memory(&document, "nowhere/fuzz", (struct slice){(const char *)data + 1, size - 1},
                       &options))
        render(&document, &options, stream);
    compile_free(&document);
    arena_free(&dictionaries.arena);
    if (fclose(stream) == 0 && variant->controls)
        fuzz_check_text((struct slice){text, length}, variant->controls);
    free(text);
    return 0;
}
