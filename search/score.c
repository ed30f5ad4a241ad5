/*
 * Scoring passages from the places of keys.
 *
 * A passage gets the worth of each term that it has, by the best of the term's forms. A term counts
 * most in a label, then at the start of the text, where an entry says what it does. Two terms that
 * are neighbours both in the question and in the text count again. share/search.js does the same.
 */
#include "search/score.h"

#include "search/tally.h"
#include "search/weights.h"

/* Near enough, and it spares every run of the program the loading of the maths library. */
double score_logarithm(double number)
{
    int whole = 0;
    for (; number >= 2; whole++)
        number /= 2;
    return whole + (number - 1) * (5 - number) / 3;
}

double *score_forms(const struct question *question, const double *counts, double total)
{
    double *worths = ARENA_ARRAY(question->arena, double, question->forms.count);
    /* "folder" is rare in manuals, but tells no more than "directory" does. */
    double least[QUESTION_TERMS + 1] = {0};
    for (size_t i = 0; i < question->forms.count; i++) {
        const struct question_form *form = &question->forms.items[i];
        if (form->factor == 1 && counts[i] > least[form->term])
            least[form->term] = counts[i];
    }
    for (size_t i = 0; i < question->forms.count; i++) {
        const struct question_form *form = &question->forms.items[i];
        const struct question_term *term = &question->terms[form->term];
        const double count = counts[i] > least[form->term] ? counts[i] : least[form->term];
        const double rarity = weights.least_rarity + score_logarithm((total + 1) / (count + 0.5));
        worths[i] = term->emphasis * form->factor * rarity;
    }
    return worths;
}

/* Goes through the places of one form. */
struct cursor {
    struct slice rest;
    double worth;
    size_t term;
    uint32_t passage; /* UINT32_MAX after the last. */
    unsigned offset;
    bool is_in_label;
};

static void advance(struct cursor *cursor)
{
    if (!cursor->rest.length) {
        cursor->passage = UINT32_MAX;
        return;
    }
    const uint32_t number = postings_take_number(&cursor->rest);
    cursor->passage += number / 2;
    cursor->is_in_label = number % 2;
    cursor->offset = postings_take_digit(&cursor->rest);
}

/* The best match of a term in a passage. */
struct match {
    size_t term;
    double worth, value;
    unsigned offset;
};

static double value_of_place(const struct cursor *cursor)
{
    double value = 0;
    if (cursor->offset != TALLY_NOT_IN_TEXT)
        value = weights.late + (1 - weights.late) / (1 + cursor->offset / weights.half_way);
    if (cursor->is_in_label)
        value = (cursor->passage ? weights.label : weights.in_name) + weights.repeated * value;
    return cursor->worth * value;
}

struct scorer {
    struct cursor *cursors; /* In the order of their terms. */
    size_t count;
    bool is_described[QUESTION_TERMS + 1];
    double pairs[QUESTION_TERMS + 1]; /* For each term, as the second of a pair. */
};

/* Moves the cursors past the passage. Returns the number of terms that it has. */
static size_t take_matches(struct scorer *scorer, uint32_t passage, struct match *matches)
{
    size_t count = 0;
    for (struct cursor *cursor = scorer->cursors; cursor < scorer->cursors + scorer->count;
         cursor++) {
        if (cursor->passage != passage)
            continue;
        const struct match match = {cursor->term, cursor->worth, value_of_place(cursor),
                                    cursor->offset};
        if (!count || matches[count - 1].term != match.term)
            matches[count++] = match;
        else if (match.value > matches[count - 1].value)
            matches[count - 1] = match;
        advance(cursor);
    }
    return count;
}

/* The question may have one more word between them: "copy hidden files" and "copy files". */
static bool are_neighbours(const struct match *first, const struct match *second)
{
    return second->term - first->term <= 2 && second->offset == first->offset + 1 &&
           second->offset < TALLY_FAR;
}

static struct passage_score score_passage(struct scorer *scorer, uint32_t passage)
{
    struct match matches[QUESTION_TERMS + 1];
    const size_t count = take_matches(scorer, passage, matches);
    const double factor = passage ? 1 : weights.description;
    struct passage_score result = {.passage = passage};
    for (const struct match *match = matches; match < matches + count; match++) {
        const double pair = match > matches && are_neighbours(match - 1, match)
                                ? factor * (match[-1].worth + match->worth) / 2
                                : 0;
        const double value = factor * match->value + weights.neighbours * pair;
        scorer->is_described[match->term] |= !passage;
        result.score += value;
        result.news += scorer->is_described[match->term] ? 0 : value;
        if (pair > scorer->pairs[match->term])
            scorer->pairs[match->term] = pair;
    }
    return result;
}

static void start_cursors(struct scorer *scorer, const struct question *question,
                          const double *worths, const struct slice *payloads)
{
    for (size_t term = 0; term < question->term_count; term++) {
        for (size_t i = 0; i < question->forms.count; i++) {
            if (question->forms.items[i].term != term || !payloads[i].length)
                continue;
            struct cursor *cursor = &scorer->cursors[scorer->count++];
            *cursor = (struct cursor){slice_drop(payloads[i], 1), worths[i], .term = term};
            advance(cursor);
        }
    }
}

static uint32_t next_passage(const struct scorer *scorer)
{
    uint32_t passage = UINT32_MAX;
    for (size_t i = 0; i < scorer->count; i++)
        if (scorer->cursors[i].passage < passage)
            passage = scorer->cursors[i].passage;
    return passage;
}

struct passage_scores score_passages(struct arena *arena, const struct question *question,
                                     const double *worths, const struct slice *payloads)
{
    struct scorer scorer = {.cursors = ARENA_ARRAY(arena, struct cursor, question->forms.count)};
    struct passage_scores scores = {0};
    start_cursors(&scorer, question, worths, payloads);
    for (uint32_t passage; (passage = next_passage(&scorer)) != UINT32_MAX;)
        *ARENA_PUSH(arena, &scores) = score_passage(&scorer, passage);
    for (size_t term = 0; term < question->term_count; term++)
        scores.pairs += scorer.pairs[term];
    return scores;
}
