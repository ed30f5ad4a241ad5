/* The pipeline: reads, parses, finds the meaning and renders, and catches a lack of memory. */
#include "compile.h"

#include "base/clock.h"
#include "man.h"
#include "session.h"
#include "term/term.h"
#include "tree/section.h"
#include "tree/terms.h"

enum { DEFAULT_WIDTH = 78, NROFF_WIDTH = 65 };

struct compile_options compile_defaults(void)
{
    const int64_t now = clock_from_environment();
    return (struct compile_options){
        .now = now,
        .filter = {.level = LEVEL_BAD_ARGUMENT},
        .format = &term_utf8_format,
        .format_options = {.width = DEFAULT_WIDTH, .indent = -1, .now = now}};
}

void compile_as_nroff(struct compile_options *options, const struct nroff_mode *mode)
{
    struct format_options *look = &options->format_options;
    options->nroff = mode;
    if (!mode->has_pages || !options->format->is_terminal)
        return;
    look->width = NROFF_WIDTH;
    look->justify = look->hyphenate = true;
    look->dictionaries->are_optional = true;
}

static void find_meaning(struct document *document, const struct compile_options *options)
{
    const struct format_options *look = &options->format_options;
    const bool wants_all = !options->format->ignores_roles || look->needs_meaning || look->man;
    sections_classify(document);
    if (document->metadata.language == LANGUAGE_MAN)
        man_infer(document, wants_all);
    else
        man_infer_names(document);
    if (wants_all)
        terms_collect(document);
}

/* Where the page comes from: a file, or else bytes. */
struct origin {
    const char *name;
    const struct slice *bytes;
    bool is_decoded;
};

static bool read_input(struct context *context, struct origin origin, const char *encoding,
                       struct input *input)
{
    if (!origin.bytes)
        return input_from_file(context, origin.name, encoding, input);
    if (!origin.is_decoded)
        return input_from_memory(context, origin.name, *origin.bytes, encoding, input);
    *input = (struct input){*origin.bytes, context_add_source(context, origin.name)};
    context_set_source_text(context, input->file, input->text);
    return true;
}

static void compile(struct document *document, struct origin origin,
                    const struct compile_options *options)
{
    struct context *context = &document->context;
    struct input input;
    context->opener = options->opener;
    if (!read_input(context, origin, options->encoding, &input))
        return;
    /* What was read of a file that is too large is still formatted. */
    context->stopped = false;
    session_parse(document, &input, origin.name, options);
    context_renew_budget(context);
    if (options->format->needs_meaning || options->format_options.needs_meaning)
        find_meaning(document, options);
}

static bool compile_safely(struct document *document, struct origin origin,
                           const struct compile_options *options)
{
    jmp_buf failure;
    context_start(&document->context, &options->filter);
    *document = (struct document){.context = document->context};
    document->context.arena.failure = &failure;
    if (options->limits_stack)
        context_limit_stack(&document->context);
    if (setjmp(failure)) {
        context_run_out_of_memory(&document->context);
        document->root = NULL;
    } else {
        compile(document, origin, options);
    }
    document->context.arena.failure = NULL;
    return document->root;
}

bool compile_file(struct document *document, const char *path,
                  const struct compile_options *options)
{
    return compile_safely(document, (struct origin){path, NULL, false}, options);
}

bool compile_memory(struct document *document, const char *name, struct slice bytes,
                    const struct compile_options *options)
{
    return compile_safely(document, (struct origin){name, &bytes, false}, options);
}

bool compile_decoded(struct document *document, const struct source *source,
                     const struct compile_options *options)
{
    return compile_safely(document, (struct origin){source->name, &source->text, true}, options);
}

void compile_render(struct document *document, const struct compile_options *options,
                    struct output *output)
{
    jmp_buf failure;
    document->context.arena.failure = &failure;
    if (setjmp(failure))
        context_run_out_of_memory(&document->context);
    else if (options->format->render)
        options->format->render(document, &options->format_options, output);
    document->context.arena.failure = NULL;
}

void compile_free(struct document *document)
{
    context_free(&document->context);
}
