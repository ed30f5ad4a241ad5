/* Checks on the wording of text lines and arguments. */
#include "base/ascii.h"
#include "mdoc/block.h"
#include "mdoc/list.h"
#include "mdoc/state.h"

static void report_in(struct mdoc *mdoc, enum message message, const struct token *token,
                      struct slice found)
{
    struct position position = token->position;
    const struct slice source = mdoc->flow->context->sources.items[position.file].text;
    /* The column is known only if the text points into the file, and not into a string or macro. */
    if ((uintptr_t)found.data - (uintptr_t)source.data < source.length) {
        const char *start = found.data;
        while (start > source.data && start[-1] != '\n' && found.data - start < UINT16_MAX - 1)
            start--;
        context_spend(mdoc->flow->context, (size_t)(found.data - start), position);
        position.column = (uint16_t)(found.data - start + 1);
    }
    context_report(mdoc->flow->context, message, position,
                   message == MESSAGE_SENTENCE_MID_LINE ? SLICE("") : found);
}

/* Two letters or digits, a full stop, one to three spaces, a capital; but not "Inc." or "vs.". */
static bool starts_sentence(struct slice before, struct slice word)
{
    const struct slice last = slice_trim(before);
    if (!ascii_is_upper(word.data[0]) || before.length - last.length > 3 || last.length < 3 ||
        slice_last(last) != '.')
        return false;
    return ascii_is_alphanumeric(last.data[last.length - 2]) &&
           ascii_is_alphanumeric(last.data[last.length - 3]) && !slice_ends_with(last, "nc.") &&
           !slice_ends_with(last, "vs.");
}

static bool is_call(struct slice word)
{
    const size_t parenthesis = slice_find(word, '(');
    return parenthesis && slice_starts_with(slice_drop(word, parenthesis), "()") &&
           (ascii_is_alphanumeric(word.data[parenthesis - 1]) || word.data[parenthesis - 1] == '_');
}

static bool has_dash(struct slice word)
{
    const struct slice rest = slice_drop(word, slice_find(word, '-'));
    return slice_is(word, "--") ||
           (rest.length < word.length && rest.length > 2 && rest.data[1] == '-' &&
            ascii_is_letter(rest.data[-1]) && ascii_is_letter(rest.data[2]));
}

void mdoc_check_text(struct mdoc *mdoc, const struct token *token)
{
    static const char systems[][12] = {"DragonFly", "FreeBSD", "NetBSD", "OpenBSD"};
    if (!mdoc->flow->fills)
        return;
    for (struct slice rest = token->text; rest.length && !mdoc->flow->context->stopped;) {
        const struct slice word = slice_split(&rest, ' ');
        if (!word.length)
            continue;
        const size_t offset = (size_t)(word.data - token->text.data);
        const size_t context = offset < 8 ? offset : 8;
        if (starts_sentence((struct slice){word.data - context, context}, word))
            report_in(mdoc, MESSAGE_SENTENCE_MID_LINE, token, word);
        if (is_call(word))
            report_in(mdoc, MESSAGE_FUNCTION_UNMARKED, token, word);
        if (has_dash(word) && !(token->variant & TEXT_AFTER_DUMMY && !offset))
            report_in(mdoc, MESSAGE_DASH_VERBATIM, token, word);
        if (SLICE_IS_AMONG(word, systems))
            report_in(mdoc, MESSAGE_SYSTEM_UNMARKED, token, word);
    }
}

/* Punctuation that is plainly part of the word: a paired bracket, an ellipsis, an escape. */
static bool is_deliberate(const struct roff_argument *word)
{
    const struct slice text = word->source;
    const char last = slice_last(text);
    if (last == ')' || last == ']')
        return slice_has(text, last == ')' ? '(' : '[');
    return !word->is_plain || slice_ends_with(text, "...") ||
           (text.length == 2 && !ascii_is_letter(text.data[0]));
}

void mdoc_check_last_word(struct mdoc *mdoc, enum message message)
{
    const struct macro_line *line = &mdoc->line;
    if (!mdoc->checks.are_on || !line->next)
        return;
    const struct roff_argument *word = &line->call->arguments[line->next - 1];
    const bool is_trailing = message == MESSAGE_DELIMITER_TRAILING;
    if (ascii_is_one_of(slice_last(word->source), is_trailing ? ".,:;?!" : ".,:;)]?!") &&
        (is_trailing || word->source.length > 1) && !is_deliberate(word))
        context_report(mdoc->flow->context, message, word->position, word->source);
}

/* NetBSD keeps the items of ERRORS in alphabetical order. */
void mdoc_check_error_code(struct mdoc *mdoc)
{
    const struct block *block = mdoc->checks.are_on && mdoc->section == SECTION_ERRORS
                                    ? mdoc_find_block(mdoc, BLOCK_LIST)
                                    : NULL;
    if (!block || !block->list->head_is_open || !mdoc_peek(mdoc) ||
        mdoc_base_system(mdoc) != BASE_NETBSD)
        return;
    const struct slice code = arena_copy(mdoc->flow->arena, mdoc_peek(mdoc)->source);
    const int order = slice_compare(block->list->last_error, code.data);
    if (order >= 0)
        flow_report(mdoc->flow, order ? MESSAGE_ERRNO_ORDER : MESSAGE_ERRNO_DUPLICATE, code);
    block->list->last_error = code;
}
