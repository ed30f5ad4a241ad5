/*
 * Ranking in two rounds. The first adds up, for every page, the weights that it has stored for the
 * question's keys. The second looks only at the best pages, and adds the score of the best passage
 * of each. share/search.js does the same.
 */
#include "search/rank.h"

#include "search/score.h"
#include "search/tally.h"
#include "search/weights.h"

/* There is one for every id, so it is kept small. */
struct page {
    float standing; /* The factor for its score; 0 if the page is gone. */
    float share;    /* How much of a page it counts for, when the pages with a key are counted. */
    float score;
    float term_score; /* The part of that from the last term that it has... */
    uint8_t term;     /* ...which is this one, counting from 1. */
    uint8_t phrase_terms;
    uint16_t suite;
    uint32_t finalist; /* Its place among the pages being taken, from 1. */
};

struct tree {
    const struct search_source *source;
    struct page *pages; /* By id. */
    struct {
        struct postings_cursor *items;
        size_t count, capacity;
    } lists; /* For each form, a cursor at the start of its postings. */
};

struct ranking {
    struct arena *arena;
    struct question *question;
    struct tree *trees;
    size_t tree_count;
    double page_count;
    struct {
        double *items;
        size_t count, capacity;
    } counts; /* For each form, the pages that have it. */
    double *worths;
    struct ranked_pages heap; /* Those not yet taken: no page scores less than its two children. */
};

/* Moves to the next page that still exists, and returns it; or NULL. */
static inline struct page *next_page(const struct tree *tree, struct postings_cursor *cursor)
{
    while (postings_advance(cursor) && cursor->page <= tree->source->last_id)
        if (tree->pages[cursor->page].standing > 0)
            return &tree->pages[cursor->page];
    return NULL;
}

/*
 * A cloud provider's tool may have more pages than the rest of the manual. Its pages must neither
 * fill every list nor decide which words are rare, so each stands lower and counts as a fraction.
 */
static void read_pages(struct ranking *ranking, struct tree *tree, uint32_t *suite_sizes)
{
    const struct search_source *source = tree->source;
    struct postings_cursor cursor = {
        .next = source->read_postings(source->user, SLICE(TALLY_PAGE_KEY))};
    tree->pages = ARENA_ARRAY(ranking->arena, struct page, source->last_id + 1);
    while (postings_advance(&cursor) && cursor.page <= source->last_id) {
        struct page *page = &tree->pages[cursor.page];
        page->standing = (float)postings_take_digit(&cursor.digits) / POSTINGS_LARGEST_DIGIT;
        page->suite = (uint16_t)(postings_take_number(&cursor.digits) % TALLY_SUITES);
        suite_sizes[page->suite]++;
    }
    struct page *const end = tree->pages + source->last_id + 1;
    for (struct page *page = tree->pages; page < end; page++) {
        const double excess = suite_sizes[page->suite] / weights.suite_size;
        page->share = page->standing > 0;
        if (excess > 1) {
            page->share /= (float)excess;
            page->standing /= (float)(1 + weights.crowding * score_logarithm(excess));
        }
        ranking->page_count += page->share;
    }
    for (struct page *page = tree->pages; page < end; page++)
        suite_sizes[page->suite] = 0;
}

/* Reads the postings of the forms that the question has gained since the last call. */
static void read_forms(struct ranking *ranking)
{
    const struct question *question = ranking->question;
    while (ranking->counts.count < question->forms.count) {
        const struct question_form *form = &question->forms.items[ranking->counts.count];
        double count = 0;
        for (struct tree *tree = ranking->trees; tree < ranking->trees + ranking->tree_count;
             tree++) {
            const struct search_source *source = tree->source;
            struct postings_cursor cursor = {
                .next = source->read_postings(source->user, question_key(form, source->stemmer))};
            *ARENA_PUSH(ranking->arena, &tree->lists) = cursor;
            for (const struct page *page; (page = next_page(tree, &cursor));)
                count += page->share;
        }
        *ARENA_PUSH(ranking->arena, &ranking->counts) =
            count < ranking->page_count ? count : ranking->page_count;
    }
}

