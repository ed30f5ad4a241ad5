/* The front door of the man(7) parser: its table of macros, and its view of roff's tokens. */
#include "man/state.h"

enum { DEFAULT_INDENT = 7, MDOC_STYLE_INDENT = 5 };

struct man_macro {
    char name[8];
    man_handler *run;
    int variant;
    bool is_block; /* It starts or ends a paragraph, so it cannot be the tag after `.TP`. */
};

/* In strcmp order. */
static const struct man_macro macros[] = {
    {"AT", man_macro_att, 0, false},
    {"B", man_macro_font, FONT_BOLD, false},
    {"BI", man_macro_alternate, FONT_PAIR(FONT_BOLD, FONT_ITALIC), false},
    {"BR", man_macro_alternate, FONT_PAIR(FONT_BOLD, FONT_ROMAN), false},
    {"BT", NULL, 0, false},
    {"DT", man_macro_tabs, 0, false},
    {"EE", man_macro_example, false, false},
    {"EX", man_macro_example, true, false},
    {"HP", man_macro_hanging, 0, true},
    {"I", man_macro_font, FONT_ITALIC, false},
    {"IB", man_macro_alternate, FONT_PAIR(FONT_ITALIC, FONT_BOLD), false},
    {"IP", man_macro_indented, 0, true},
    {"IR", man_macro_alternate, FONT_PAIR(FONT_ITALIC, FONT_ROMAN), false},
    {"LE", man_macro_end_list, 0, true},
    {"LP", man_macro_paragraph, 0, true},
    {"LS", man_macro_list, 0, true},
    {"ME", man_macro_end_link, LINK_MAIL, false},
    {"MR", man_macro_reference, 0, false},
    {"MT", man_macro_link, LINK_MAIL, false},
    {"OP", man_macro_option, 0, false},
    {"P", man_macro_paragraph, 0, true},
    {"PD", man_macro_distance, 0, false},
    {"PP", man_macro_paragraph, 0, true},
    {"PT", NULL, 0, false},
    {"R", man_macro_font, FONT_ROMAN, false},
    {"RB", man_macro_alternate, FONT_PAIR(FONT_ROMAN, FONT_BOLD), false},
    {"RE", man_macro_unshift, 0, true},
    {"RI", man_macro_alternate, FONT_PAIR(FONT_ROMAN, FONT_ITALIC), false},
    {"RS", man_macro_shift, 0, true},
    {"SB", man_macro_small, FONT_BOLD, false},
    {"SH", man_macro_section, 1, true},
    {"SM", man_macro_small, FONT_UNCHANGED, false},
    {"SS", man_macro_section, 2, true},
    {"SY", man_macro_synopsis, 0, true},
    {"TH", man_macro_title, 0, false},
    {"TP", man_macro_tagged, true, true},
    {"TQ", man_macro_tagged, false, true},
    {"UC", man_macro_berkeley, 0, false},
    {"UE", man_macro_end_link, LINK_URL, false},
    {"UR", man_macro_link, LINK_URL, false},
    {"YS", man_macro_end_synopsis, 0, true},
    {"an-trap", man_macro_trap, 0, false},
};

static const void *find_macro(struct slice name)
{
    return SLICE_SEARCH(name, macros);
}

bool man_has_macro(struct slice name)
{
    return find_macro(name);
}

static void run_macro(void *parser, const void *row, const struct roff_call *call)
{
    const struct man_macro *macro = row;
    if (macro->run == man_macro_alternate || macro->run == man_macro_option)
        man_report_waiting_fonts(parser);
    if (macro->is_block)
        man_give_up_waiting(parser);
    if (macro->run)
        macro->run(parser, call, macro->variant);
}

static void take_line_end(struct man *man, const struct token *token)
{
    const bool is_over = token->variant != LINE_END_CONTINUED;
    if (is_over && man->resets_font)
        man_reset_font(man);
    if (is_over && man->awaited)
        man_end_awaited(man);
    else
        flow_take(man->flow, token);
}

OUT_OF_LINE static void inspect_token(struct man *man, const struct token *token)
{
    if (man->lints)
        man_check_token(man, token);
    if (token->kind == TOKEN_LINE_END) {
        take_line_end(man, token);
    } else if (man->awaited == AWAITED_TAG &&
               (token->kind == TOKEN_FORMAT || token->kind == TOKEN_FIRST_INDENT)) {
        struct token shifted = *token;
        shifted.amount += man->tag_margin;
        flow_take(man->flow, &shifted);
    } else {
        flow_take(man->flow, token);
    }
}

/* Most tokens go straight to the tree. Only a tag, a heading, `.B` or lint needs to see them. */
static void take_token(void *consumer, const struct token *token)
{
    struct man *man = consumer;
    if (man->lints || man->awaited || (man->resets_font && token->kind == TOKEN_LINE_END))
        inspect_token(man, token);
    else
        flow_take(man->flow, token);
}

struct man *man_start(struct flow *flow, const struct page_options *options)
{
    static const struct roff_package package = {.find = find_macro, .run = run_macro};
    struct roff *roff = flow->roff;
    struct man *man = ARENA_NEW(flow->arena, struct man);
    man->flow = flow;
    man->roff = roff;
    man->options = *options;
    man->lints = context_wants(flow->context, LEVEL_WARNING);
    man->body_indent = UNITS_PER_EN * (options->indent >= 0  ? options->indent
                                       : options->mdoc_style ? MDOC_STYLE_INDENT
                                                             : DEFAULT_INDENT);
    man->prevailing_indent = man->body_indent;
    man->paragraph_space = UNITS_PER_LINE;
    /* Generated pages read these registers of groff's macros. */
    man->margin_register = roff_register(roff, "an-margin");
    *man->margin_register = *roff_register(roff, "IN") = man->body_indent;
    *roff_register(roff, "LL") = *roff_register(roff, "LT") = *roff_register(roff, ".l");
    *roff_register(roff, "PD") = man->paragraph_space;
    flow->document->metadata.language = LANGUAGE_MAN;
    roff_load(roff, &package, man);
    roff_set_sink(roff, take_token, man);
    roff_set_regular_tabs(roff, UNITS_PER_INCH / 2);
    return man;
}

static const void *find_font_macro(struct slice name)
{
    const struct man_macro *macro = find_macro(name);
    return macro && (macro->run == man_macro_font || macro->run == man_macro_alternate) ? macro
                                                                                        : NULL;
}

/* The tokens go to another parser, so the end of the line will not reset the font. */
static void run_font_macro(void *parser, const void *row, const struct roff_call *call)
{
    struct man *man = parser;
    const struct man_macro *macro = row;
    const struct roff_font font = roff_font(man->roff);
    macro->run(man, call, macro->variant);
    roff_restore_font(man->roff, font);
}

void man_keep_only_fonts(struct man *man)
{
    static const struct roff_package package = {find_font_macro, run_font_macro, false, NULL};
    roff_unload(man->roff, man);
    roff_load(man->roff, &package, man);
}

void man_before_table(struct man *man)
{
    man_give_up_waiting(man);
    roff_break(man->roff);
    roff_space(man->roff, man->paragraph_space);
}

void man_finish(struct man *man)
{
    struct flow *flow = man->flow;
    man_give_up_waiting(man);
    man_report_open_blocks(man);
    flow_note_separator(flow, SEPARATOR_SECTION_END);
    flow_close_inside(flow, flow_root(flow));
    /* A page without text has one blank line between its header and its footer, not two. */
    if (!flow->document->root->child)
        flow->target.space = -UNITS_PER_LINE;
    man_check_name_section(man);
    man_compose_titles(man);
}
