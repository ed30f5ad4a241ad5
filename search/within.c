/*
 * Ranking the passages of one page. The page is tallied as if for an index, and its passages are
 * scored as in any search, but a word is rare if few passages of this page have it.
 */
#include "search/prominence.h"
#include "search/score.h"
#include "search/search.h"
#include "search/synonyms.h"
#include "search/tally.h"
#include "search/weights.h"
#include "search/words.h"
#include "tree/locale.h"

#include <stdlib.h>

enum { SNIPPET_LENGTH = 230 };

struct search {
    struct arena *arena;
    const struct search_request *request;
    const struct lookup_page *page;
    struct question *question;
    struct stemmer english;
    struct lexicon lexicon;
    const struct extract *extract;
    struct map payloads; /* From each key to the slice of its digits. */
    struct map sought;   /* The keys of the question that the page has. */
    double *worths;
    struct search_result result;
};

static size_t count_places(struct slice digits)
{
    size_t count = 0;
    for (postings_take_digit(&digits); digits.length; count++) {
        postings_take_number(&digits);
        postings_take_digit(&digits);
    }
    return count;
}

static void read_keys(struct search *search, struct arena *scratch)
{
    struct slice lines =
        tally_page(scratch, &search->lexicon, search->extract, search->page->name).lines;
    search->payloads.arena = scratch;
    for (struct slice key, payload; tally_next_key(&lines, &key, &payload);) {
        struct slice *digits = ARENA_NEW(scratch, struct slice);
        *digits = postings_take_payload(&payload);
        map_enter(&search->payloads, key)->value = digits;
    }
}

static void guess_at_terms(struct search *search, enum guess_kind kind)
{
    for (size_t term = 0; term < search->question->term_count; term++) {
        struct guess guess = {.kind = kind, .question = search->question, .term = term};
        const struct slice prefix = guess_prefix(&guess);
        for (const struct map_entry *entry = NULL;
             prefix.length && (entry = map_next(&search->payloads, entry));)
            if (entry->key.length >= prefix.length &&
                slice_equal(slice_take(entry->key, prefix.length), prefix))
                guess_offer(&guess, entry->key, 1 + count_places(*(struct slice *)entry->value));
        guess_settle(&guess);
    }
}

/* A word of the page's name or description is true of all its options: "commit" in git-commit. */
static bool is_topic(struct slice digits)
{
    postings_take_digit(&digits);
    return digits.length && postings_take_number(&digits) / 2 == 0;
}

static struct passage_scores score_all(struct search *search)
{
    const struct question *question = search->question;
    struct slice *payloads = ARENA_ARRAY(search->arena, struct slice, question->forms.count);
    double *counts = ARENA_ARRAY(search->arena, double, question->forms.count);
    for (size_t i = 0; i < question->forms.count; i++) {
        const struct slice key = question_key(&question->forms.items[i], &search->lexicon.stemmer);
        struct slice *digits = map_get(&search->payloads, key);
        if (digits)
            map_enter(&search->sought, key)->value = digits;
        payloads[i] = digits ? *digits : SLICE("");
        counts[i] = (double)count_places(payloads[i]);
    }
    search->worths = score_forms(question, counts, (double)search->extract->passages.count);
    for (size_t i = 0; i < question->forms.count; i++)
        if (is_topic(payloads[question->terms[question->forms.items[i].term].form]))
            search->worths[i] *= weights.topic;
    return score_passages(search->arena, question, search->worths, payloads);
}

static bool is_sought(const struct search *search, struct slice word)
{
    return map_get(&search->sought, stemmer_stem(&search->lexicon.stemmer, word));
}

/* How much of the option's name the question has: half of --dry-run, if it says "run". */
static double share_of_name(const struct search *search, const struct passage *passage)
{
    double best = 0;
    if (passage->kind != PASSAGE_OPTION)
        return 0;
    for (const struct node *term = NULL;
         (term = entry_next_term(&passage->entry->option->entry, term));) {
        struct slice rest = term->text;
        int count = 0;
        double sought = 0;
        for (struct word word; term->text.length > 2 && words_next_part(&rest, &word); count++)
            sought += is_sought(search, word_text(&word));
        if (sought > best * count)
            best = sought / count;
    }
    return best;
}

static void weigh_passages(const struct search *search, struct passage_scores *scores)
{
    const double *prominence = prominence_of_passages(search->arena, search->extract);
    for (struct passage_score *next = scores->items; next < scores->items + scores->count; next++) {
        const double share = share_of_name(search, &search->extract->passages.items[next->passage]);
        next->score *= prominence[next->passage] * (1 + weights.whole * share * share);
    }
}

