/*
 * Citations. Their parts may come in any order, so they are kept until `.Re` and then set in the
 * customary one, with commas between:
 *
 *     .Rs
 *     .%D 1978
 *     .%B The Book
 *     .%A A. Writer
 *     .Re
 *
 * gives "A. Writer, The Book, 1978."
 */
#include "mdoc/block.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

/* The order in which the parts are set, by the letter after the %. */
static const char order[] = "ATBIJRNVUPQCDO";

void mdoc_macro_citation(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    mdoc_reject_rest(mdoc);
    mdoc_open_block(mdoc, BLOCK_CITATION, macro->name);
    flow_note_separator(mdoc->flow, SEPARATOR_OTHER);
    if (mdoc->section == SECTION_SEE_ALSO)
        mdoc_separate(mdoc);
}

static size_t count_parts(const struct mdoc *mdoc, char letter)
{
    size_t count = 0;
    for (size_t i = 0; i < mdoc->citation.count; i++)
        count += mdoc->citation.items[i].macro->name[1] == letter;
    return count;
}

static void put_part(struct mdoc *mdoc, const struct mdoc_macro *macro, bool is_quoted)
{
    struct marking marking;
    const struct roff_call *call = mdoc->line.call;
    mdoc->flow->text_flags = macro->flags & MACRO_BREAKS_WORDS ? 0 : NODE_KEEPS_WORDS;
    if (macro->name[1] == 'U')
        flow_begin_link(mdoc->flow, NODE_LINK, LINK_URL,
                        (struct link){.target = prologue_argument(mdoc->flow, call, 0)}, call);
    if (is_quoted)
        roff_put_text(mdoc->roff, SLICE("“"));
    mdoc_begin_marking(mdoc, &marking, macro->variant, is_quoted ? SAME_FONT : macro->font);
    mdoc->line.trailing = SIZE_MAX;
    mdoc_read_arguments(mdoc);
    mdoc_end_marking(mdoc, &marking);
    if (is_quoted)
        mdoc_put_suffix(mdoc, "”");
    flow_end_span(mdoc->flow, call);
}

void mdoc_macro_citation_part(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    if (!mdoc->line.call->count) {
        mdoc_report(mdoc, MESSAGE_MACRO_EMPTY, macro->name);
    } else if (mdoc_find_block(mdoc, BLOCK_CITATION)) {
        *ARENA_PUSH(mdoc->flow->arena, &mdoc->citation) =
            (struct citation_part){macro, *mdoc->line.call};
        mdoc_drop_rest(mdoc);
    } else {
        put_part(mdoc, macro, false);
    }
}

void mdoc_end_citation(struct mdoc *mdoc, struct block *block)
{
    const struct macro_line line = mdoc->line;
    const size_t authors = count_parts(mdoc, 'A');
    /* The title of an article in a journal or a book is quoted, not slanted. */
    const bool quotes_title = count_parts(mdoc, 'J') || count_parts(mdoc, 'B');
    size_t done = 0;
    if (block->atoms == mdoc->flow->atoms && !mdoc->citation.count)
        mdoc_report_at(mdoc, MESSAGE_CITATION_EMPTY, block->position, block->name);
    flow_begin_span(mdoc->flow, NODE_SPAN, ROLE_CITATION, block);
    for (const char *letter = order; *letter; letter++) {
        for (size_t i = 0; i < mdoc->citation.count; i++) {
            const struct citation_part *part = &mdoc->citation.items[i];
            if (part->macro->name[1] != *letter)
                continue;
            if (done && !(done == 1 && authors == 2))
                mdoc_put_suffix(mdoc, ",");
            if (++done == authors && authors > 1)
                mdoc_put_phrase(mdoc, "and");
            mdoc_start_line(mdoc, &part->call, false);
            put_part(mdoc, part->macro, *letter == 'T' && quotes_title);
        }
    }
    if (done)
        mdoc_put_suffix(mdoc, ".");
    flow_end_span(mdoc->flow, block);
    mdoc->citation.count = 0;
    mdoc->line = line;
    mdoc->line.ends_sentence = done;
}
