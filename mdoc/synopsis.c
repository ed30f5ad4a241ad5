/* Commands, functions and other declarations, which the synopsis sets on lines of their own. */
#include "base/integer.h"
#include "mdoc/block.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

enum { CONTINUATION_INDENT = 4 * UNITS_PER_EN };

/* In the synopsis a declaration starts a line, unless it is within a heading or an item's head. */
static bool declares(const struct mdoc *mdoc)
{
    return mdoc_in_synopsis(mdoc) && !mdoc->flow->target.in_label;
}

static bool stays_close(enum declaration last, enum declaration next)
{
    if (last == DECLARATION_RETURN_TYPE)
        return next == DECLARATION_FUNCTION;
    if (last == DECLARATION_LIBRARY && next == DECLARATION_INCLUDE)
        return true;
    return last == next && next != DECLARATION_FUNCTION;
}

/*
 * Chooses between a line break and a blank line. Declarations of one kind, such as a run of `.In`,
 * go on consecutive lines, and so do `.Ft` and the `.Fn` after it. A blank line parts different
 * kinds, and one function from the next.
 */
static void start_declaration(struct mdoc *mdoc, enum declaration next)
{
    const enum declaration last = mdoc->declaration;
    if (!declares(mdoc))
        return;
    if (last > DECLARATION_OTHER && !stays_close(last, next))
        mdoc_separate(mdoc);
    else if (last)
        roff_break(mdoc->roff);
    mdoc->declaration = mdoc->next_declaration = next;
}

/*
 * `.Nm tar` at the start of a synopsis line becomes a list item with "tar" as its tag, so that the
 * arguments wrap to the right of the name. The name is read twice: to measure it, then to set it.
 */
void mdoc_start_command(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct flow *flow = mdoc->flow;
    struct macro_line *line = &mdoc->line;
    mdoc_close_command(mdoc);
    start_declaration(mdoc, DECLARATION_OTHER);
    int width = 0;
    for (const struct roff_argument *word; (word = mdoc_take_word(mdoc));)
        width =
            integer_min(width + roff_argument_width(mdoc->roff, word) + UNITS_PER_EN, UNITS_MOST);
    if (!width && mdoc->name.source.length)
        width = roff_argument_width(mdoc->roff, &mdoc->name) + UNITS_PER_EN;
    line->next = 0;
    const int margin = flow_margin(flow);
    struct block *block = mdoc_open_block(mdoc, BLOCK_COMMAND, macro->name);
    block->node = flow_reopen(flow, NODE_LIST);
    if (block->node && block->node->variant != LIST_SYNOPSIS)
        flow_close(flow, block->node);
    if (!block->node || block->node->variant != LIST_SYNOPSIS)
        block->node = flow_open(flow, NODE_LIST, LIST_SYNOPSIS, margin);
    flow_open(flow, NODE_ITEM, ITEM_RUN_ON, margin + width);
    flow_open_label(flow, NODE_TAG);
    roff_set_first_indent(mdoc->roff, margin);
    mdoc_put_words(mdoc, macro);
    /* In `.Nm fsck. Ns Ar type` no space may follow the name, so the tag takes the whole line. */
    if (line->next >= line->trailing || slice_is(line->call->arguments[line->next].source, "Ns"))
        mdoc_read_arguments(mdoc);
    flow_close_label(flow);
    mdoc->keeps++;
    /* A declaration that directly follows the name, such as `.In`, stays on its line. */
    if (line->next == line->call->count)
        mdoc->next_declaration = DECLARATION_NONE;
}

void mdoc_macro_declared_words(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    if (mdoc->line.call->count)
        start_declaration(mdoc, macro->variant == ROLE_RETURN_TYPE ? DECLARATION_RETURN_TYPE
                                                                   : DECLARATION_OTHER);
    mdoc_macro_words(mdoc, macro);
}

void mdoc_macro_type(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    if (!mdoc->line.is_first || !declares(mdoc)) {
        mdoc_macro_words(mdoc, macro);
        return;
    }
    start_declaration(mdoc, DECLARATION_VARIABLE);
    mdoc_enclose_line(mdoc, macro, BLOCK_TYPE);
}

void mdoc_macro_directive(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct marking marking;
    if (!mdoc->line.call->count) {
        mdoc_report(mdoc, MESSAGE_MACRO_EMPTY, macro->name);
        return;
    }
    start_declaration(mdoc, DECLARATION_DIRECTIVE);
    mdoc_begin_marking(mdoc, &marking, macro->variant, macro->font);
    while (mdoc_peek(mdoc))
        mdoc_put_word(mdoc, mdoc_take(mdoc));
    mdoc_end_marking(mdoc, &marking);
    roff_break(mdoc->roff);
}

/* `.Lb libm libz` becomes a C comment with the linker's options, -lm and -lz. */
void mdoc_declare_libraries(struct mdoc *mdoc)
{
    start_declaration(mdoc, DECLARATION_LIBRARY);
    mdoc_put_text(mdoc, SLICE("/*"));
    for (const struct roff_argument *library; (library = mdoc_take_word(mdoc));) {
        struct marking marking;
        struct slice name = roff_argument_text(mdoc->roff, library);
        if (slice_starts_with(name, "lib"))
            name = slice_drop(name, strlen("lib"));
        mdoc_begin_marking(mdoc, &marking, ROLE_LIBRARY, SAME_FONT);
        mdoc_put_text(mdoc, ARENA_JOIN(mdoc->flow->arena, SLICE("-l"), name));
        mdoc_end_marking(mdoc, &marking);
    }
    mdoc_put_text(mdoc, SLICE("*/"));
}

