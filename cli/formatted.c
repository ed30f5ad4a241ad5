/* Reading and showing preformatted pages. */
#include "cli/formatted.h"

#include "base/ascii.h"
#include "input/input.h"
#include "search/column.h"

#include <stdio.h>
#include <stdlib.h>

bool formatted_read(struct document *document, const char *path,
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
    else if (input_from_file(context, path, options->encoding, &input))
        *text = input.text;
    context->arena.failure = NULL;
    return text->length;
}

void formatted_write(struct output *output, struct slice text, bool keeps_fonts)
{
    while (text.length)
        output_write(output, column_take(&text, keeps_fonts));
}

static void write_as_text(FILE *source, struct slice line)
{
    (void)fputs("\\&", source);
    while (line.length) {
        const struct slice column = column_take(&line, false);
        (void)fprintf(source, "%.*s%s", SLICE_PRINTF(column), slice_is(column, "\\") ? "e" : "");
    }
    (void)fputc('\n', source);
}

/* A line at the margin is a heading, unless it is the header. The first section is filled. */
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

bool formatted_compile(struct document *document, const char *path,
                       const struct compile_options *options)
{
    struct slice text;
    char *data = NULL;
    size_t length = 0;
    if (!formatted_read(document, path, options, &text))
        return false;
    FILE *source = open_memstream(&data, &length);
    if (source)
        write_as_source(source, text);
    const bool has_source = source && !fclose(source);
    struct compile_options as_utf8 = *options;
    as_utf8.encoding = "UTF-8";
    const bool has_tree = has_source && compile_memory(document, path ? path : "<stdin>",
                                                       (struct slice){data, length}, &as_utf8);
    document->context.filter = &options->filter;
    if (!has_source)
        context_run_out_of_memory(&document->context);
    free(data);
    return has_tree;
}
