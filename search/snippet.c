/* Sliding a window over the matches in a page's text. */
#include "search/snippet.h"

#include "search/words.h"

/* In bytes: how far apart a window's matches may lie, and how much is shown around them. */
enum { WINDOW = 110, LEAD = 30, SHOWN = 150 };

static size_t next_stem(const struct question *question, struct slice *rest, struct slice *source)
{
    for (struct word word; words_next(rest, &word);) {
        *source = word.source;
        size_t stem = question_find(question, word_stem(&word));
        for (struct slice parts = word.is_compound ? word.source : SLICE("");
             stem == question->stem_count && words_next_part(&parts, &word);)
            stem = question_find(question, word_stem(&word));
        if (stem < question->stem_count)
            return stem;
    }
    return question->stem_count;
}

struct slice snippet_next_match(const struct question *question, struct slice *rest)
{
    struct slice source;
    if (next_stem(question, rest, &source) < question->stem_count)
        return source;
    *rest = slice_drop(*rest, rest->length);
    return *rest;
}

struct window {
    struct slice line;
    const char *start;
    double worth;
};

/* Keeps in `best` the first window with the weightiest set of different words. */
static void try_line(const struct question *question, const double *weights, struct slice line,
                     struct window *best)
{
    const char *latest[QUESTION_WORDS] = {0};
    struct slice rest = line;
    struct slice source;
    for (size_t stem; (stem = next_stem(question, &rest, &source)) < question->stem_count;) {
        latest[question->stems[stem].first] = latest[question->stems[stem].last] = source.data;
        struct window window = {line, source.data, 0};
        for (size_t i = 0; i < question->word_count; i++) {
            if (!latest[i] || source.data - latest[i] > WINDOW)
                continue;
            window.worth += weights[i];
            window.start = latest[i] < window.start ? latest[i] : window.start;
        }
        /* A heading or a line of a synopsis says less than a sentence with the same words. */
        window.worth *= line.length < LEAD + LEAD ? 0.9 : 1;
        if (window.worth > best->worth)
            *best = window;
    }
}

/* A place between characters at or before `offset`: the end of a word, if one is near. */
static size_t cut_before(struct slice text, size_t offset)
{
    for (size_t i = offset; i && offset - i < LEAD; i--)
        if (text.data[i] == ' ')
            return i;
    while (offset && utf8_is_continuation(text.data[offset]))
        offset--;
    return offset;
}

static void append(struct snippet *snippet, struct slice text)
{
    memcpy(snippet->text + snippet->length, text.data, text.length);
    snippet->length += text.length;
}

void snippet_choose(const struct question *question, const double *weights, struct slice text,
                    struct snippet *snippet)
{
    /* The text starts with "NAME" and the description, which a result shows in any case. */
    slice_split(&text, '\n');
    const struct slice names = slice_split(&text, '\n');
    struct window best = {names, names.data, 0};
    while (text.length)
        try_line(question, weights, slice_split(&text, '\n'), &best);
    snippet->length = 0;
    if (!best.line.length)
        return;
    const size_t offset = (size_t)(best.start - best.line.data);
    const size_t start =
        offset > LEAD && best.line.length > SHOWN ? cut_before(best.line, offset - LEAD / 2) : 0;
    const struct slice shown = slice_trim(slice_drop(best.line, start));
    append(snippet, start ? SLICE("...") : SLICE(""));
    append(snippet, shown.length > SHOWN ? slice_take(shown, cut_before(shown, SHOWN)) : shown);
    append(snippet, shown.length > SHOWN ? SLICE("...") : SLICE(""));
}
