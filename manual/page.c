/* Compiling a cat page, by turning it back into roff that only has headings and unfilled lines. */
#include "manual/page.h"

#include "base/ascii.h"
#include "base/column.h"
#include "input/input.h"

#include <stdio.h>
#include <stdlib.h>

bool page_read_text(struct document *document, const struct lookup_page *page,
                    const struct compile_options *options, struct slice *text)
{
    jmp_buf failure;
    struct context *context = &document->context;
    struct input input;
    *text = SLICE("");
    context_start(context, &options->filter);
    *document = (struct document){.context = *context};
    context->arena.failure = &failure;
    if (setjmp(failure))
        context_run_out_of_memory(context);
    else if (input_from_file(context, page->path, options->encoding, &input))
        *text = input.text;
    context->arena.failure = NULL;
    return text->length;
}

void page_write_text(struct output *output, struct slice text, bool keeps_fonts)
{
    while (text.length)
        output_write(output, column_take(&text, keeps_fonts));
}

/* The `\&` keeps a line that starts with a dot from being a request. */
static void write_as_text(FILE *source, struct slice line)
{
    (void)fputs("\\&", source);
    while (line.length) {
        const struct slice column = column_take(&line, false);
        (void)fprintf(source, "%.*s%s", SLICE_PRINTF(column), slice_is(column, "\\") ? "e" : "");
    }
    (void)fputc('\n', source);
}

/*
 * A line that starts at the left margin is a heading, except for the page's header, "LS(1) ...".
 * Only the first section, NAME, is filled, so that its names and description can be read.
 */
static void write_as_source(FILE *source, struct slice text)
{
    size_t headings = 0;
    (void)fputs(".TH \"\" \"\"\n", source);
    while (text.length) {
        const struct slice line = slice_split(&text, '\n');
        const bool is_heading =
            line.length && !ascii_is_blank(line.data[0]) && (headings || !slice_has(line, ')'));
        headings += is_heading;
        (void)fputs(is_heading ? ".SH\n" : "", source);
        if (!line.length)
            (void)fputs(".sp\n", source);
        else if (headings)
            write_as_text(source, headings == 1 ? slice_trim(line) : line);
        (void)fputs(is_heading && headings > 1 ? ".nf\n" : "", source);
    }
}

static bool compile_formatted(struct document *document, const struct lookup_page *page,
                              const struct compile_options *options)
{
    struct slice text;
    char *data = NULL;
    size_t length = 0;
    if (!page_read_text(document, page, options, &text))
        return false;
    FILE *source = open_memstream(&data, &length);
    if (source)
        write_as_source(source, text);
    const bool has_source = source && !fclose(source);
    struct compile_options as_utf8 = *options;
    as_utf8.encoding = "UTF-8";
    const bool has_tree =
        has_source && compile_memory(document, page->path ? page->path : "<stdin>",
                                     (struct slice){data, length}, &as_utf8);
    document->context.filter = &options->filter;
    if (!has_source)
        context_run_out_of_memory(&document->context);
    free(data);
    return has_tree;
}

bool page_compile(struct document *document, const struct lookup_page *page,
                  const struct compile_options *options)
{
    return page->is_formatted ? compile_formatted(document, page, options)
                              : compile_file(document, page->path, options);
}
