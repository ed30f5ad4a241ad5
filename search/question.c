/* Picking the words of a question that matter. */
#include "search/question.h"

#include "base/ascii.h"
#include "base/printable.h"
#include "search/tally.h"
#include "search/weights.h"
#include "search/words.h"

struct parser {
    struct question *question;
    bool keeps_fillers, is_in_phrase;
    struct question_term *previous; /* The word just before, unless that was a filler. */
    struct slice ideograph;         /* Likewise, if it was one. */
    struct buffer name;
    size_t word_count;
};

void question_add_form(struct question *question, struct question_form form)
{
    for (size_t i = 0; i < question->forms.count; i++)
        if (question->forms.items[i].term == form.term &&
            slice_equal(question->forms.items[i].text, form.text))
            return;
    form.text = arena_copy(question->arena, form.text);
    *ARENA_PUSH(question->arena, &question->forms) = form;
}

struct slice question_key(const struct question_form *form, const struct stemmer *stemmer)
{
    return form->is_key ? form->text : stemmer_stem(stemmer, form->text);
}

/* Returns the term, which may be one that was there before, or NULL if there are too many. */
static struct question_term *add_term(struct question *question, enum question_term_kind kind,
                                      struct slice text, double emphasis)
{
    const size_t count = question->term_count;
    for (size_t i = 0; i < count; i++)
        if (slice_equal(question->terms[i].text, text))
            return &question->terms[i];
    if (count == QUESTION_TERMS && kind != QUESTION_NAME)
        return NULL;
    question_add_form(question, (struct question_form){text, count, 1, kind != QUESTION_WORD});
    const size_t form = question->forms.count - 1;
    question->terms[count] = (struct question_term){
        .kind = kind, .text = question->forms.items[form].text, .form = form, .emphasis = emphasis};
    return &question->terms[question->term_count++];
}

/* "host name" also finds "hostname", which then stands for both words. */
static void join_terms(struct question *question, const struct question_term *first,
                       const struct question_term *second)
{
    struct question_form form = {.text = ARENA_JOIN(question->arena, first->text, second->text),
                                 .term = (size_t)(first - question->terms),
                                 .factor = weights.joined};
    question_add_form(question, form);
    form.term = (size_t)(second - question->terms);
    question_add_form(question, form);
}

static bool is_at_end(const struct question *question, struct slice part)
{
    return part.data + part.length == question->text.data + question->text.length;
}

static void read_word(struct parser *parser, const struct word *word)
{
    struct question *question = parser->question;
    const struct question_term *previous = parser->previous;
    const struct slice pair = words_pair(parser->ideograph, word);
    double emphasis = 1 / (1 + weights.fading * (double)parser->word_count);
    parser->previous = NULL;
    parser->ideograph = word->is_ideograph ? word->source : SLICE("");
    if (!parser->keeps_fillers && words_is_filler(word_text(word)))
        return;
    if (pair.length)
        add_term(question, QUESTION_WORD, pair, emphasis);
    else
        parser->word_count++;
    if (word->is_ideograph)
        emphasis *= weights.ideograph;
    else if (ascii_is_digit(word->text[0]))
        emphasis *= weights.number;
    struct question_term *term = add_term(question, QUESTION_WORD, word_text(word), emphasis);
    if (!term)
        return;
    term->is_in_phrase |= parser->is_in_phrase;
    term->is_outside_phrases |= !parser->is_in_phrase;
    term->is_at_end = is_at_end(question, word->source);
    if (previous && !word->is_ideograph)
        join_terms(question, previous, term);
    parser->previous = word->is_ideograph ? NULL : term;
}

/* The "--color" of "--color=auto,"; or nothing, if the piece is no option. */
static struct slice option_of(struct slice piece)
{
    size_t length = 0;
    while (length < piece.length && piece.data[length] == '-')
        length++;
    const size_t dashes = length;
    while (length < piece.length && !ascii_is_one_of(piece.data[length], "=[,;)"))
        length++;
    return slice_take(piece, dashes && length > dashes ? length : 0);
}

/* A piece is what stands between spaces. The letter of "-C" is no word, but "--color" has one. */
static void read_piece(struct parser *parser, struct slice piece)
{
    struct question *question = parser->question;
    const struct slice option = option_of(piece);
    struct question_term *term =
        option.length ? add_term(question, QUESTION_OPTION, option, weights.option) : NULL;
    if (term)
        term->is_at_end = is_at_end(question, option);
    if (piece.length && !option.length) {
        buffer_append(&parser->name, parser->name.length ? SLICE("-") : SLICE(TALLY_NAME_PREFIX));
        printable_append_lower(&parser->name, piece);
    }
    for (struct word word; option.length != 2 && words_next(&piece, &word);)
        read_word(parser, &word);
}

static bool has_several_words(struct slice text)
{
    struct word word;
    size_t count = 0;
    while (count < 2 && words_next(&text, &word))
        count++;
    return count == 2;
}

/* Every second part between quotes is a phrase. A quote that is never closed starts none. */
static void read_text(struct question *question, bool keeps_fillers)
{
    struct parser parser = {question, keeps_fillers, .name = {.arena = question->arena}};
    bool is_quoted = false;
    *question = (struct question){.arena = question->arena, .text = question->text};
    for (struct slice rest = question->text; rest.length; is_quoted = !is_quoted) {
        const bool is_closed = slice_has(rest, '"');
        struct slice part = slice_split(&rest, '"');
        parser.is_in_phrase = is_quoted && is_closed && has_several_words(part);
        if (parser.is_in_phrase && question->phrases.count < QUESTION_TERMS)
            *ARENA_PUSH(question->arena, &question->phrases) = part;
        while (part.length)
            read_piece(&parser, slice_split(&part, ' '));
    }
    /* A name such as "[" has no word in it. One that is a filler must wait for the second round. */
    if (parser.name.length && (question->term_count || keeps_fillers))
        add_term(question, QUESTION_NAME, buffer_slice(&parser.name), weights.name)->is_at_end =
            true;
}

struct question *question_parse(struct arena *arena, struct slice text)
{
    struct question *question = ARENA_NEW(arena, struct question);
    question->arena = arena;
    question->text = arena_copy(arena, printable_text(arena, slice_trim(text)));
    read_text(question, false);
    if (!question->term_count)
        read_text(question, true);
    return question;
}

bool question_drop_phrases(struct question *question)
{
    bool has_other_words = false;
    for (size_t i = 0; i < question->term_count; i++)
        has_other_words |= question->terms[i].is_outside_phrases;
    if (!question->phrases.count || !has_other_words)
        return false;
    for (size_t i = 0; i < question->term_count; i++)
        question->terms[i].is_in_phrase = false;
    question->phrases.count = 0;
    return true;
}

static bool starts_with_phrase(struct slice text, struct slice phrase)
{
    struct word wanted, found;
    while (words_next(&phrase, &wanted))
        if (!words_next(&text, &found) || !slice_equal(word_text(&wanted), word_text(&found)))
            return false;
    return true;
}

const char *question_find_phrase(struct slice phrase, struct slice text)
{
    struct word first, word;
    if (!words_next(&phrase, &first))
        return NULL;
    while (words_next(&text, &word))
        if (slice_equal(word_text(&word), word_text(&first)) && starts_with_phrase(text, phrase))
            return word.source.data;
    return NULL;
}
