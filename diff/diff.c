/*
 * Pairing the parts of two editions.
 *
 * Parts that are equal and in the same order are paired first, as diff(1) pairs lines. Of the rest,
 * equal ones have moved. Entries then pair up by their terms, wherever they are, so `-a` and
 * `-a, --all` are one option, reworded. Last, a paragraph is paired with a removed one from the
 * same place that has many of its words. What is left over was added or removed.
 */
#include "diff/diff.h"

#include <stdlib.h>

enum { MOST_CANDIDATES = 24, LEAST_PERCENT_SHARED = 45 };

/* What is known of one new part. */
struct pairing {
    size_t old;       /* Or UNPAIRED. */
    bool is_in_order; /* It is equal to the old one, and has not moved. */
};

struct comparison {
    struct arena *arena;
    struct aligner aligner;
    const struct outline *old, *new;
    struct pairing *pairings;
    bool *is_taken;             /* For each old part. */
    struct sequence *old_words; /* Sorted, when first needed. */
    struct changes changes;
};

static void pair(struct comparison *comparison, size_t old, size_t new)
{
    comparison->pairings[new].old = old;
    comparison->is_taken[old] = true;
}

static struct slice whole_of(struct arena *arena, const struct part *part)
{
    return part->label.length ? ARENA_JOIN(arena, part->label, SLICE("\t"), part->text)
                              : part->text;
}

static struct sequence sequence_of(struct arena *arena, const struct outline *outline)
{
    struct sequence wholes = {0};
    for (size_t i = 0; i < outline->count; i++)
        *ARENA_PUSH(arena, &wholes) = whole_of(arena, &outline->items[i]);
    return wholes;
}

static void pair_in_order(struct comparison *comparison)
{
    const struct sequence old = sequence_of(comparison->arena, comparison->old);
    const struct sequence new = sequence_of(comparison->arena, comparison->new);
    const size_t *partners = align_sequences(&comparison->aligner, &old, &new);
    for (size_t i = 0; i < new.count; i++) {
        comparison->pairings[i] = (struct pairing){partners[i], partners[i] != UNPAIRED};
        if (partners[i] != UNPAIRED)
            comparison->is_taken[partners[i]] = true;
    }
}

/* From the surest sign that two parts are the same to the least sure. */
enum key_kind { KEY_WHOLE, KEY_LABEL_IN_SECTION, KEY_TERM_IN_SECTION, KEY_TERM, KEY_KIND_COUNT };

static size_t count_keys(const struct part *part, enum key_kind kind)
{
    if (kind == KEY_LABEL_IN_SECTION)
        return part->label.length > 0;
    return kind == KEY_WHOLE ? 1 : part->terms.count;
}

static struct slice key_of(struct arena *arena, const struct part *part, enum key_kind kind,
                           size_t number)
{
    enum { LONGEST_PLACE = 200 };
    if (kind == KEY_WHOLE)
        return whole_of(arena, part);
    struct slice places[] = {kind == KEY_TERM ? SLICE("") : part->section, part->within};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        if (places[i].length > LONGEST_PLACE)
            places[i].length = LONGEST_PLACE;
    return ARENA_JOIN(arena, places[0], SLICE("\t"), places[1], SLICE("\t"),
                      kind == KEY_LABEL_IN_SECTION ? part->label : part->terms.items[number]);
}

/* The old parts that have one key, in order. */
struct candidate {
    size_t old;
    struct candidate *next;
};

static struct map index_old_parts(const struct comparison *comparison, enum key_kind kind)
{
    struct arena *arena = comparison->arena;
    struct map index = {.arena = arena};
    for (size_t old = comparison->old->count; old--;) {
        const struct part *part = &comparison->old->items[old];
        for (size_t i = 0; !comparison->is_taken[old] && i < count_keys(part, kind); i++) {
            struct map_entry *entry = map_enter(&index, key_of(arena, part, kind, i));
            struct candidate *candidate = ARENA_NEW(arena, struct candidate);
            *candidate = (struct candidate){old, entry->value};
            entry->value = candidate;
        }
    }
    return index;
}

static void pair_by_key(struct comparison *comparison, enum key_kind kind)
{
    struct map index = index_old_parts(comparison, kind);
    for (size_t new = 0; index.count &&new < comparison->new->count; new ++) {
        const struct part *part = &comparison->new->items[new];
        for (size_t i = 0; comparison->pairings[new].old == UNPAIRED && i < count_keys(part, kind);
             i++) {
            struct map_entry *entry = map_enter(&index, key_of(comparison->arena, part, kind, i));
            struct candidate *candidate = entry->value;
            while (candidate && comparison->is_taken[candidate->old])
                candidate = candidate->next;
            entry->value = candidate;
            if (candidate)
                pair(comparison, candidate->old, new);
        }
    }
}

static int compare_words(const void *first, const void *second)
{
    const struct slice *left = first;
    const struct slice *right = second;
    if (left->length != right->length)
        return left->length < right->length ? -1 : 1;
    return memcmp(left->data, right->data, left->length);
}

static struct sequence sorted_words(struct arena *arena, const struct part *part)
{
    const struct sequence words = words_of(arena, part->text);
    if (words.count)
        qsort(words.items, words.count, sizeof(*words.items), compare_words);
    return words;
}

