/* BM25 on the text, with more for words in a page's names, description and headings. */
#include "search/rank.h"

#include "base/ascii.h"
#include "search/words.h"

static const double saturation = 1.2;       /* BM25's k1. */
static const double length_influence = 0.6; /* BM25's b. */
static const double field_worth[TALLY_ONCE] = {
    [TALLY_NAME] = 0.8, [TALLY_DESCRIPTION] = 1.2, [TALLY_HEADING] = 0.3};

/* To base 2, of a number of at least 1, and near enough: the maths library slows every start. */
static double logarithm(double number)
{
    int whole = 0;
    for (; number >= 2; whole++)
        number /= 2;
    return whole + (number - 1) * (5 - number) / 3;
}

double rank_weight(const struct rank_totals *totals, size_t word)
{
    return logarithm((totals->pages + 1) / (totals->pages_with[word] + 0.5));
}

static double word_score(rank_places places, double relative_length)
{
    static const double typical_counts[TALLY_COLUMNS - TALLY_ONCE] = {1,  2,  3.4, 6,
                                                                      12, 23, 45,  100};
    double score = 0;
    double count = 0;
    for (size_t column = 0; column < TALLY_COLUMNS; column++) {
        if (places >> column & 1 && column < TALLY_ONCE)
            score += field_worth[column];
        else if (places >> column & 1)
            count += typical_counts[column - TALLY_ONCE];
    }
    const double usual = saturation * (1 - length_influence + length_influence * relative_length);
    return score + count * (saturation + 1) / (count + usual);
}

/* How much of the description the question accounts for, from 0 to 1. */
static double share_of_description(const struct question *question, struct slice description)
{
    double asked = 0;
    double all = 0;
    for (struct word word; words_next(&description, &word);) {
        const bool is_asked = question_find(question, word_stem(&word)) < question->stem_count;
        asked += is_asked;
        all += is_asked || word.source.length > 2;
    }
    return asked > 0 ? asked / all : 0;
}

/* "git commit" names git-commit. */
static bool is_named(struct slice text, struct slice names)
{
    for (struct record_name name; record_next_name(&names, &name);) {
        size_t i = 0;
        while (name.name.length == text.length && i < text.length &&
               (ascii_lower(text.data[i]) == ascii_lower(name.name.data[i]) ||
                (text.data[i] == ' ' && name.name.data[i] == '-')))
            i++;
        if (i == text.length)
            return true;
    }
    return false;
}

/* Whoever asks in plain words is seldom after a device driver or the inside of the kernel. */
static double audience(struct slice names)
{
    struct record_name name = {0};
    record_next_name(&names, &name);
    return slice_starts_with(name.section, "4") || slice_starts_with(name.section, "9") ? 0.85 : 1;
}

double rank_page(const struct question *question, const struct rank_totals *totals,
                 const struct record *record, const rank_places *places)
{
    const double relative_length = (double)record->length * totals->pages / (totals->length + 1);
    double score = 0;
    double found = 0;
    double asked = 0;
    unsigned all_places = 0;
    for (size_t i = 0; i < question->word_count; i++) {
        const double weight = rank_weight(totals, i);
        score += weight * word_score(places[i], relative_length);
        found += places[i] ? weight : 0;
        asked += totals->pages_with[i] > 0 ? weight : 0;
        all_places |= places[i];
    }
    if (all_places & 1U << TALLY_DESCRIPTION)
        score *= 1 + 0.3 * share_of_description(question, record->description);
    if (all_places & 1U << TALLY_NAME && is_named(question->text, record->names))
        score *= 2;
    return score * (1 + found / asked) * audience(record->names);
}
