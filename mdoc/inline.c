/* Macros that mark up words. */
#include "mdoc/block.h"
#include "mdoc/options.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

/* What a macro sets when it is given no word; NULL if it needs one. */
static const struct roff_argument *default_word(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    static const struct roff_argument nothing = {.source = {"", 0}, .is_plain = true};
    static const struct roff_argument home = {.source = {"~", 1}, .is_plain = true};
    static const struct roff_argument file = {.source = {"file", 4}, .is_plain = true};
    if (macro->run == mdoc_macro_mail)
        return &home;
    switch (macro->variant) {
    case ROLE_FLAG:
        return &nothing;
    case ROLE_PATH:
        return &home;
    case ROLE_ARGUMENT:
        return &file;
    case ROLE_NAME:
        return mdoc->name.source.length ? &mdoc->name : NULL;
    default:
        return NULL;
    }
}

static void put_flag(struct mdoc *mdoc, const struct roff_argument *word)
{
    if (mdoc->wants_tag) {
        const struct slice letters = roff_argument_text(mdoc->roff, word);
        flow_anchor(mdoc->flow, arena_format(mdoc->flow->arena, "-%.*s", SLICE_PRINTF(letters)),
                    ANCHOR_EXPLICIT);
        mdoc->wants_tag = false;
    }
    roff_put_text(mdoc->roff, SLICE("-"));
    if (word->source.length)
        mdoc_put_word(mdoc, word);
    else
        mdoc_end_word(mdoc);
}

static void put_one(struct mdoc *mdoc, const struct mdoc_macro *macro, struct marking *marking,
                    const struct roff_argument *word)
{
    const bool is_mail = macro->run == mdoc_macro_mail;
    if (is_mail)
        flow_begin_link(mdoc->flow, NODE_LINK, LINK_MAIL,
                        (struct link){.target = roff_argument_text(mdoc->roff, word)}, word);
    if (!marking->is_open)
        mdoc_begin_marking(mdoc, marking, macro->variant, macro->font);
    if (macro->variant == ROLE_FLAG) {
        put_flag(mdoc, word);
        mdoc_end_marking(mdoc, marking);
    } else {
        mdoc_put_word(mdoc, word);
    }
    if (is_mail)
        flow_end_span(mdoc->flow, word);
}

static bool put_default(struct mdoc *mdoc, const struct mdoc_macro *macro, struct marking *marking)
{
    const struct roff_argument *stock = default_word(mdoc, macro);
    if (!stock)
        return false;
    struct roff_argument word = *stock;
    word.position = roff_position(mdoc->roff);
    put_one(mdoc, macro, marking, &word);
    if (macro->variant == ROLE_ARGUMENT)
        mdoc_put_text(mdoc, SLICE("..."));
    return true;
}

/*
 * A delimiter among the words is set in the surrounding font, and the macro goes on after it:
 * `.Ar a , b` has two italic words and a roman comma. A macro that meets a closing delimiter before
 * any word sets its default first, so `.Ar ,` gives "file ...,".
 */
int mdoc_put_words(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct macro_line *line = &mdoc->line;
    struct marking marking = {0};
    const size_t first = line->next;
    int count = 0;
    for (const struct roff_argument *argument; (argument = mdoc_peek(mdoc));) {
        if (mdoc_take_word(mdoc)) {
            put_one(mdoc, macro, &marking, argument);
            count++;
            continue;
        }
        const enum delimiter delimiter = mdoc_delimiter(mdoc, argument);
        const bool wants_word =
            !count && (delimiter == DELIMITER_CLOSING ||
                       (delimiter == DELIMITER_MIDDLE && macro->variant == ROLE_FLAG));
        const bool has_default = wants_word && put_default(mdoc, macro, &marking);
        count += has_default;
        mdoc_end_marking(mdoc, &marking);
        line->keeps_gap = line->next == first && !count;
        if (line->next >= line->trailing || (has_default && macro->variant == ROLE_NAME))
            break;
        mdoc_put_delimiter(mdoc, argument, delimiter);
        line->next++;
    }
    if (!count && !mdoc_peek(mdoc))
        count += put_default(mdoc, macro, &marking);
    mdoc_end_marking(mdoc, &marking);
    return count;
}

