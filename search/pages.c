/*
 * From ranked pages to a list of hits. Pages come from the ranking in batches, the best first,
 * until enough have passed: those of the wanted sections, with the question's phrases, and neither
 * a translation nor a near copy of a page that is listed already.
 */
#include "base/printable.h"
#include "search/candidate.h"
#include "search/installed.h"
#include "search/synonyms.h"
#include "search/tally.h"
#include "search/weights.h"

#include <stdlib.h>

enum { SNIPPET_LENGTH = 150 };

struct search {
    struct arena *arena;
    const struct search_request *request;
    const struct search_sources *sources;
    const struct manpath *manpath;
    struct question *question;
    struct ranking *ranking;
    struct candidates chosen;
    struct map titles; /* Of all that have been chosen or folded. */
    bool is_out_of_memory;
};

static bool is_asked_for(const struct question *question, struct slice name)
{
    return slice_equal(name, question->text) ||
           (name.length < question->text.length && question->text.data[name.length] == ' ' &&
            slice_equal(name, slice_take(question->text, name.length)));
}

/* The name with which the question starts, if the page has it, and else its first. */
static bool choose_name(const struct search *search, struct slice names, struct record_name *chosen)
{
    bool has_name = false;
    for (struct record_name name; record_next_name(&names, &name) && name.section.length;) {
        if (manpath_wants_section(search->manpath, name.section) &&
            (!has_name || is_asked_for(search->question, name.name))) {
            *chosen = name;
            has_name = true;
        }
    }
    return has_name;
}

static struct candidates read_records(const struct search *search, const struct ranked_pages *pages)
{
    struct candidates batch = {ARENA_ARRAY(search->arena, struct candidate, pages->count), 0,
                               pages->count};
    for (size_t i = 0; i < pages->count; i++) {
        const struct search_source *source = &search->sources->items[pages->items[i].source];
        struct candidate candidate = {.ranked = pages->items[i]};
        const struct record *record = &candidate.record;
        if (!source->read_record(source->user, candidate.ranked.id, &candidate.record) ||
            !choose_name(search, record->names, &candidate.hit.name))
            continue;
        candidate.hit.description = record->description;
        candidate.hit.path =
            ARENA_JOIN(search->arena, slice_of(source->tree), SLICE("/"), record->path).data;
        candidate.hit.is_formatted =
            slice_starts_with(record->path, "cat") && slice_has(record->path, '/');
        batch.items[batch.count++] = candidate;
    }
    return batch;
}

static int compare_candidates(const void *first, const void *second)
{
    const struct candidate *left = first;
    const struct candidate *right = second;
    if (left->ranked.score != right->ranked.score)
        return left->ranked.score < right->ranked.score ? 1 : -1;
    if (left->ranked.source != right->ranked.source)
        return left->ranked.source < right->ranked.source ? -1 : 1;
    return strcmp(left->hit.path, right->hit.path);
}

/* To look for a program takes several system calls, so only those near the top are looked for. */
static void sort_batch(const struct search *search, struct candidates *batch)
{
    const size_t limit = search->request->limit;
    const size_t near_top = limit < batch->count / 2 ? 2 * limit + 1 : batch->count;
    qsort(batch->items, batch->count, sizeof(*batch->items), compare_candidates);
    for (size_t i = 0; i < near_top; i++)
        if (installed_lacks(batch->items[i].record.names))
            batch->items[i].ranked.score *= weights.not_installed;
    qsort(batch->items, near_top, sizeof(*batch->items), compare_candidates);
}

/*
 * Such as ls and dir, or a command and its preview: the same description, and mostly the same
 * words. That two pages both have hardly any words counts only if they are of one tool.
 */
static bool are_near_copies(const struct candidate *first, const struct candidate *second)
{
    const struct record *left = &first->record;
    const struct record *right = &second->record;
    if (!left->description.length || !slice_equal(left->description, right->description))
        return false;
    const bool is_one_tool =
        slice_equal(record_suite(first->hit.name.name), record_suite(second->hit.name.name));
    size_t same = 0;
    for (size_t i = 0; i < left->sketch.length && i < right->sketch.length; i++)
        same += left->sketch.data[i] == right->sketch.data[i] &&
                (is_one_tool || left->sketch.data[i] != TALLY_EMPTY_BIN);
    return (double)same >= weights.likeness * TALLY_SKETCH_SIZE;
}

