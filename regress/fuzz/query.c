/* Fuzzes the parsers of apropos and search. The first byte picks the kind of pattern. */
#include "regress/fuzz/fuzz.h"
#include "search/expression.h"
#include "search/guess.h"
#include "search/quote.h"
#include "search/score.h"
#include "search/synonyms.h"

/* The C library compiles and runs regular expressions, and repeats of repeats take it for ever. */
static bool repeats_repeats(struct slice text)
{
    size_t repeats = 0;
    for (size_t i = 0; i < text.length; i++)
        repeats += text.data[i] == '{' ? 3 : text.data[i] == '+' || text.data[i] == '*';
    return repeats > 5;
}

/* The text is also the page: a passage to quote, and a payload as a damaged index might hold it. */
static void ask(struct arena *arena, struct slice text)
{
    const struct stemmer none = {0};
    struct question *question = question_parse(arena, text);
    synonyms_add(question, &none);
    for (size_t term = 0; term < question->term_count; term++) {
        struct guess guess = {term % 2 ? GUESS_SPELLING : GUESS_COMPLETION, question, .term = term};
        if (guess_prefix(&guess).length)
            guess_offer(&guess, text, 1);
        guess_settle(&guess);
    }
    struct slice *payloads = ARENA_ARRAY(arena, struct slice, question->forms.count);
    for (size_t i = 0; i < question->forms.count && i < text.length; i++)
        payloads[i] = slice_drop(text, i);
    const double *worths =
        score_forms(question, ARENA_ARRAY(arena, double, question->forms.count), 9);
    score_passages(arena, question, worths, payloads);
    quote_trim(&(struct quote){.snippet = question->text},
               &(struct quote_context){question, worths, &none}, question->text, 100);
}

static void parse(struct arena *arena, struct slice text, unsigned choice)
{
    const struct expression_options options = {choice % (PATTERN_CASED_REGEX + 1), choice & 0x40,
                                               choice & 0x80};
    struct strings words = {0};
    struct expression expression;
    ask(arena, text);
    if (repeats_repeats(text))
        return;
    while (text.length)
        *ARENA_PUSH(arena, &words) = arena_copy(arena, slice_split(&text, ' ')).data;
    if (!expression_parse(arena, &words, &options, &expression))
        for (size_t i = 0; i < expression.term_count; i++)
            pattern_matches_prose(&expression.terms[i].pattern, SLICE("ls - list ёж, [or] copy"));
    expression_free(&expression);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    jmp_buf failure;
    struct arena arena = {.failure = &failure};
    if (setjmp(failure))
        abort();
    if (size)
        parse(&arena, (struct slice){(const char *)data + 1, size - 1}, data[0]);
    arena_free(&arena);
    return 0;
}