void mdoc_macro_words(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    if (macro->variant == ROLE_ERROR)
        mdoc_check_error_code(mdoc);
    if (mdoc_put_words(mdoc, macro)) {
        mdoc_check_last_word(mdoc, MESSAGE_DELIMITER_ATTACHED);
        return;
    }
    mdoc_report(mdoc, MESSAGE_MACRO_EMPTY, macro->name);
    mdoc->line.starts_empty |= mdoc->line.is_first;
}

/* `.Mt` has no role to be known by, so the functions above know it by this handler. */
void mdoc_macro_mail(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    mdoc_macro_words(mdoc, macro);
}

/*
 * With a macro in place of its word, `.Fl` sets a dash with no space after it: `.Fl Ar n` gives
 * "-n". `.Fl Fl all` is the usual way to write "--all", and becomes one flag rather than two.
 */
void mdoc_macro_flag(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct macro_line *line = &mdoc->line;
    const bool joins = line->next < line->call->count && !mdoc_peek(mdoc);
    if (joins && slice_is(line->call->arguments[line->next].source, macro->name)) {
        line->next++;
        const struct roff_argument *word = mdoc_take_word(mdoc);
        struct roff_argument longer = word ? *word : roff_argument_from(mdoc->roff, SLICE(""));
        longer.source = arena_format(mdoc->flow->arena, "-%.*s", SLICE_PRINTF(longer.source));
        put_one(mdoc, macro, &(struct marking){0}, &longer);
        if (mdoc_peek(mdoc) && !mdoc_delimiter(mdoc, mdoc_peek(mdoc)))
            mdoc_macro_words(mdoc, macro);
        return;
    }
    mdoc_macro_words(mdoc, macro);
    if (joins)
        mdoc_join(mdoc);
}

void mdoc_macro_name(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    const struct roff_argument *word = mdoc_peek(mdoc);
    if (word && mdoc_delimiter(mdoc, word))
        word = NULL;
    if (word && !mdoc->name.source.length)
        mdoc->name = *word;
    if (word)
        mdoc_note_own_name(mdoc, word);
    if (!word && (mdoc->section == SECTION_NAME || !mdoc->name.source.length))
        mdoc_report(mdoc, MESSAGE_NAME_MISSING, macro->name);
    if (mdoc->line.is_first && mdoc_in_synopsis(mdoc) && !mdoc->flow->target.in_label)
        mdoc_start_command(mdoc, macro);
    else if (mdoc_put_words(mdoc, macro))
        mdoc_check_last_word(mdoc, MESSAGE_DELIMITER_ATTACHED);
}

static bool take_split_option(struct mdoc *mdoc, enum author_mode *mode)
{
    if (mdoc_take_option(mdoc, "-split"))
        *mode = AUTHORS_SPLIT;
    else if (mdoc_take_option(mdoc, "-nosplit"))
        *mode = AUTHORS_JOINED;
    else
        return false;
    return true;
}

void mdoc_macro_author(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    if (take_split_option(mdoc, &mdoc->author_mode)) {
        for (enum author_mode ignored; take_split_option(mdoc, &ignored);)
            mdoc_report(mdoc, MESSAGE_SPLIT_DUPLICATE, macro->name);
        mdoc_reject_rest(mdoc);
        return;
    }
    if (mdoc->author_mode == AUTHORS_SPLIT)
        roff_break(mdoc->roff);
    if (mdoc->author_mode == AUTHORS_FIRST)
        mdoc->author_mode = AUTHORS_SPLIT;
    mdoc->checks.has_author = mdoc->checks.has_author || mdoc_peek(mdoc);
    mdoc_macro_words(mdoc, macro);
}

/* flow/ tells spans apart by an address. `.Nd` has no block, so it uses that of a flag. */
void mdoc_close_description(struct mdoc *mdoc)
{
    flow_end_span(mdoc->flow, &mdoc->checks.has_description);
}

/* The description goes on over any lines that follow, to the end of its paragraph. */
void mdoc_macro_description(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    if (!mdoc->line.call->count)
        mdoc_report(mdoc, MESSAGE_DESCRIPTION_EMPTY, macro->name);
    if (mdoc->section != SECTION_NAME)
        mdoc_report(mdoc, MESSAGE_DESCRIPTION_MISPLACED, macro->name);
    mdoc_close_description(mdoc);
    mdoc_put_text(mdoc, SLICE("–"));
    flow_begin_span(mdoc->flow, NODE_SPAN, ROLE_DESCRIPTION, &mdoc->checks.has_description);
    mdoc_read_arguments(mdoc);
    mdoc_check_last_word(mdoc, MESSAGE_DELIMITER_TRAILING);
}