static struct slice title_of(struct arena *arena, const struct record_name *name)
{
    return ARENA_JOIN(arena, name->name, SLICE("("), name->section,
                      name->architecture.length ? SLICE("/") : SLICE(""), name->architecture,
                      SLICE(")"));
}

/* Of copies that answer about as well, the one with the shortest name is likely the original. */
static void fold(struct arena *arena, struct candidate *listed, const struct candidate *copy)
{
    struct candidate folded = *copy;
    if (copy->hit.name.name.length < listed->hit.name.name.length &&
        copy->ranked.score >= weights.shorter_name * listed->ranked.score) {
        folded = *listed;
        *listed = *copy;
        listed->hit.similar = folded.hit.similar;
        listed->ranked.score = folded.ranked.score;
    }
    *ARENA_PUSH(arena, &listed->hit.similar) = title_of(arena, &folded.hit.name).data;
}

static void consider(struct search *search, const struct candidate *candidate)
{
    struct candidates *chosen = &search->chosen;
    if ((search->question->phrases.count && !candidate->has_phrases) ||
        !set_add(&search->titles, title_of(search->arena, &candidate->hit.name)))
        return;
    for (size_t i = 0; i < chosen->count; i++) {
        if (are_near_copies(&chosen->items[i], candidate)) {
            fold(search->arena, &chosen->items[i], candidate);
            return;
        }
    }
    if (chosen->count < search->request->limit)
        *ARENA_PUSH(search->arena, chosen) = *candidate;
}

static void choose_pages(struct search *search)
{
    const size_t limit = search->request->limit;
    size_t size = limit > (size_t)weights.finalists ? limit : (size_t)weights.finalists;
    search->titles = (struct map){.arena = search->arena};
    search->ranking =
        rank_pages(search->question, search->sources, search->request->is_being_typed);
    for (; search->chosen.count < limit && !search->is_out_of_memory; size += size / 2) {
        const struct ranked_pages pages = rank_take(search->ranking, size);
        if (!pages.count)
            break;
        struct candidates batch = read_records(search, &pages);
        sort_batch(search, &batch);
        if (search->question->phrases.count)
            search->is_out_of_memory = !candidates_reread(&batch, search->question);
        for (size_t i = 0; i < batch.count; i++)
            consider(search, &batch.items[i]);
    }
}

static void list_hits(struct search *search, struct search_result *result)
{
    if (search->is_out_of_memory || !candidates_reread(&search->chosen, search->question)) {
        result->problem = "out of memory";
        return;
    }
    for (size_t i = 0; i < search->chosen.count; i++) {
        struct candidate *candidate = &search->chosen.items[i];
        const struct record *record = &candidate->record;
        const struct search_source *source = &search->sources->items[candidate->ranked.source];
        const struct quote_context context = {search->question, rank_worths(search->ranking),
                                              source->stemmer};
        quote_trim(&candidate->hit.quote, &context,
                   printable_text(search->arena, record->description), SNIPPET_LENGTH);
        *ARENA_PUSH(search->arena, result) = candidate->hit;
        result->is_stale |= !source->is_unchanged(source->user, record);
    }
}

struct search_result search_pages(struct arena *arena, const struct search_request *request,
                                  const struct search_sources *sources,
                                  const struct manpath *manpath, const struct stemmer *english)
{
    struct search search = {arena, request, sources, manpath,
                            .question = question_parse(arena, request->question)};
    struct search_result result = {.question = search.question};
    synonyms_add(search.question, english);
    choose_pages(&search);
    if (!search.chosen.count && !search.is_out_of_memory &&
        question_drop_phrases(search.question)) {
        result.ignores_quotes = true;
        choose_pages(&search);
    }
    list_hits(&search, &result);
    return result;
}
