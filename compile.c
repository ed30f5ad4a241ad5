/* The pipeline: joins input, roff, the parsers and the host, and catches a lack of memory. */
#include "compile.h"

#include "base/clock.h"
#include "eqn.h"
#include "host/host.h"
#include "man.h"
#include "mdoc.h"
#include "tbl.h"
#include "term/term.h"
#include "tree/section.h"
#include "tree/terms.h"

enum { DEFAULT_WIDTH = 78 };

struct session {
    struct host host; /* First, as roff gives its host one pointer for all its questions. */
    struct page_options page_options;
    struct man *man;
    struct mdoc *mdoc;
    bool language_is_forced;
};

struct compile_options compile_defaults(void)
{
    const int64_t now = clock_from_environment();
    return (struct compile_options){
        .now = now,
        .filter = {.level = LEVEL_BAD_ARGUMENT},
        .format = &term_utf8_format,
        .format_options = {.width = DEFAULT_WIDTH, .indent = -1, .now = now}};
}

static void start_language(struct session *session, enum language language)
{
    if (session->man || session->mdoc)
        return;
    if (language == LANGUAGE_MDOC)
        session->mdoc = mdoc_start(session->host.flow, &session->page_options);
    else
        session->man = man_start(session->host.flow, &session->page_options);
}

/*
 * Some mdoc pages have a stray `.TH` above their `.Dd`, and some man pages an mdoc prologue. So
 * until there is any text, a macro that could only start a page of the other language changes to
 * it.
 */
static void reconsider_language(struct session *session, struct slice macro)
{
    struct flow *flow = session->host.flow;
    const bool is_mdoc = session->man && (slice_is(macro, "Dd") || slice_is(macro, "Sh"));
    const bool is_man = session->mdoc && slice_is(macro, "SH");
    if ((!is_mdoc && !is_man) || session->language_is_forced || flow->document->root->child)
        return;
    flow_report(flow, MESSAGE_LANGUAGE_MIXED, macro);
    if (is_mdoc)
        man_keep_only_fonts(session->man);
    else
        roff_unload(flow->roff, session->mdoc);
    session->man = NULL;
    session->mdoc = NULL;
}

/* The first macro of either language decides. */
static void find_language(void *session, struct slice macro)
{
    reconsider_language(session, macro);
    if (man_has_macro(macro))
        start_language(session, LANGUAGE_MAN);
    else if (mdoc_has_macro(macro))
        start_language(session, LANGUAGE_MDOC);
}

static bool find_macro_file(void *data, struct slice name)
{
    /* What these files of groff's provide is built in, or has no bearing on a manual. */
    static const char built_in[][16] = {"an-ext.tmac",   "an-old.tmac", "an.tmac",     "andoc.tmac",
                                        "doc.tmac",      "man.tmac",    "mandoc.tmac", "mdoc.tmac",
                                        "tty-char.tmac", "tty.tmac"};
    const struct session *session = data;
    if (!slice_is(name, "www.tmac"))
        return SLICE_IS_AMONG(name, built_in);
    man_load_www(session->host.flow);
    return true;
}

static void before_table(void *data)
{
    struct session *session = data;
    start_language(session, LANGUAGE_MAN);
    if (session->man)
        man_before_table(session->man);
    else
        mdoc_before_table(session->mdoc);
}

static struct roff *create_roff(struct session *session, struct context *context, const char *path,
                                const struct compile_options *options)
{
    static const struct roff_host host = {
        host_text_width,       host_place,    host_begin_diversion, host_end_diversion,
        host_in_no_space_mode, find_language, find_macro_file,
    };
    const struct format_options *look = &options->format_options;
    const struct roff_options roff_options = {
        .path = path,
        .encoding = options->encoding,
        .device = options->format->device,
        .line_length = look->width * UNITS_PER_EN,
        .hyphenation = look->hyphenate,
        .justify = look->justify,
        .is_ascii = options->format->is_ascii,
        .is_terminal = options->format->is_terminal,
        .is_paper = options->format->open_book,
        .now = options->now,
    };
    return roff_create(context, &roff_options, &host, session);
}

static void parse(struct document *document, const struct input *input, const char *path,
                  const struct compile_options *options)
{
    const struct format_options *look = &options->format_options;
    struct session session = {
        .host = {.device = term_measuring_device(options->format->is_ascii),
                 .options = term_layout_options(look)},
        .page_options = {options->system, look->indent, look->mdoc_style, options->now},
    };
    struct roff *roff = create_roff(&session, &document->context, path, options);
    struct flow *flow = session.host.flow = flow_create(document, roff);
    roff_set_sink(roff, flow_take, flow);

    struct tbl *tbl = tbl_start(flow, before_table, &session);
    session.language_is_forced = options->language;
    if (options->language)
        start_language(&session, options->language);
    struct eqn *eqn = eqn_start(flow);
    roff_run(roff, input);
    eqn_finish(eqn);
    tbl_finish(tbl);
    start_language(&session, LANGUAGE_MAN);
    if (session.man)
        man_finish(session.man);
    else
        mdoc_finish(session.mdoc);
    flow_break(flow);
    document->space_at_end = flow->target.space;
    if (!document->root->child)
        context_report(&document->context, MESSAGE_BODY_MISSING, (struct position){0}, SLICE(""));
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
    parse(document, &input, origin.name, options);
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