static size_t percent_shared(const struct sequence *left, const struct sequence *right)
{
    size_t shared = 0;
    if (left->count > 4 * right->count || right->count > 4 * left->count || !left->count)
        return 0;
    for (size_t i = 0, j = 0; i < left->count && j < right->count;) {
        const int order = compare_words(&left->items[i], &right->items[j]);
        shared += !order;
        i += order <= 0;
        j += order >= 0;
    }
    return 200 * shared / (left->count + right->count);
}

/* The old part from `first` up to `end` that is most like a new one, or UNPAIRED. */
static size_t find_likeness(struct comparison *comparison, const struct part *part, size_t first,
                            size_t end)
{
    const struct sequence words = sorted_words(comparison->arena, part);
    size_t best = UNPAIRED;
    size_t best_percent = LEAST_PERCENT_SHARED - 1;
    for (size_t old = first; old < end && old < first + MOST_CANDIDATES; old++) {
        if (comparison->is_taken[old] || comparison->old->items[old].kind != part->kind)
            continue;
        if (!comparison->old_words[old].count)
            comparison->old_words[old] =
                sorted_words(comparison->arena, &comparison->old->items[old]);
        const size_t percent = percent_shared(&comparison->old_words[old], &words);
        if (percent > best_percent) {
            best = old;
            best_percent = percent;
        }
    }
    return best;
}

static void add_change(struct comparison *comparison, const struct part *old,
                       const struct part *new)
{
    static const struct part nothing = {.label = {"", 0}, .text = {"", 0}};
    struct change change = {.kind = CHANGE_REWORDED, .part = new ? new : old};
    if (!old || !new)
        change.kind = old ? CHANGE_REMOVED : CHANGE_ADDED;
    else if (slice_equal(old->label, new->label) && slice_equal(old->text, new->text))
        change.kind = CHANGE_MOVED;
    old = old ? old : &nothing;
    new = new ? new : &nothing;
    change.label = words_compare(&comparison->aligner, old->label, new->label, false);
    change.text = words_compare(&comparison->aligner, old->text, new->text, true);
    *ARENA_PUSH(comparison->arena, &comparison->changes) = change;
}

/* Parts that lie between two that are paired in order. */
struct stretch {
    size_t old, old_end, new, new_end;
};

/* Two headings with the same text after them are one heading, whatever their words. */
static bool is_renamed_heading(const struct comparison *comparison, const struct part *part,
                               struct stretch stretch)
{
    return part->kind == PART_HEADING && part == &comparison->new->items[stretch.new_end - 1] &&
           comparison->old->items[stretch.old_end - 1].kind == PART_HEADING &&
           !comparison->is_taken[stretch.old_end - 1];
}

/* Two options with like words, such as "Sort by size" and "Sort by time", are still two options. */
static void pair_by_likeness(struct comparison *comparison, struct stretch stretch)
{
    for (size_t new = stretch.new; new < stretch.new_end &&stretch.old < stretch.old_end; new ++) {
        const struct part *part = &comparison->new->items[new];
        size_t old = comparison->pairings[new].old;
        if (old == UNPAIRED && is_renamed_heading(comparison, part, stretch))
            old = stretch.old_end - 1;
        else if (old == UNPAIRED && part->kind != PART_OPTION)
            old = find_likeness(comparison, part, stretch.old, stretch.old_end);
        if (old >= stretch.old && old < stretch.old_end) {
            pair(comparison, old, new);
            stretch.old = old + 1;
        }
    }
}

static void add_removals(struct comparison *comparison, struct stretch *stretch, size_t end)
{
    for (; stretch->old < end; stretch->old++)
        if (!comparison->is_taken[stretch->old])
            add_change(comparison, &comparison->old->items[stretch->old], NULL);
}

/* What was removed goes before what was added in its place. */
static void add_stretch(struct comparison *comparison, struct stretch stretch)
{
    pair_by_likeness(comparison, stretch);
    for (size_t new = stretch.new; new < stretch.new_end; new ++) {
        const size_t old = comparison->pairings[new].old;
        while (stretch.old < stretch.old_end && !comparison->is_taken[stretch.old])
            add_removals(comparison, &stretch, stretch.old + 1);
        if (old >= stretch.old && old < stretch.old_end)
            add_removals(comparison, &stretch, old + 1);
        add_change(comparison, old == UNPAIRED ? NULL : &comparison->old->items[old],
                   &comparison->new->items[new]);
    }
    add_removals(comparison, &stretch, stretch.old_end);
}

struct changes diff_compare(struct arena *arena, const struct outline *old,
                            const struct outline *new)
{
    struct comparison comparison = {.arena = arena,
                                    .aligner = {.arena = arena},
                                    .old = old,
                                    .new = new,
                                    .pairings = ARENA_ARRAY(arena, struct pairing, new->count + 1),
                                    .is_taken = ARENA_ARRAY(arena, bool, old->count + 1),
                                    .old_words =
                                        ARENA_ARRAY(arena, struct sequence, old->count + 1)};
    pair_in_order(&comparison);
    for (enum key_kind kind = KEY_WHOLE; kind < KEY_KIND_COUNT; kind++)
        pair_by_key(&comparison, kind);
    comparison.pairings[new->count] = (struct pairing){old->count, true};
    struct stretch stretch = {0};
    for (size_t i = 0; i <= new->count; i++) {
        if (!comparison.pairings[i].is_in_order)
            continue;
        stretch.old_end = comparison.pairings[i].old;
        stretch.new_end = i;
        add_stretch(&comparison, stretch);
        stretch = (struct stretch){.old = stretch.old_end + 1, .new = i + 1};
    }
    return comparison.changes;
}
