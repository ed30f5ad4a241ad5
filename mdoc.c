/* The front door of the mdoc(7) parser: its table of macros, and its view of roff's tokens. */
#include "mdoc/block.h"
#include "mdoc/list.h"
#include "mdoc/state.h"

enum { DEFAULT_INDENT = 5, INLINE = MACRO_CALLABLE | MACRO_PARSED };

/* In strcmp order. */
static const struct mdoc_macro macros[] = {
    {"%A", mdoc_macro_citation_part, 0, ROLE_AUTHOR, SAME_FONT, 0},
    {"%B", mdoc_macro_citation_part, MACRO_BREAKS_WORDS, ROLE_CITATION_PART, FONT_ITALIC, 0},
    {"%C", mdoc_macro_citation_part, 0, ROLE_CITATION_PART, SAME_FONT, 0},
    {"%D", mdoc_macro_citation_part, 0, ROLE_CITATION_PART, SAME_FONT, 0},
    {"%I", mdoc_macro_citation_part, 0, ROLE_CITATION_PART, FONT_ITALIC, 0},
    {"%J", mdoc_macro_citation_part, 0, ROLE_CITATION_PART, FONT_ITALIC, 0},
    {"%N", mdoc_macro_citation_part, MACRO_BREAKS_WORDS, ROLE_CITATION_PART, SAME_FONT, 0},
    {"%O", mdoc_macro_citation_part, MACRO_BREAKS_WORDS, ROLE_CITATION_PART, SAME_FONT, 0},
    {"%P", mdoc_macro_citation_part, 0, ROLE_CITATION_PART, SAME_FONT, 0},
    {"%Q", mdoc_macro_citation_part, 0, ROLE_CITATION_PART, SAME_FONT, 0},
    {"%R", mdoc_macro_citation_part, MACRO_BREAKS_WORDS, ROLE_CITATION_PART, SAME_FONT, 0},
    {"%T", mdoc_macro_citation_part, MACRO_BREAKS_WORDS, ROLE_CITATION_PART, FONT_ITALIC, 0},
    {"%U", mdoc_macro_citation_part, 0, NO_ROLE, SAME_FONT, 0},
    {"%V", mdoc_macro_citation_part, 0, ROLE_CITATION_PART, SAME_FONT, 0},
    {"Ac", mdoc_macro_close, INLINE, BLOCK_ANGLE, SAME_FONT, 0},
    {"Ad", mdoc_macro_words, INLINE, ROLE_ADDRESS, FONT_ITALIC, 12},
    {"An", mdoc_macro_author, INLINE, ROLE_AUTHOR, SAME_FONT, 12},
    {"Ao", mdoc_macro_enclose, INLINE, BLOCK_ANGLE, SAME_FONT, 12},
    {"Ap", mdoc_macro_apostrophe, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Aq", mdoc_macro_enclose_line, INLINE, BLOCK_ANGLE, SAME_FONT, 12},
    {"Ar", mdoc_macro_words, INLINE, ROLE_ARGUMENT, FONT_ITALIC, 12},
    {"At", mdoc_macro_att, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Bc", mdoc_macro_close, INLINE, BLOCK_BRACKET, SAME_FONT, 0},
    {"Bd", mdoc_macro_display, 0, NO_ROLE, SAME_FONT, 0},
    {"Bf", mdoc_macro_font, 0, NO_ROLE, SAME_FONT, 0},
    {"Bk", mdoc_macro_keep, 0, NO_ROLE, SAME_FONT, 0},
    {"Bl", mdoc_macro_list, 0, NO_ROLE, SAME_FONT, 0},
    {"Bo", mdoc_macro_enclose, INLINE, BLOCK_BRACKET, SAME_FONT, 12},
    {"Bq", mdoc_macro_enclose_line, INLINE, BLOCK_BRACKET, SAME_FONT, 12},
    {"Brc", mdoc_macro_close, INLINE, BLOCK_BRACE, SAME_FONT, 0},
    {"Bro", mdoc_macro_enclose, INLINE, BLOCK_BRACE, SAME_FONT, 0},
    {"Brq", mdoc_macro_enclose_line, INLINE, BLOCK_BRACE, SAME_FONT, 0},
    {"Bsx", mdoc_macro_system, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Bt", mdoc_macro_stock_phrase, MACRO_USELESS, true, SAME_FONT, 0},
    {"Bx", mdoc_macro_bsd, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Cd", mdoc_macro_declared_words, INLINE, ROLE_CONFIGURATION, FONT_BOLD, 12},
    {"Cm", mdoc_macro_words, INLINE, ROLE_MODIFIER, FONT_BOLD, 10},
    {"D1", mdoc_macro_one_line_display, MACRO_PARSED | MACRO_BREAKS_WORDS, false, SAME_FONT, 0},
    {"Db", mdoc_macro_ignored, MACRO_OBSOLETE | MACRO_INVISIBLE, NO_ROLE, SAME_FONT, 0},
    {"Dc", mdoc_macro_close, INLINE, BLOCK_DOUBLE_QUOTE, SAME_FONT, 0},
    {"Dd", mdoc_macro_date, MACRO_PROLOGUE, NO_ROLE, SAME_FONT, 0},
    {"Dl", mdoc_macro_one_line_display, MACRO_PARSED, true, SAME_FONT, 0},
    {"Do", mdoc_macro_enclose, INLINE, BLOCK_DOUBLE_QUOTE, SAME_FONT, 10},
    {"Dq", mdoc_macro_enclose_line, INLINE, BLOCK_DOUBLE_QUOTE, SAME_FONT, 12},
    {"Dt", mdoc_macro_title, MACRO_PROLOGUE, NO_ROLE, SAME_FONT, 0},
    {"Dv", mdoc_macro_words, INLINE, ROLE_CONSTANT, FONT_MONOSPACE, 12},
    {"Dx", mdoc_macro_system, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Ec", mdoc_macro_close, INLINE, BLOCK_CUSTOM, SAME_FONT, 0},
    {"Ed", mdoc_macro_close, 0, BLOCK_DISPLAY, SAME_FONT, 0},
    {"Ef", mdoc_macro_close, 0, BLOCK_FONT, SAME_FONT, 0},
    {"Ek", mdoc_macro_close, 0, BLOCK_KEEP, SAME_FONT, 0},
    {"El", mdoc_macro_close, 0, BLOCK_LIST, SAME_FONT, 0},
    {"Em", mdoc_macro_words, INLINE, ROLE_EMPHASIS, FONT_ITALIC, 10},
    {"En", mdoc_macro_enclose_line, INLINE | MACRO_OBSOLETE, BLOCK_CUSTOM, SAME_FONT, 0},
    {"Eo", mdoc_macro_custom_open, INLINE, NO_ROLE, SAME_FONT, 12},
    {"Er", mdoc_macro_words, INLINE, ROLE_ERROR, FONT_MONOSPACE, 17},
    {"Es", mdoc_macro_custom_set, INLINE | MACRO_OBSOLETE, NO_ROLE, SAME_FONT, 0},
    {"Ev", mdoc_macro_words, INLINE, ROLE_ENVIRONMENT, FONT_MONOSPACE, 15},
    {"Ex", mdoc_macro_exit_status, 0, NO_ROLE, SAME_FONT, 0},
    {"Fa", mdoc_macro_parameter, INLINE, ROLE_PARAMETER, FONT_ITALIC, 12},
    {"Fc", mdoc_macro_close, INLINE, BLOCK_FUNCTION, SAME_FONT, 0},
    {"Fd", mdoc_macro_directive, 0, ROLE_DIRECTIVE, FONT_BOLD, 0},
    {"Fl", mdoc_macro_flag, INLINE, ROLE_FLAG, FONT_BOLD, 10},
    {"Fn", mdoc_macro_function, INLINE, NO_ROLE, SAME_FONT, 16},
    {"Fo", mdoc_macro_open_function, 0, NO_ROLE, SAME_FONT, 16},
    {"Fr", mdoc_macro_words, INLINE | MACRO_OBSOLETE, NO_ROLE, FONT_ITALIC, 0},
    {"Ft", mdoc_macro_declared_words, INLINE, ROLE_RETURN_TYPE, FONT_ITALIC, 0},
    {"Fx", mdoc_macro_system, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Hf", mdoc_macro_ignored, MACRO_OBSOLETE | MACRO_INVISIBLE, NO_ROLE, SAME_FONT, 0},
    {"Ic", mdoc_macro_words, INLINE, ROLE_COMMAND, FONT_BOLD, 10},
    {"In", mdoc_macro_include, INLINE, NO_ROLE, SAME_FONT, 0},
    {"It", mdoc_macro_item, MACRO_PARSED, NO_ROLE, SAME_FONT, 0},
    {"Lb", mdoc_macro_library, MACRO_PARSED, NO_ROLE, SAME_FONT, 0},
    {"Li", mdoc_macro_words, INLINE, ROLE_LITERAL, FONT_MONOSPACE, 16},
    {"Lk", mdoc_macro_link, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Lp", mdoc_macro_paragraph, 0, NO_ROLE, SAME_FONT, 0},
    {"Ms", mdoc_macro_words, INLINE, ROLE_SYMBOL, FONT_BOLD, 6},
    {"Mt", mdoc_macro_mail, INLINE, NO_ROLE, FONT_ITALIC, 0},
    {"Nd", mdoc_macro_description, MACRO_BREAKS_WORDS, NO_ROLE, SAME_FONT, 0},
    {"Nm", mdoc_macro_name, INLINE, ROLE_NAME, FONT_BOLD, 10},
    {"No", mdoc_macro_words, INLINE, NO_ROLE, FONT_ROMAN, 12},
    {"Ns", mdoc_macro_no_space, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Nx", mdoc_macro_system, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Oc", mdoc_macro_close, INLINE, BLOCK_OPTIONAL, SAME_FONT, 0},
    {"Oo", mdoc_macro_enclose, INLINE, BLOCK_OPTIONAL, SAME_FONT, 10},
    {"Op", mdoc_macro_enclose_line, INLINE, BLOCK_OPTIONAL, SAME_FONT, 14},
    {"Os", mdoc_macro_operating_system, MACRO_PROLOGUE, NO_ROLE, SAME_FONT, 0},
    {"Ot", mdoc_macro_declared_words, INLINE | MACRO_OBSOLETE, ROLE_RETURN_TYPE, FONT_ITALIC, 0},
    {"Ox", mdoc_macro_system, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Pa", mdoc_macro_words, INLINE, ROLE_PATH, FONT_ITALIC, 32},
    {"Pc", mdoc_macro_close, INLINE, BLOCK_PARENTHESIS, SAME_FONT, 0},
    {"Pf", mdoc_macro_prefix, INLINE, NO_ROLE, SAME_FONT, 12},
    {"Po", mdoc_macro_enclose, INLINE, BLOCK_PARENTHESIS, SAME_FONT, 12},
    {"Pp", mdoc_macro_paragraph, 0, NO_ROLE, SAME_FONT, 0},
    {"Pq", mdoc_macro_enclose_line, INLINE, BLOCK_PARENTHESIS, SAME_FONT, 12},
    {"Qc", mdoc_macro_close, INLINE, BLOCK_QUOTE, SAME_FONT, 0},
    {"Ql", mdoc_macro_enclose_line, INLINE, BLOCK_QUOTED_LITERAL, SAME_FONT, 16},
    {"Qo", mdoc_macro_enclose, INLINE, BLOCK_QUOTE, SAME_FONT, 12},
    {"Qq", mdoc_macro_enclose_line, INLINE, BLOCK_QUOTE, SAME_FONT, 0},
    {"Re", mdoc_macro_close, 0, BLOCK_CITATION, SAME_FONT, 0},
    {"Rs", mdoc_macro_citation, 0, NO_ROLE, SAME_FONT, 0},
    {"Rv", mdoc_macro_return_value, 0, NO_ROLE, SAME_FONT, 0},
    {"Sc", mdoc_macro_close, INLINE, BLOCK_SINGLE_QUOTE, SAME_FONT, 0},
    {"Sh", mdoc_macro_section, MACRO_PARSED | MACRO_BREAKS_WORDS, 1, SAME_FONT, 0},
    {"Sm", mdoc_macro_spacing_mode, MACRO_INVISIBLE, NO_ROLE, SAME_FONT, 0},
    {"So", mdoc_macro_enclose, INLINE, BLOCK_SINGLE_QUOTE, SAME_FONT, 12},
    {"Sq", mdoc_macro_enclose_line, INLINE, BLOCK_SINGLE_QUOTE, SAME_FONT, 12},
    {"Ss", mdoc_macro_section, MACRO_PARSED | MACRO_BREAKS_WORDS, 2, SAME_FONT, 0},
    {"St", mdoc_macro_standard, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Sx", mdoc_macro_section_reference, INLINE, NO_ROLE, FONT_ITALIC, 16},
    {"Sy", mdoc_macro_words, INLINE, ROLE_STRONG, FONT_BOLD, 6},
    {"Ta", mdoc_macro_cell, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Tg", mdoc_macro_tag, MACRO_INVISIBLE, NO_ROLE, SAME_FONT, 0},
    {"Tn", mdoc_macro_words, INLINE | MACRO_USELESS, NO_ROLE, SAME_FONT, 10},
    {"Ud", mdoc_macro_stock_phrase, MACRO_USELESS, false, SAME_FONT, 0},
    {"Ux", mdoc_macro_system, INLINE, NO_ROLE, SAME_FONT, 0},
    {"Va", mdoc_macro_words, INLINE, ROLE_VARIABLE, FONT_ITALIC, 12},
    {"Vt", mdoc_macro_type, INLINE, ROLE_TYPE, FONT_ITALIC, 12},
    {"Xc", mdoc_macro_close, INLINE, BLOCK_EXTENSION, SAME_FONT, 0},
    {"Xo", mdoc_macro_enclose, INLINE, BLOCK_EXTENSION, SAME_FONT, 0},
    {"Xr", mdoc_macro_reference, INLINE, NO_ROLE, SAME_FONT, 10},
};

const struct mdoc_macro *mdoc_find_macro(struct slice name)
{
    return SLICE_SEARCH(name, macros);
}

bool mdoc_has_macro(struct slice name)
{
    return mdoc_find_macro(name);
}

static const void *find_macro(struct slice name)
{
    return mdoc_find_macro(name);
}

static void run_macro(void *parser, const void *macro, const struct roff_call *call)
{
    mdoc_run_line(parser, macro, call);
}

/* A bare `.Tg` takes its term from the next macro. If plain text comes first, it gets none. */
static void give_up_tag(struct mdoc *mdoc)
{
    if (mdoc->wants_tag)
        mdoc_report_at(mdoc, MESSAGE_MACRO_EMPTY, mdoc->tag_position, "Tg");
    mdoc->wants_tag = false;
}

static void start_text_line(struct mdoc *mdoc)
{
    mdoc->in_text_line = true;
    mdoc->line_count++;
    mdoc_check_citation_line(mdoc, NULL);
    /* After `.Ar key Ns`, a text line "-value" may not break at its hyphen. */
    if (mdoc->flow->target.line_is_open && !mdoc->flow->target.gap)
        mdoc->flow->target.follows_dummy = true;
    mdoc_note_content(mdoc);
    mdoc_check_content(mdoc, NULL);
    mdoc->declaration = DECLARATION_OTHER;
    give_up_tag(mdoc);
}

static void take_cause(struct mdoc *mdoc, enum cause cause)
{
    mdoc->declaration = DECLARATION_OTHER;
    mdoc->line_count++;
    if (mdoc_list_without_item(mdoc) && mdoc_list_without_item(mdoc)->style != STYLE_COLUMN)
        mdoc_note_content(mdoc);
    /* A blank line counts as text in an unfilled display, even just below a heading. */
    if (cause != CAUSE_BREAK_REQUEST && !mdoc->flow->fills && mdoc_find_block(mdoc, BLOCK_DISPLAY))
        roff_set_no_space(mdoc->roff, false);
}

static void lint_token(struct mdoc *mdoc, const struct token *token)
{
    if (token->kind == TOKEN_CAUSE && token->variant == CAUSE_BLANK_LINE && mdoc->flow->fills)
        mdoc_report(mdoc, MESSAGE_BLANK_LINE, "");
    if (token->kind == TOKEN_TEXT && !mdoc->line.call)
        mdoc_check_text(mdoc, token);
    flow_lint(mdoc->flow, token);
}

static void take_token(void *consumer, const struct token *token)
{
    struct mdoc *mdoc = consumer;
    if (!mdoc->line.call) {
        if (token->kind < TOKEN_LINE_END && !mdoc->in_text_line && !mdoc->flow->target.root_level)
            start_text_line(mdoc);
        if (token->kind == TOKEN_LINE_END)
            mdoc->in_text_line = false;
        if (token->kind == TOKEN_CAUSE)
            take_cause(mdoc, (enum cause)token->variant);
        if (token->kind == TOKEN_TAB && mdoc_next_cell(mdoc))
            return;
    }
    if (mdoc->checks.are_on)
        lint_token(mdoc, token);
    flow_take(mdoc->flow, token);
}

struct mdoc *mdoc_start(struct flow *flow, const struct page_options *options)
{
    static const struct roff_package package = {.find = find_macro, .run = run_macro};
    struct mdoc *mdoc = arena_allocate(flow->arena, sizeof(*mdoc));
    *mdoc = (struct mdoc){
        .flow = flow,
        .roff = flow->roff,
        .options = *options,
        .body_indent = UNITS_PER_EN * (options->indent >= 0 ? options->indent : DEFAULT_INDENT),
        .checks = {.are_on = context_wants(flow->context, LEVEL_ERROR),
                   .own_names = {.arena = flow->arena}},
        .has_spacing = true,
        .synopsis_register = roff_register(flow->roff, "nS"),
    };
    flow->document->metadata.language = LANGUAGE_MDOC;
    roff_load(flow->roff, &package, mdoc);
    roff_set_sink(flow->roff, take_token, mdoc);
    roff_set_regular_tabs(flow->roff, UNITS_PER_INCH / 2);
    return mdoc;
}

void mdoc_before_table(struct mdoc *mdoc)
{
    mdoc_note_content(mdoc);
    mdoc_check_content(mdoc, NULL);
}

void mdoc_finish(struct mdoc *mdoc)
{
    static const struct roff_call nothing;
    mdoc_start_line(mdoc, &nothing, false);
    mdoc->line_count++;
    mdoc_cut_blocks(mdoc, NULL, MESSAGE_BLOCK_UNCLOSED);
    give_up_tag(mdoc);
    flow_note_separator(mdoc->flow, SEPARATOR_SECTION_END);
    mdoc_check_section_end(mdoc);
    mdoc_finish_prologue(mdoc);
    mdoc_check_conventions(mdoc);
}
