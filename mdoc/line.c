/* Reading a macro line: which arguments are macros, which are delimiters, and how the line ends. */
#include "base/ascii.h"
#include "base/buffer.h"
#include "mdoc/block.h"
#include "mdoc/list.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

static const struct mdoc_macro *macro_at(const struct macro_line *line, size_t index)
{
    const struct slice name = line->call->arguments[index].source;
    const bool is_name =
        name.length >= 2 && name.length <= 3 &&
        (ascii_is_upper(name.data[0]) || name.data[0] == '%') &&
        (name.data[0] == '%' || ascii_is_lower(name.data[1]) || name.data[1] == '1');
    return is_name && line->is_parsed && !(line->is_literal && line->is_literal[index])
               ? mdoc_find_macro(name)
               : NULL;
}

static const struct mdoc_macro *callable_at(const struct macro_line *line, size_t index)
{
    const struct mdoc_macro *macro = macro_at(line, index);
    return macro && macro->flags & MACRO_CALLABLE ? macro : NULL;
}

enum delimiter mdoc_delimiter(struct mdoc *mdoc, const struct roff_argument *argument)
{
    /* `\*(Ba` is a bar in roman type, and has been replaced by its text before we see it. */
    if (!argument->is_plain)
        return slice_equal(argument->source, roff_string(mdoc->roff, SLICE("Ba")))
                   ? DELIMITER_MIDDLE
                   : DELIMITER_NONE;
    if (argument->source.length != 1)
        return DELIMITER_NONE;
    const char character = argument->source.data[0];
    if (ascii_is_one_of(character, ".,:;)]?!"))
        return DELIMITER_CLOSING;
    if (character == '(' || character == '[')
        return DELIMITER_OPENING;
    return character == '|' ? DELIMITER_MIDDLE : DELIMITER_NONE;
}

const struct roff_argument *mdoc_peek(struct mdoc *mdoc)
{
    const struct macro_line *line = &mdoc->line;
    return line->next < line->call->count && !callable_at(line, line->next)
               ? &line->call->arguments[line->next]
               : NULL;
}

const struct roff_argument *mdoc_take(struct mdoc *mdoc)
{
    const struct roff_argument *argument = mdoc_peek(mdoc);
    mdoc->line.next += argument != NULL;
    return argument;
}

const struct roff_argument *mdoc_take_word(struct mdoc *mdoc)
{
    const struct roff_argument *argument = mdoc_peek(mdoc);
    if (!argument || mdoc_delimiter(mdoc, argument))
        return NULL;
    if (mdoc->checks.are_on && macro_at(&mdoc->line, mdoc->line.next))
        context_report(mdoc->flow->context, MESSAGE_MACRO_NOT_CALLABLE, argument->position,
                       argument->source);
    mdoc->line.next++;
    return argument;
}

void mdoc_put_opening_delimiters(struct mdoc *mdoc)
{
    for (const struct roff_argument *argument;
         (argument = mdoc_peek(mdoc)) && mdoc_delimiter(mdoc, argument) == DELIMITER_OPENING;
         mdoc->line.next++)
        mdoc_put_delimiter(mdoc, argument, DELIMITER_OPENING);
}

struct slice mdoc_join_arguments(struct mdoc *mdoc, size_t first, size_t end)
{
    struct buffer text = {.arena = mdoc->flow->arena};
    for (size_t i = first; i < end; i++) {
        if (i > first)
            buffer_append_byte(&text, ' ');
        buffer_append(&text, roff_argument_text(mdoc->roff, &mdoc->line.call->arguments[i]));
    }
    return buffer_slice(&text);
}

void mdoc_drop_rest(struct mdoc *mdoc)
{
    mdoc->line.next = mdoc->line.call->count;
}

void mdoc_reject_rest(struct mdoc *mdoc)
{
    roff_reject_arguments(mdoc->roff, mdoc->line.call, mdoc->line.next);
    mdoc_drop_rest(mdoc);
}