static bool tree_has_word(const struct ranking *ranking, const struct search_source *source,
                          struct slice word)
{
    const struct slice stem = stemmer_stem(source->stemmer, word);
    return source->read_postings(
        source->user,
        slice_equal(stem, word) ? word : ARENA_JOIN(ranking->arena, word, SLICE(" "), stem));
}

/* A misspelt word may share its stem with a rare one by chance: "compres" with FS_COMPR_FL. */
static bool is_found(const struct ranking *ranking, size_t term)
{
    enum { RARE = 300 }; /* Fewer than one page in so many have it. */
    const struct question *question = ranking->question;
    double count = 0;
    for (size_t i = 0; i < ranking->counts.count; i++)
        count += question->forms.items[i].term == term ? ranking->counts.items[i] : 0;
    if (count > ranking->page_count / RARE)
        return true;
    for (size_t i = 0; count > 0 && i < ranking->tree_count; i++)
        if (tree_has_word(ranking, ranking->trees[i].source, question->terms[term].text))
            return true;
    return false;
}

static void guess_at(struct ranking *ranking, size_t term, enum guess_kind kind)
{
    struct guess guess = {.kind = kind, .question = ranking->question, .term = term};
    const struct slice prefix = guess_prefix(&guess);
    for (size_t i = 0; prefix.length && i < ranking->tree_count; i++)
        ranking->trees[i].source->offer_keys(ranking->trees[i].source->user, prefix, &guess);
    guess_settle(&guess);
    read_forms(ranking);
}

/* A page gets the best of the term's forms, so to have two synonyms is no better than one. */
static void add_form(const struct ranking *ranking, struct tree *tree, size_t form)
{
    const size_t term = ranking->question->forms.items[form].term;
    const struct question_term *known = &ranking->question->terms[term];
    const float step = (float)(ranking->worths[form] * weights.digit);
    struct postings_cursor cursor = tree->lists.items[form];
    for (struct page *page; (page = next_page(tree, &cursor));) {
        const float score = step * (float)postings_take_digit(&cursor.digits);
        if (page->term != term + 1)
            page->term_score = 0;
        page->term = (uint8_t)(term + 1);
        if (known->is_in_phrase && known->form == form)
            page->phrase_terms++;
        if (score > page->term_score) {
            page->score += score - page->term_score;
            page->term_score = score;
        }
    }
}

static void score_tree(struct ranking *ranking, size_t number)
{
    const struct question *question = ranking->question;
    struct tree *tree = &ranking->trees[number];
    size_t phrase_terms = 0;
    for (size_t term = 0; term < question->term_count; term++) {
        phrase_terms += question->terms[term].is_in_phrase;
        for (size_t form = 0; form < question->forms.count; form++)
            if (question->forms.items[form].term == term)
                add_form(ranking, tree, form);
    }
    for (uint32_t id = 0; id <= tree->source->last_id; id++) {
        const struct page *page = &tree->pages[id];
        if (page->score > 0 && page->phrase_terms == phrase_terms)
            ranking->heap.items[ranking->heap.count++] =
                (struct ranked_page){number, id, .score = page->score * page->standing};
    }
}

static void sift_down(struct ranked_pages *heap, size_t place)
{
    const struct ranked_page page = heap->items[place];
    for (size_t child; (child = 2 * place + 1) < heap->count; place = child) {
        child += child + 1 < heap->count && heap->items[child + 1].score > heap->items[child].score;
        if (heap->items[child].score <= page.score)
            break;
        heap->items[place] = heap->items[child];
    }
    heap->items[place] = page;
}

