/* Choosing among the keys that a misspelt or unfinished term may stand for. */
#include "search/guess.h"

#include "base/spelling.h"
#include "search/tally.h"
#include "search/weights.h"
#include "search/words.h"

/* In bytes. Shorter words are near too many others. */
enum { SHORTEST_MISSPELT = 5, SHORTEST_WITH_TWO_ERRORS = 8, SHORTEST_PREFIX = 3 };

/* The first letter is taken to be right: it mostly is, and that leaves few keys to look at. */
struct slice guess_prefix(const struct guess *guess)
{
    const struct question_term *term = &guess->question->terms[guess->term];
    const struct slice text = term->text;
    if (guess->kind == GUESS_COMPLETION)
        return slice_take(text,
                          term->is_at_end && text.length >= SHORTEST_PREFIX ? text.length : 0);
    const bool may_be_misspelt =
        term->kind == QUESTION_WORD && !term->is_in_phrase && text.length >= SHORTEST_MISSPELT &&
        words_is_plain(text) &&
        utf8_next(&(struct slice){text.data, text.length}) < WORD_FIRST_IDEOGRAPH;
    return slice_take(text, may_be_misspelt ? utf8_length(text.data[0]) : 0);
}

/*
 * Above 0 if the word will do. The nearest is best, and of those the commonest. A stem such as
 * "directori" may be no word at all, so it must be far commoner than a word that has an ending.
 */
static double merit_of_spelling(struct slice typed, struct slice word, bool is_stem, size_t pages)
{
    const int most =
        typed.length < SHORTEST_WITH_TWO_ERRORS ? SPELLING_WRONG : SPELLING_WRONG + SPELLING_SLIP;
    if (word.length + 2 < typed.length || word.length > typed.length + 2 || !words_is_plain(word))
        return 0;
    const int distance = spelling_distance(typed, word);
    const double frequency = (double)pages / (is_stem ? 3 : 1);
    size_t same = 0;
    while (same < typed.length && same < word.length && typed.data[same] == word.data[same])
        same++;
    /* Errors come late in a word more often than early: "compres" is not "compares". */
    const double likelihood =
        0.9 * frequency / (frequency + 1) + 0.1 * (double)same / (double)typed.length;
    return distance > most ? 0 : most - distance + likelihood;
}

static bool has_key(const struct guess *guess, struct slice key)
{
    for (size_t i = 0; i < guess->count; i++)
        if (slice_equal(guess->best[i].key, key))
            return true;
    return false;
}

void guess_offer(struct guess *guess, struct slice key, size_t pages)
{
    const bool is_spelling = guess->kind == GUESS_SPELLING;
    const size_t most = is_spelling ? 1 : (size_t)weights.completions;
    const bool has_ending = tally_is_word_key(key);
    const struct slice word = has_ending ? slice_split(&key, ' ') : key;
    const double merit = is_spelling ? merit_of_spelling(guess->question->terms[guess->term].text,
                                                         word, !has_ending, pages)
                                     : (double)pages + 1 / (double)(word.length + 1);
    size_t place = guess->count;
    while (place && guess->best[place - 1].merit < merit)
        place--;
    if (merit <= 0 || !key.length || place == most || (!is_spelling && has_key(guess, key)))
        return;
    guess->count += guess->count < most;
    memmove(guess->best + place + 1, guess->best + place,
            (guess->count - place - 1) * sizeof(*guess->best));
    struct arena *arena = guess->question->arena;
    guess->best[place] =
        (struct guessed_key){arena_copy(arena, word), arena_copy(arena, key), merit};
}

void guess_settle(const struct guess *guess)
{
    struct question_term *term = &guess->question->terms[guess->term];
    for (size_t i = 0; i < guess->count; i++) {
        const struct guessed_key *best = &guess->best[i];
        struct question_form form = {best->word, guess->term, weights.spelling, false};
        if (guess->kind == GUESS_SPELLING) {
            term->correction = best->word;
        } else {
            const double typed_share = (double)term->text.length / (double)best->word.length;
            form = (struct question_form){best->key, guess->term, weights.completion * typed_share,
                                          true};
        }
        question_add_form(guess->question, form);
    }
}