void mdoc_start_line(struct mdoc *mdoc, const struct roff_call *call, bool is_parsed)
{
    size_t trailing = call->count;
    while (trailing && mdoc_delimiter(mdoc, &call->arguments[trailing - 1]) == DELIMITER_CLOSING)
        trailing--;
    mdoc->line = (struct macro_line){.call = call,
                                     .trailing = trailing,
                                     .is_parsed = is_parsed,
                                     .is_first = true,
                                     .atoms = mdoc->flow->atoms};
}

static bool is_visible(const struct mdoc_macro *macro)
{
    return !(macro->flags & (MACRO_PROLOGUE | MACRO_INVISIBLE));
}

static void run_macro(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    if (macro->flags & (MACRO_OBSOLETE | MACRO_USELESS))
        mdoc_report(mdoc,
                    macro->flags & MACRO_OBSOLETE ? MESSAGE_MACRO_OBSOLETE : MESSAGE_MACRO_USELESS,
                    macro->name);
    if (is_visible(macro))
        mdoc_check_content(mdoc, macro);
    macro->run(mdoc, macro);
    mdoc->line.is_first = false;
}

void mdoc_read_arguments(struct mdoc *mdoc)
{
    struct macro_line *line = &mdoc->line;
    line->is_first = false;
    while (line->next < line->call->count && !mdoc->flow->context->stopped) {
        if (line->next == line->trailing)
            mdoc_close_implicit_blocks(mdoc, true);
        const struct roff_argument *argument = &line->call->arguments[line->next];
        const struct mdoc_macro *macro = callable_at(line, line->next);
        if (mdoc_take_word(mdoc)) {
            mdoc_put_word(mdoc, argument);
            continue;
        }
        line->next++;
        if (macro)
            run_macro(mdoc, macro);
        else
            mdoc_put_delimiter(mdoc, argument, mdoc_delimiter(mdoc, argument));
    }
}

static void end_line(struct mdoc *mdoc)
{
    struct flow *flow = mdoc->flow;
    const struct macro_line *line = &mdoc->line;
    mdoc_close_implicit_blocks(mdoc, false);
    mdoc_settle_head(mdoc);
    flow->target.starts_line = true;
    if (flow->atoms == line->atoms)
        return;
    mdoc->ended_sentence = line->ends_sentence;
    const bool is_interrupted = roff_take_interruption(mdoc->roff);
    if (!is_interrupted && !flow->fills && flow->target.leaf && !flow->target.in_label)
        roff_break(mdoc->roff);
    else if (is_interrupted || line->joins_next_line)
        mdoc_join(mdoc);
    else if (line->needs_gap || flow->target.gap)
        flow_set_gap(flow, line->ends_sentence ? GAP_SENTENCE : GAP_WORD);
    roff_count_line(mdoc->roff);
}

void mdoc_run_line(struct mdoc *mdoc, const struct mdoc_macro *macro, const struct roff_call *call)
{
    mdoc_start_line(mdoc, call, macro->flags & MACRO_PARSED);
    mdoc->line_count++;
    if (is_visible(macro))
        mdoc_check_citation_line(mdoc, macro);
    mdoc->flow->text_flags = macro->flags & MACRO_BREAKS_WORDS ? 0 : NODE_KEEPS_WORDS;
    mdoc->next_declaration = DECLARATION_OTHER;
    if (is_visible(macro) && macro->run != mdoc_macro_item && macro->run != mdoc_macro_section &&
        !(macro->run == mdoc_macro_close && macro->variant == BLOCK_LIST))
        mdoc_note_content(mdoc);
    run_macro(mdoc, macro);
    mdoc_read_arguments(mdoc);
    end_line(mdoc);
    if (is_visible(macro))
        mdoc->declaration = mdoc->next_declaration;
    mdoc->flow->text_flags = 0;
    mdoc->line.call = NULL;
}
