/* Copying a passage, and sliding a window over the matches in its text. */
#include "search/quote.h"

#include "base/printable.h"
#include "search/words.h"

/* In bytes: how much is shown before the first match, and how far back a space is looked for. */
enum { LEAD = 30, LONGEST_LABEL = 120 };

/*
 * The number of the passage that passage 0 stands for, or 0. It is the first of DESCRIPTION, if
 * there is one: above that may be LIBRARY, which is the same in many pages.
 */
static size_t first_paragraph(const struct extract *extract)
{
    size_t first = 0;
    for (size_t i = 1; i < extract->passages.count; i++) {
        const struct passage *passage = &extract->passages.items[i];
        if (passage->kind == PASSAGE_SUMMARY || !passage->text.length)
            continue;
        const struct node *section = passage->heading ? passage->heading->parent : NULL;
        if (section && section->variant == 1 && section->section.kind == SECTION_KIND_DESCRIPTION)
            return i;
        first = first ? first : i;
    }
    return first;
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

static struct slice shorten(struct arena *arena, struct slice text, size_t length)
{
    if (text.length <= length)
        return arena_copy(arena, text);
    return ARENA_JOIN(arena, slice_take(text, cut_before(text, length)), SLICE("..."));
}

static void take_anchor(struct arena *arena, struct quote *quote, const struct anchors *anchors,
                        const struct node *node)
{
    const struct anchor *anchor = quote->anchor.length ? NULL : anchors_of_node(anchors, node);
    if (anchor)
        quote->anchor = arena_copy(arena, anchor->id);
}

static void take_terms(struct arena *arena, struct quote *quote, const struct anchors *anchors,
                       const struct entry *entry)
{
    for (const struct node *term = NULL; (term = entry_next_term(entry, term));) {
        /* A subsection that became an entry keeps its whole heading as an anchor, for old links. */
        if (slice_has(term->text, ' ') && slice_starts_with(term->text, "-"))
            continue;
        strings_add(arena, &quote->terms, term->text);
        take_anchor(arena, quote, anchors, term);
    }
}

/* Such as "--format=WORD: long" for one of the values that an option lists. */
static struct slice label_of_entry(struct arena *arena, const struct passage_entry *entry)
{
    if (!entry->option || entry->option == entry || !entry->option->label.length)
        return entry->label;
    return ARENA_JOIN(arena, entry->option->label, SLICE(": "), entry->label);
}

static struct slice label_of_section(const struct anchors *anchors, const struct node *heading)
{
    const struct anchor *anchor = anchors_of_node(anchors, heading);
    return anchor && !passage_heading_is_routine(heading) ? anchor->text : SLICE("");
}

struct quote quote_passage(struct arena *arena, const struct extract *extract,
                           const struct anchors *anchors, size_t number)
{
    if (!number || number >= extract->passages.count)
        number = first_paragraph(extract);
    const struct passage *passage = &extract->passages.items[number];
    const struct passage_entry *entry = passage->entry;
    struct quote quote = {.snippet = arena_copy(arena, printable_text(arena, passage->text)),
                          .label = SLICE(""),
                          .anchor = SLICE("")};
    if (entry) {
        take_terms(arena, &quote, anchors, &entry->entry);
        if (entry->option && entry->option != entry)
            take_terms(arena, &quote, anchors, &entry->option->entry);
        quote.label = label_of_entry(arena, entry);
    } else if (passage->heading) {
        quote.label = label_of_section(anchors, passage->heading);
    }
    if (passage->heading)
        take_anchor(arena, &quote, anchors, passage->heading);
    quote.label = shorten(arena, printable_text(arena, quote.label), LONGEST_LABEL);
    return quote;
}

bool passage_has_phrase(const struct passage *passage, struct slice phrase)
{
    return question_find_phrase(phrase, passage->label) ||
           question_find_phrase(phrase, passage->text);
}

struct matcher {
    const struct quote_context *context;
    struct slice *keys; /* For each form. */
};

/* The number of the form that the word matches, or the number of forms. */
static size_t find_form(const struct matcher *matcher, const struct word *word)
{
    const size_t count = matcher->context->question->forms.count;
    const struct slice stem = stemmer_stem(matcher->context->stemmer, word_text(word));
    size_t form = 0;
    while (form < count && !slice_equal(matcher->keys[form], stem))
        form++;
    struct slice parts = word->is_compound ? word->source : SLICE("");
    for (struct word part; form == count && words_next_part(&parts, &part);)
        form = find_form(matcher, &part);
    return form;
}

/* Where the first window of `width` bytes starts that has the weightiest set of different terms. */
static const char *find_window(const struct matcher *matcher, struct slice text, size_t width)
{
    const struct question *question = matcher->context->question;
    struct {
        const char *start;
        double worth;
    } latest[QUESTION_TERMS + 1] = {0}, best = {text.data, 0};
    for (size_t i = 0; i < question->phrases.count; i++) {
        const char *phrase = question_find_phrase(question->phrases.items[i], text);
        if (phrase)
            return phrase;
    }
    for (struct word word; words_next(&text, &word);) {
        const size_t form = find_form(matcher, &word);
        if (form == question->forms.count)
            continue;
        latest[question->forms.items[form].term].start = word.source.data;
        latest[question->forms.items[form].term].worth = matcher->context->worths[form];
        const char *start = word.source.data;
        double worth = 0;
        for (size_t i = 0; i < question->term_count; i++) {
            if (!latest[i].start || (size_t)(word.source.data - latest[i].start) > width)
                continue;
            worth += latest[i].worth;
            start = latest[i].start < start ? latest[i].start : start;
        }
        /* The start of a passage is worth keeping, so a later window must be clearly better. */
        if (worth > best.worth * ((size_t)(start - best.start) > LEAD ? 1.3 : 1)) {
            best.start = start;
            best.worth = worth;
        }
    }
    return best.start;
}

static void note_matches(const struct matcher *matcher, struct quote *quote, struct slice text)
{
    const struct question *question = matcher->context->question;
    for (struct word word; words_next(&text, &word);)
        if (!strings_have(&quote->matches, word_text(&word)) &&
            find_form(matcher, &word) < question->forms.count)
            strings_add(question->arena, &quote->matches, word_text(&word));
}

void quote_trim(struct quote *quote, const struct quote_context *context, struct slice description,
                size_t length)
{
    const struct question *question = context->question;
    struct arena *arena = question->arena;
    const struct matcher matcher = {context,
                                    ARENA_ARRAY(arena, struct slice, question->forms.count)};
    for (size_t i = 0; i < question->forms.count; i++)
        matcher.keys[i] =
            arena_copy(arena, question_key(&question->forms.items[i], context->stemmer));

    const struct slice text = quote->snippet;
    if (text.length > length) {
        const size_t offset = (size_t)(find_window(&matcher, text, length - 2 * LEAD) - text.data);
        const size_t start = offset > 2 * LEAD ? cut_before(text, offset - LEAD / 2) : 0;
        quote->snippet = ARENA_JOIN(arena, start ? SLICE("...") : SLICE(""),
                                    shorten(arena, slice_trim(slice_drop(text, start)), length));
    }
    note_matches(&matcher, quote, quote->snippet);
    note_matches(&matcher, quote, quote->label);
    note_matches(&matcher, quote, description);
}

struct slice quote_next_match(const struct quote *quote, struct slice *rest)
{
    for (struct word word; words_next(rest, &word);)
        if (strings_have(&quote->matches, word_text(&word)))
            return word.source;
    *rest = slice_drop(*rest, rest->length);
    return *rest;
}
