/* Reading the best pages again for their text: that costs less than to store the text of all. */
#include "base/pool.h"
#include "search/candidate.h"

struct worker {
    struct document document;
    struct arena quotes;
    const struct question *question;
    struct candidate *candidate;
    bool is_out_of_memory;
};

struct batch {
    struct candidates *candidates;
    struct worker *workers;
};

/* The first passage that has the phrase, trying `likely` first; or the number of passages. */
static size_t find_phrase(const struct extract *extract, struct slice phrase, size_t likely)
{
    const size_t count = extract->passages.count;
    if (likely < count && passage_has_phrase(&extract->passages.items[likely], phrase))
        return likely;
    size_t number = 0;
    while (number < count && !passage_has_phrase(&extract->passages.items[number], phrase))
        number++;
    return number;
}

static void take_extract(void *user, struct document *document, const struct extract *extract)
{
    struct worker *worker = user;
    struct candidate *candidate = worker->candidate;
    size_t passage = candidate->ranked.passage;
    for (size_t i = worker->question->phrases.count; i--;) {
        passage = find_phrase(extract, worker->question->phrases.items[i], passage);
        if (passage == extract->passages.count)
            return;
    }
    const struct anchors anchors = document->root ? anchors_collect(document) : (struct anchors){0};
    worker->quotes.failure = document->context.arena.failure;
    candidate->hit.quote = quote_passage(&worker->quotes, extract, &anchors, passage);
    candidate->has_phrases = true;
}

static void read_page(void *user, size_t number, size_t job)
{
    const struct batch *batch = user;
    struct worker *worker = &batch->workers[number];
    const struct search_hit *hit = &batch->candidates->items[job].hit;
    worker->candidate = &batch->candidates->items[job];
    if (worker->candidate->is_read)
        return;
    extract_file(&worker->document, &(struct extract_request){hit->path, hit->is_formatted,
                                                              take_extract, worker, NULL});
    worker->is_out_of_memory |= worker->document.context.is_out_of_memory;
}

static void keep_quote(struct arena *arena, struct quote *quote)
{
    const struct strings terms = quote->terms;
    *quote = (struct quote){.label = arena_copy(arena, quote->label),
                            .snippet = arena_copy(arena, quote->snippet),
                            .anchor = arena_copy(arena, quote->anchor)};
    for (size_t i = 0; i < terms.count; i++)
        strings_add(arena, &quote->terms, slice_of(terms.items[i]));
}

/*
 * Moves the quotes out of the workers' memory, which must be freed even if this runs out of its
 * own.
 */
static bool keep_quotes(struct arena *arena, struct candidates *candidates)
{
    jmp_buf failure;
    jmp_buf *const outer = arena->failure;
    arena->failure = &failure;
    if (setjmp(failure)) {
        arena->failure = outer;
        return false;
    }
    for (size_t i = 0; i < candidates->count; i++) {
        if (!candidates->items[i].is_read)
            keep_quote(arena, &candidates->items[i].hit.quote);
        candidates->items[i].is_read = true;
    }
    arena->failure = outer;
    return true;
}

bool candidates_reread(struct candidates *candidates, const struct question *question)
{
    const size_t count = pool_core_count();
    struct batch batch = {candidates, ARENA_ARRAY(question->arena, struct worker, count)};
    for (size_t i = 0; i < count; i++)
        batch.workers[i].question = question;
    pool_run(&(struct pool_jobs){candidates->count, count, &batch, read_page, NULL});
    bool is_done = keep_quotes(question->arena, candidates);
    for (struct worker *worker = batch.workers; worker < batch.workers + count; worker++) {
        is_done = is_done && !worker->is_out_of_memory;
        context_free(&worker->document.context);
        arena_free(&worker->quotes);
    }
    return is_done;
}