static int compare_scores(const void *first, const void *second)
{
    const struct passage_score *left = first;
    const struct passage_score *right = second;
    if (left->score != right->score)
        return left->score < right->score ? 1 : -1;
    return left->passage < right->passage ? -1 : 1;
}

static bool has_phrases(const struct question *question, const struct passage *passage)
{
    for (size_t i = 0; i < question->phrases.count; i++)
        if (!passage_has_phrase(passage, question->phrases.items[i]))
            return false;
    return true;
}

static void add_hit(struct search *search, const struct anchors *anchors, size_t passage)
{
    const struct quote_context context = {search->question, search->worths,
                                          &search->lexicon.stemmer};
    struct search_hit hit = {
        .name = {search->page->name, search->page->section, SLICE("")},
        .description = arena_copy(search->arena, search->extract->description),
        .path = search->page->path,
        .is_formatted = search->page->is_formatted,
        .quote = quote_passage(search->arena, search->extract, anchors, passage),
    };
    quote_trim(&hit.quote, &context, SLICE(""), SNIPPET_LENGTH);
    *ARENA_PUSH(search->arena, &search->result) = hit;
}

/*
 * rsync(1) has each option twice: in a pasted summary, where it is only implied, and in full. Notes
 * this entry in `terms`, and returns whether its twin was there.
 */
static bool has_listed_twin(struct map terms[2], const struct passage_entry *entry)
{
    const struct node *term = entry->option ? entry_next_term(&entry->option->entry, NULL) : NULL;
    if (!term)
        return false;
    const bool is_implied = term->variant == ANCHOR_IMPLIED;
    set_add(&terms[is_implied], term->text);
    return map_get(&terms[!is_implied], term->text);
}

/* An entry is listed once, by the best of its passages and of those of the values that it lists. */
static void add_hits(struct search *search, const struct anchors *anchors,
                     const struct passage_scores *scores)
{
    struct map listed = {.arena = search->arena};
    struct map terms[2] = {{.arena = search->arena}, {.arena = search->arena}};
    for (size_t i = 0; i < scores->count && search->result.count < search->request->limit; i++) {
        const size_t number = scores->items[i].passage;
        const struct passage *passage = &search->extract->passages.items[number];
        const struct passage_entry *entry = passage->entry;
        const uintptr_t address = (uintptr_t)(entry && entry->option ? entry->option : entry);
        if (number && has_phrases(search->question, passage) &&
            (!entry || set_add(&listed, (struct slice){(const char *)&address, sizeof(address)})) &&
            !(entry && has_listed_twin(terms, entry)))
            add_hit(search, anchors, number);
    }
}

static void take_extract(void *user, struct document *document, const struct extract *extract)
{
    struct search *search = user;
    const struct language_tag language = locale_of_page(document, &(struct format_options){0});
    const struct anchors anchors = document->root ? anchors_collect(document) : (struct anchors){0};
    search->arena->failure = document->context.arena.failure;
    search->lexicon.stemmer = stemmer_open(slice_of(language.text));
    search->english = stemmer_open(SLICE("en"));
    search->extract = extract;
    synonyms_add(search->question, &search->english);
    read_keys(search, &document->context.arena);
    if (search->request->is_being_typed)
        guess_at_terms(search, GUESS_COMPLETION);
    struct passage_scores scores = score_all(search);
    /* One page lacks most words, so to lack one is no sign that it is misspelt. */
    if (!scores.count) {
        guess_at_terms(search, GUESS_SPELLING);
        scores = score_all(search);
    }
    weigh_passages(search, &scores);
    if (scores.count)
        qsort(scores.items, scores.count, sizeof(*scores.items), compare_scores);
    add_hits(search, &anchors, &scores);
    if (!search->result.count && question_drop_phrases(search->question)) {
        search->result.ignores_quotes = true;
        add_hits(search, &anchors, &scores);
    }
}

struct search_result search_within(struct arena *arena, const struct search_request *request,
                                   const struct lookup_page *page)
{
    struct search search = {arena, request, page,
                            .question = question_parse(arena, request->question),
                            .sought = {.arena = arena}};
    struct document *document = ARENA_NEW(arena, struct document);
    jmp_buf *const failure = arena->failure;
    search.result.question = search.question;
    const bool is_read =
        extract_file(document, &(struct extract_request){page->path, page->is_formatted,
                                                         take_extract, &search, NULL});
    arena->failure = failure;
    lexicon_free(&search.lexicon);
    stemmer_close(&search.english);
    if (!is_read)
        search.result.problem = arena_format(arena, "%s: %s", page->path,
                                             extract_describe_failure(arena, &document->context))
                                    .data;
    context_free(&document->context);
    return search.result;
}