void mdoc_macro_include(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct marking marking;
    const bool is_directive = mdoc->line.is_first && declares(mdoc);
    mdoc_put_opening_delimiters(mdoc);
    const struct roff_argument *header = mdoc_take_word(mdoc);
    if (!header) {
        mdoc_report(mdoc, MESSAGE_MACRO_EMPTY, macro->name);
        return;
    }
    start_declaration(mdoc, DECLARATION_INCLUDE);
    mdoc_begin_marking(mdoc, &marking, is_directive ? ROLE_DIRECTIVE : NO_ROLE,
                       is_directive ? FONT_BOLD : SAME_FONT);
    if (is_directive)
        mdoc_put_text(mdoc, SLICE("#include"));
    roff_put_text(mdoc->roff, SLICE("<"));
    mdoc_put_marked(mdoc, header, ROLE_HEADER, is_directive ? FONT_BOLD : FONT_ITALIC);
    mdoc_put_suffix(mdoc, ">");
    mdoc_end_marking(mdoc, &marking);
    mdoc_check_last_word(mdoc, MESSAGE_DELIMITER_ATTACHED);
}

/* Parentheses may only go around the whole name, as for a pointer to a function. */
static void check_function_name(struct mdoc *mdoc, const struct roff_argument *name)
{
    struct slice text = mdoc->checks.are_on ? roff_argument_text(mdoc->roff, name) : SLICE("");
    mdoc_note_own_name(mdoc, name);
    if (slice_starts_with(text, "(") && slice_last(text) == ')')
        return;
    if (slice_has(text, '(') || slice_has(text, ')'))
        context_report(mdoc->flow->context, MESSAGE_FUNCTION_PARENTHESIS, name->position, text);
}

static struct block *open_function(struct mdoc *mdoc, const struct mdoc_macro *macro,
                                   const struct roff_argument *name)
{
    struct flow *flow = mdoc->flow;
    struct block *block = mdoc_open_block(mdoc, BLOCK_FUNCTION, macro->name);
    block->is_declaration = mdoc_in_synopsis(mdoc);
    if (declares(mdoc)) {
        const int margin = flow_margin(flow);
        start_declaration(mdoc, DECLARATION_FUNCTION);
        block->node = flow_open(flow, NODE_DISPLAY, DISPLAY_SYNOPSIS, margin + CONTINUATION_INDENT);
        roff_set_first_indent(mdoc->roff, margin);
    }
    if (name) {
        check_function_name(mdoc, name);
        mdoc_put_marked(mdoc, name, ROLE_FUNCTION, FONT_BOLD);
        mdoc_join(mdoc);
    }
    roff_put_text(mdoc->roff, SLICE("("));
    return block;
}

/* A comma may stand within parentheses or braces, or end the parameter. */
static void check_parameter(struct mdoc *mdoc, const struct roff_argument *parameter)
{
    const struct slice text = parameter->source;
    const size_t comma = slice_find(text, ',');
    if (comma + 1 < text.length && comma < slice_find(text, '(') && comma < slice_find(text, '{'))
        context_report(mdoc->flow->context, MESSAGE_FUNCTION_COMMA, parameter->position, text);
}

static void put_parameter(struct mdoc *mdoc, struct block *function,
                          const struct roff_argument *parameter, bool is_unbreakable)
{
    struct flow *flow = mdoc->flow;
    const unsigned text_flags = flow->text_flags;
    if (mdoc->checks.are_on)
        check_parameter(mdoc, parameter);
    if (function->parameter_count++)
        mdoc_put_suffix(mdoc, ",");
    flow->text_flags |= is_unbreakable ? NODE_UNBREAKABLE : 0;
    mdoc_put_marked(mdoc, parameter, ROLE_PARAMETER, FONT_ITALIC);
    flow->text_flags = text_flags;
}

void mdoc_end_function(struct mdoc *mdoc, struct block *block)
{
    mdoc_put_suffix(mdoc, block->is_declaration ? ");" : ")");
    if (!block->node)
        return;
    flow_close(mdoc->flow, block->node);
    mdoc->next_declaration = DECLARATION_FUNCTION;
}

void mdoc_macro_function(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct macro_line *line = &mdoc->line;
    mdoc_put_opening_delimiters(mdoc);
    /* A function may well have the name of a macro. */
    const bool is_like_macro = line->next < line->call->count && !mdoc_peek(mdoc);
    const struct roff_argument *name =
        is_like_macro ? &line->call->arguments[line->next++] : mdoc_take_word(mdoc);
    if (!name) {
        mdoc_report(mdoc, MESSAGE_MACRO_EMPTY, macro->name);
        return;
    }
    struct block *block = open_function(mdoc, macro, name);
    for (const struct roff_argument *parameter; (parameter = mdoc_take_word(mdoc));)
        put_parameter(mdoc, block, parameter, block->is_declaration);
    mdoc_close_block(mdoc, block);
}

void mdoc_macro_open_function(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    const struct roff_argument *name = mdoc_take_word(mdoc);
    if (!name)
        mdoc_report(mdoc, MESSAGE_FUNCTION_MISSING, macro->name);
    mdoc_reject_rest(mdoc);
    open_function(mdoc, macro, name);
}

void mdoc_macro_parameter(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct block *function = mdoc_innermost(mdoc);
    const struct roff_argument *parameter = mdoc_peek(mdoc);
    if (!function || function->kind != BLOCK_FUNCTION || !parameter) {
        if (parameter && mdoc->checks.are_on)
            check_parameter(mdoc, parameter);
        mdoc_macro_words(mdoc, macro);
        return;
    }
    while ((parameter = mdoc_take_word(mdoc)))
        put_parameter(mdoc, function, parameter, true);
    /* After `.Fa a ,` the next parameter needs no second comma. */
    if (mdoc_peek(mdoc))
        function->parameter_count = 0;
}
