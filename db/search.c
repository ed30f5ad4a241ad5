/* Gathering the pages that have any word of a question, ranking them, and quoting the best. */
#include "db/search.h"

#include "base/pool.h"
#include "manual/stamp.h"
#include "search/rank.h"

#include <stdlib.h>

struct candidate {
    struct record record;
    const rank_places *places;
    size_t tree;
    double score;
};

struct search {
    const struct consult_scope *scope;
    const struct question *question;
    struct {
        struct candidate **items;
        size_t count, capacity;
    } candidates;
    struct rank_totals totals;

    /* The tree being read, and what the earlier ones gave. */
    size_t tree, earlier_count;
    struct rank_totals earlier_totals;

    struct search_result result;
    double weights[QUESTION_WORDS];
    struct document *documents; /* For each worker. */
    _Atomic bool is_out_of_memory;
};

/* Returns a row of places for each id. */
static rank_places *read_places(const struct search *search, struct index *index)
{
    const struct question *question = search->question;
    rank_places *places = ARENA_ARRAY(search->scope->arena, rank_places,
                                      ((size_t)index->state.last_id + 1) * question->word_count);
    for (size_t i = 0; i < question->stem_count; i++) {
        struct index_cursor cursor = index_places(index, question->stems[i].text);
        int64_t id;
        for (enum tally_column column; index_next_place(&cursor, &id, &column);) {
            rank_places *row = places + (size_t)id * question->word_count;
            row[question->stems[i].first] |= (rank_places)(1U << column);
            row[question->stems[i].last] |= (rank_places)(1U << column);
        }
    }
    return places;
}

static bool read_index(void *user, struct index *index)
{
    struct search *search = user;
    struct arena *arena = search->scope->arena;
    const size_t words = search->question->word_count;
    const rank_places *places = read_places(search, index);
    search->candidates.count = search->earlier_count;
    search->totals = search->earlier_totals;
    struct index_cursor cursor = index_records(index, false);
    for (struct record record; index_next_record(&cursor, &record);) {
        const rank_places *row = places + (size_t)record.id * words;
        bool has_any = false;
        for (size_t i = 0; i < words; i++) {
            search->totals.pages_with[i] += row[i] != 0;
            has_any = has_any || row[i];
        }
        search->totals.pages++;
        search->totals.length += (double)record.length;
        if (!has_any)
            continue;
        record.names = arena_copy(arena, record.names);
        record.description = arena_copy(arena, record.description);
        record.path = arena_copy(arena, record.path);
        struct candidate *candidate = ARENA_NEW(arena, struct candidate);
        *candidate = (struct candidate){record, row, search->tree, 0};
        /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
        *ARENA_PUSH(arena, &search->candidates) = candidate;
    }
    return true;
}

static void read_trees(struct search *search, bool is_thorough)
{
    const struct strings *trees = &search->scope->manpath->trees;
    for (search->tree = 0; search->tree < trees->count; search->tree++) {
        search->earlier_count = search->candidates.count;
        search->earlier_totals = search->totals;
        const char *problem =
            consult_tree(search->scope, &(struct consult_request){trees->items[search->tree], true,
                                                                  is_thorough, read_index, search});
        if (problem)
            search->result.problem = problem;
    }
}

static int compare_candidates(const void *first, const void *second)
{
    const struct candidate *left = *(const struct candidate *const *)first;
    const struct candidate *right = *(const struct candidate *const *)second;
    if (left->score != right->score)
        return left->score < right->score ? 1 : -1;
    if (left->tree != right->tree)
        return left->tree < right->tree ? -1 : 1;
    return strcmp(left->record.path.data, right->record.path.data);
}

static void rank_candidates(struct search *search)
{
    const size_t count = search->candidates.count;
    for (size_t i = 0; i < count; i++) {
        struct candidate *candidate = search->candidates.items[i];
        candidate->score =
            rank_page(search->question, &search->totals, &candidate->record, candidate->places);
    }
    if (count)
        qsort(search->candidates.items, count, sizeof(struct candidate *), compare_candidates);
}

/* The name that was asked for, if the page has it, and else its first. */
static bool choose_name(const struct search *search, struct slice names, struct record_name *chosen)
{
    bool has_name = false;
    for (struct record_name name; record_next_name(&names, &name) && name.section.length;) {
        if (manpath_wants_section(search->scope->manpath, name.section) &&
            (!has_name || slice_equal(name.name, search->question->text))) {
            *chosen = name;
            has_name = true;
        }
    }
    return has_name;
}

/* Of a page and its translation, the better is listed. Returns whether the files are unchanged. */
static bool choose_hits(struct search *search, size_t limit)
{
    struct arena *arena = search->scope->arena;
    rank_candidates(search);
    struct map listed = {.arena = arena};
    bool is_current = true;
    for (size_t i = 0; i < search->candidates.count && search->result.count < limit; i++) {
        const struct candidate *candidate = search->candidates.items[i];
        const struct record *record = &candidate->record;
        const char *tree = search->scope->manpath->trees.items[candidate->tree];
        struct search_hit hit = {.description = record->description};
        if (!choose_name(search, record->names, &hit.name) ||
            !set_add(&listed,
                     arena_format(arena, "%.*s/%.*s.%.*s", SLICE_PRINTF(hit.name.architecture),
                                  SLICE_PRINTF(hit.name.name), SLICE_PRINTF(hit.name.section))))
            continue;
        hit.path = arena_format(arena, "%s/%s", tree, record->path.data).data;
        hit.is_formatted = slice_starts_with(record->path, "cat") && slice_has(record->path, '/');
        *ARENA_PUSH(arena, &search->result) = hit;
        is_current = is_current && stamp_of_path(tree, record->path) == record->file_stamp;
    }
    return is_current;
}

struct quotation {
    const struct search *search;
    struct snippet *snippet;
};

static void take_text(void *user, struct document *document, const struct extract *extract)
{
    const struct quotation *quotation = user;
    (void)document;
    snippet_choose(quotation->search->question, quotation->search->weights, extract->text,
                   quotation->snippet);
}

/* To read a few pages again costs less than to store the text of all. */
static void quote_page(void *user, size_t worker, size_t job)
{
    struct search *search = user;
    struct document *document = &search->documents[worker];
    struct search_hit *hit = &search->result.items[job];
    struct quotation quotation = {search, &hit->snippet};
    extract_file(document, &(struct extract_request){hit->path, hit->is_formatted, false, take_text,
                                                     &quotation});
    if (document->context.is_out_of_memory)
        search->is_out_of_memory = true;
}

static void quote_pages(struct search *search)
{
    const size_t workers = pool_core_count();
    for (size_t i = 0; i < search->question->word_count; i++)
        search->weights[i] = rank_weight(&search->totals, i);
    search->documents = ARENA_ARRAY(search->scope->arena, struct document, workers);
    pool_run(&(struct pool_jobs){search->result.count, workers, search, quote_page, NULL});
    for (size_t i = 0; i < workers; i++)
        context_free(&search->documents[i].context);
    if (search->is_out_of_memory)
        search->result.problem = "out of memory";
}

struct search_result search_pages(const struct consult_scope *scope,
                                  const struct question *question, size_t limit)
{
    struct search search = {.scope = scope, .question = question};
    if (!question->word_count)
        return search.result;
    read_trees(&search, false);
    if (!choose_hits(&search, limit) || (!search.result.count && !search.result.problem)) {
        search = (struct search){.scope = scope, .question = question};
        read_trees(&search, true);
        choose_hits(&search, limit);
    }
    quote_pages(&search);
    return search.result;
}
