/* Picking the words of a question that matter. */
#include "search/question.h"

#include "base/printable.h"
#include "search/words.h"

static bool is_filler(struct slice word)
{
    static const char *const fillers[] = {
        "a",    "about", "an",   "and",   "any",    "are",  "as",   "at",    "be",    "by",
        "can",  "could", "do",   "does",  "for",    "from", "has",  "have",  "how",   "i",
        "if",   "in",    "into", "is",    "it",     "its",  "many", "me",    "much",  "my",
        "of",   "on",    "or",   "s",     "should", "some", "t",    "that",  "the",   "there",
        "this", "to",    "want", "was",   "we",     "what", "when", "where", "which", "who",
        "why",  "will",  "with", "would", "you",    "your",
    };
    for (size_t i = 0; i < COUNT_OF(fillers); i++)
        if (slice_is_caseless(word, fillers[i]))
            return true;
    return false;
}

size_t question_find(const struct question *question, struct slice stem)
{
    size_t i = 0;
    while (i < question->stem_count && !slice_equal(question->stems[i].text, stem))
        i++;
    return i;
}

static bool add_stem(struct arena *arena, struct question *question, const struct word *word,
                     size_t first, size_t last)
{
    const size_t place = question_find(question, word_stem(word));
    if (place < question->stem_count)
        return false;
    question->stems[place].text = arena_copy(arena, word_stem(word));
    question->stems[place].first = first;
    question->stems[place].last = last;
    question->stem_count++;
    return true;
}

static void read_words(struct arena *arena, struct question *question, bool keeps_fillers)
{
    struct slice joined[QUESTION_WORDS] = {0};
    struct slice previous = {0};
    struct slice rest = question->text;
    struct word word;
    while (question->word_count < QUESTION_WORDS && words_next(&rest, &word)) {
        const size_t place = question->word_count;
        const bool is_added = (keeps_fillers || !is_filler(word.source)) &&
                              add_stem(arena, question, &word, place, place);
        if (is_added && previous.length)
            joined[place] =
                arena_format(arena, "%.*s%.*s", SLICE_PRINTF(previous), SLICE_PRINTF(word.source));
        question->word_count += is_added;
        previous = is_added ? word.source : SLICE("");
    }
    for (size_t i = 1; i < question->word_count; i++)
        if (words_next(&joined[i], &word))
            add_stem(arena, question, &word, i - 1, i);
}

struct question question_parse(struct arena *arena, struct slice text)
{
    struct question question = {.text = printable_text(arena, slice_trim(text))};
    read_words(arena, &question, false);
    if (!question.word_count)
        read_words(arena, &question, true);
    return question;
}