static struct ranking *start_ranking(struct question *question,
                                     const struct search_sources *sources)
{
    struct arena *arena = question->arena;
    struct ranking *ranking = ARENA_NEW(arena, struct ranking);
    uint32_t *suite_sizes = ARENA_ARRAY(arena, uint32_t, TALLY_SUITES);
    *ranking = (struct ranking){.arena = arena,
                                .question = question,
                                .trees = ARENA_ARRAY(arena, struct tree, sources->count),
                                .tree_count = sources->count};
    for (size_t i = 0; i < sources->count; i++) {
        ranking->trees[i].source = &sources->items[i];
        read_pages(ranking, &ranking->trees[i], suite_sizes);
        ranking->heap.capacity += sources->items[i].last_id + 1;
    }
    ranking->heap.items =
        arena_allocate(arena, ranking->heap.capacity * sizeof(struct ranked_page));
    return ranking;
}

struct ranking *rank_pages(struct question *question, const struct search_sources *sources,
                           bool is_being_typed)
{
    struct ranking *ranking = start_ranking(question, sources);
    read_forms(ranking);
    for (size_t term = 0; term < question->term_count; term++) {
        const size_t forms = question->forms.count;
        if (is_being_typed)
            guess_at(ranking, term, GUESS_COMPLETION);
        if (question->forms.count == forms && !is_found(ranking, term))
            guess_at(ranking, term, GUESS_SPELLING);
    }
    ranking->worths = score_forms(question, ranking->counts.items, ranking->page_count);
    for (size_t i = 0; i < sources->count; i++)
        score_tree(ranking, i);
    for (size_t place = ranking->heap.count / 2; place--;)
        sift_down(&ranking->heap, place);
    return ranking;
}

const double *rank_worths(const struct ranking *ranking)
{
    return ranking->worths;
}

static struct page *page_of(const struct ranking *ranking, const struct ranked_page *ranked)
{
    return &ranking->trees[ranked->source].pages[ranked->id];
}

/* Returns a row for each finalist, with its payload for each form. */
static struct slice *gather_payloads(const struct ranking *ranking, size_t finalists)
{
    const size_t forms = ranking->question->forms.count;
    struct slice *payloads = ARENA_ARRAY(ranking->arena, struct slice, finalists * forms);
    for (struct tree *tree = ranking->trees; tree < ranking->trees + ranking->tree_count; tree++) {
        for (size_t form = 0; form < forms; form++) {
            struct postings_cursor cursor = tree->lists.items[form];
            for (const struct page *page; (page = next_page(tree, &cursor));)
                if (page->finalist)
                    payloads[(page->finalist - 1) * forms + form] = cursor.digits;
        }
    }
    return payloads;
}

/* The description is shown in any case, so the passage to quote is the one that adds most to it. */
static void add_passages(const struct ranking *ranking, struct ranked_page *ranked,
                         const struct passage_scores *scores)
{
    double best = 0;
    double best_to_quote = 0;
    for (const struct passage_score *next = scores->items; next < scores->items + scores->count;
         next++) {
        const double to_quote = next->news + weights.known * (next->score - next->news);
        if (next->news > 0 && to_quote > best_to_quote) {
            best_to_quote = to_quote;
            ranked->passage = next->passage;
        }
        if (next->score > best)
            best = next->score;
    }
    ranked->score += page_of(ranking, ranked)->standing *
                     (weights.passage * best + weights.pairs * scores->pairs);
}

struct ranked_pages rank_take(struct ranking *ranking, size_t count)
{
    struct ranked_pages *heap = &ranking->heap;
    struct ranked_pages taken = {0};
    while (heap->count && taken.count < count) {
        *ARENA_PUSH(ranking->arena, &taken) = heap->items[0];
        page_of(ranking, heap->items)->finalist = (uint32_t)taken.count;
        heap->items[0] = heap->items[--heap->count];
        sift_down(heap, 0);
    }
    const struct slice *payloads = gather_payloads(ranking, taken.count);
    for (size_t i = 0; i < taken.count; i++) {
        const struct passage_scores scores =
            score_passages(ranking->arena, ranking->question, ranking->worths,
                           payloads + i * ranking->question->forms.count);
        if (scores.count)
            add_passages(ranking, &taken.items[i], &scores);
        page_of(ranking, &taken.items[i])->finalist = 0;
    }
    return taken;
}
