/* One reading of one input: joins roff, the parsers and the host, and picks the language. */
#include "session.h"

#include "eqn.h"
#include "host/host.h"
#include "man.h"
#include "mdoc.h"
#include "tbl.h"
#include "term/term.h"

#include <stdio.h>

struct session {
    struct host host; /* First, as roff gives its host one pointer for all its questions. */
    struct page_options page_options;
    struct man *man;
    struct mdoc *mdoc;
    bool language_is_forced;
};

static bool has_pages(const struct compile_options *options)
{
    return options->nroff && options->nroff->has_pages;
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
static void find_language(void *data, struct slice macro)
{
    struct session *session = data;
    if (session->host.pages)
        return;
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
    if (session->host.pages)
        return false;
    if (!slice_is(name, "www.tmac"))
        return SLICE_IS_AMONG(name, built_in);
    man_load_www(session->host.flow);
    return true;
}

static void before_table(void *data)
{
    struct session *session = data;
    if (session->host.pages) {
        roff_break(session->host.flow->roff);
        return;
    }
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
        host_text_width,       host_place,     host_begin_diversion, host_end_diversion,
        host_in_no_space_mode, find_language,  find_macro_file,      host_finish_lines,
        host_put_line,         host_end_pages,
    };
    const struct format_options *look = &options->format_options;
    struct roff_options roff_options = {
        .path = path,
        .encoding = options->encoding,
        .device = options->format->device,
        .line_length = look->width * UNITS_PER_EN,
        .hyphenation = look->hyphenate && options->format->open_book ? HYPHENATE_NOT_LAST_TWO
                                                                     : look->hyphenate,
        .justify = look->justify,
        .is_ascii = options->format->is_ascii,
        .is_terminal = options->format->is_terminal,
        .is_paper = options->format->open_book,
        .now = options->now,
    };
    const struct nroff_mode *nroff = options->nroff;
    if (nroff) {
        roff_options.device = nroff->device ? nroff->device : roff_options.device;
        roff_options.macro_folders = nroff->macro_folders;
    }
    /* Pages are set as on a terminal. Other formats get the text of that, and set it anew. */
    if (has_pages(options)) {
        roff_options.paging = roff_options.is_terminal ? PAGING_REAL : PAGING_LONG;
        roff_options.device = roff_options.is_terminal ? roff_options.device : "utf8";
        roff_options.is_typographic = !strcmp(roff_options.device, "utf8");
        roff_options.is_terminal = true;
        roff_options.is_paper = false;
    }
    return roff_create(context, &roff_options, &host, session);
}

static void run_startup(struct roff *roff, struct context *context, struct slice requests)
{
    struct input input;
    if (requests.length && input_from_memory(context, "command line", requests, "UTF-8", &input))
        roff_run(roff, &input);
}

/* groff's man and mdoc take the lengths of lines and titles, and the indent, from registers. */
static void start_manual_as_nroff(struct session *session, const struct nroff_mode *nroff)
{
    struct flow *flow = session->host.flow;
    run_startup(flow->roff, flow->context, nroff->startup);
    run_startup(flow->roff, flow->context,
                SLICE(".do if rLL .ll \\n(LLu\n"
                      ".do if !rLT .nr LT \\n(.l\n"
                      ".do if !rIN .nr IN 0-24\n"));
    flow->document->title_columns = integer_clamp(*roff_register(flow->roff, "LT") / UNITS_PER_EN,
                                                  1, UNITS_MOST / UNITS_PER_EN);
    session->page_options.indent = integer_clamp(units_to_ens(*roff_register(flow->roff, "IN")), -1,
                                                 UNITS_MOST / UNITS_PER_EN);
}

/* tbl(1) and eqn(1) leave their macros in the text, and start it by making sure that they exist. */
static bool is_preprocessed(const struct compile_options *options, const struct input *input,
                            const char *macro)
{
    char line[32];
    const int length = snprintf(line, sizeof(line), "\n.if !d%s .ds %s\n", macro, macro);
    return options->nroff && slice_contains(input->text, (struct slice){line, (size_t)length});
}

static void parse_pages(struct session *session, const struct input *input,
                        const struct compile_options *options)
{
    const struct nroff_mode *nroff = options->nroff;
    struct flow *flow = session->host.flow;
    flow->document->has_pages = true;
    host_start_pages(&session->host, !options->format->is_terminal);
    const bool reads_tables = nroff->reads_tables && !is_preprocessed(options, input, "TS");
    const bool reads_equations = nroff->reads_equations && !is_preprocessed(options, input, "EQ");
    struct tbl *tbl = reads_tables ? tbl_start(flow, before_table, session) : NULL;
    struct eqn *eqn = reads_equations ? eqn_start(flow) : NULL;
    run_startup(flow->roff, flow->context, nroff->startup);
    roff_run(flow->roff, input);
    for (size_t i = 0; i < nroff->more_count && !flow->context->stopped; i++) {
        const char *path = strcmp(nroff->more_paths[i], "-") ? nroff->more_paths[i] : NULL;
        struct input more;
        if (input_from_file(flow->context, path, options->encoding, &more))
            roff_run(flow->roff, &more);
    }
    if (eqn)
        eqn_finish(eqn);
    if (tbl)
        tbl_finish(tbl);
    roff_finish(flow->roff);
}

static void parse_manual(struct session *session, const struct input *input,
                         const struct compile_options *options)
{
    struct flow *flow = session->host.flow;
    struct document *document = flow->document;
    struct tbl *tbl = tbl_start(flow, before_table, session);
    if (is_preprocessed(options, input, "TS"))
        tbl_stand_aside(tbl);
    session->language_is_forced = options->language;
    if (options->language)
        start_language(session, options->language);
    struct eqn *eqn = is_preprocessed(options, input, "EQ") ? NULL : eqn_start(flow);
    if (options->nroff)
        start_manual_as_nroff(session, options->nroff);
    roff_run(flow->roff, input);
    roff_finish(flow->roff);
    if (eqn)
        eqn_finish(eqn);
    tbl_finish(tbl);
    start_language(session, LANGUAGE_MAN);
    if (session->man)
        man_finish(session->man);
    else
        mdoc_finish(session->mdoc);
    flow_break(flow);
    document->space_at_end = flow->target.space;
    if (!document->root->child)
        context_report(&document->context, MESSAGE_BODY_MISSING, (struct position){0}, SLICE(""));
}

void session_parse(struct document *document, const struct input *input, const char *path,
                   const struct compile_options *options)
{
    const struct format_options *look = &options->format_options;
    struct session session = {
        .host = {.device = term_measuring_device(options->format->is_ascii),
                 .options = term_layout_options(look)},
        .page_options = {options->system, look->indent, look->mdoc_style, options->now},
    };
    /* Lines that the format will join again must have no hyphens or wide spaces added. */
    if (has_pages(options) && !options->format->is_terminal)
        session.host.options = (struct layout_options){.line_length = look->width};
    session.host.options.hyphenates_all = has_pages(options);
    struct roff *roff = create_roff(&session, &document->context, path, options);
    session.host.flow = flow_create(document, roff);
    roff_set_sink(roff, flow_take, session.host.flow);
    (has_pages(options) ? parse_pages : parse_manual)(&session, input, options);
}
