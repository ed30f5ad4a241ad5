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
    size_t older;     /* Or UNPAIRED. */
    bool is_in_order; /* It is equal to the old one, and has not moved. */
};

struct comparison {
    struct arena *arena;
    struct aligner aligner;
    const struct outline *older, *newer;
    struct pairing *pairings;
    bool *is_taken;             /* For each old part. */
    struct sequence *old_words; /* Sorted, when first needed. */
    struct changes changes;
};

static void pair(struct comparison *comparison, size_t older, size_t newer)
{
    comparison->pairings[newer].older = older;
    comparison->is_taken[older] = true;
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
    const struct sequence older = sequence_of(comparison->arena, comparison->older);
    const struct sequence newer = sequence_of(comparison->arena, comparison->newer);
    const size_t *partners = align_sequences(&comparison->aligner, &older, &newer);
    for (size_t i = 0; i < newer.count; i++) {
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
    size_t older;
    struct candidate *next;
};

static struct map index_old_parts(const struct comparison *comparison, enum key_kind kind)
{
    struct arena *arena = comparison->arena;
    struct map index = {.arena = arena};
    for (size_t older = comparison->older->count; older--;) {
        const struct part *part = &comparison->older->items[older];
        for (size_t i = 0; !comparison->is_taken[older] && i < count_keys(part, kind); i++) {
            struct map_entry *entry = map_enter(&index, key_of(arena, part, kind, i));
            struct candidate *candidate = ARENA_NEW(arena, struct candidate);
            *candidate = (struct candidate){older, entry->value};
            entry->value = candidate;
        }
    }
    return index;
}

static void pair_by_key(struct comparison *comparison, enum key_kind kind)
{
    struct map index = index_old_parts(comparison, kind);
    for (size_t newer = 0; index.count && newer < comparison->newer->count; newer++) {
        const struct part *part = &comparison->newer->items[newer];
        for (size_t i = 0;
             comparison->pairings[newer].older == UNPAIRED && i < count_keys(part, kind); i++) {
            struct map_entry *entry = map_enter(&index, key_of(comparison->arena, part, kind, i));
            struct candidate *candidate = entry->value;
            while (candidate && comparison->is_taken[candidate->older])
                candidate = candidate->next;
            entry->value = candidate;
            if (candidate)
                pair(comparison, candidate->older, newer);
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
    for (size_t older = first; older < end && older < first + MOST_CANDIDATES; older++) {
        if (comparison->is_taken[older] || comparison->older->items[older].kind != part->kind)
            continue;
        if (!comparison->old_words[older].count)
            comparison->old_words[older] =
                sorted_words(comparison->arena, &comparison->older->items[older]);
        const size_t percent = percent_shared(&comparison->old_words[older], &words);
        if (percent > best_percent) {
            best = older;
            best_percent = percent;
        }
    }
    return best;
}

static void add_change(struct comparison *comparison, const struct part *older,
                       const struct part *newer)
{
    static const struct part nothing = {.label = {"", 0}, .text = {"", 0}};
    struct change change = {.kind = CHANGE_REWORDED, .part = newer ? newer : older};
    if (!older || !newer)
        change.kind = older ? CHANGE_REMOVED : CHANGE_ADDED;
    else if (slice_equal(older->label, newer->label) && slice_equal(older->text, newer->text))
        change.kind = CHANGE_MOVED;
    older = older ? older : &nothing;
    newer = newer ? newer : &nothing;
    change.label = words_compare(&comparison->aligner, older->label, newer->label, false);
    change.text = words_compare(&comparison->aligner, older->text, newer->text, true);
    *ARENA_PUSH(comparison->arena, &comparison->changes) = change;
}

/* Parts that lie between two that are paired in order. */
struct stretch {
    size_t older, old_end, newer, new_end;
};

/* Two headings with the same text after them are one heading, whatever their words. */
static bool is_renamed_heading(const struct comparison *comparison, const struct part *part,
                               struct stretch stretch)
{
    return part->kind == PART_HEADING && part == &comparison->newer->items[stretch.new_end - 1] &&
           comparison->older->items[stretch.old_end - 1].kind == PART_HEADING &&
           !comparison->is_taken[stretch.old_end - 1];
}

/* Two options with like words, such as "Sort by size" and "Sort by time", are still two options. */
static void pair_by_likeness(struct comparison *comparison, struct stretch stretch)
{
    for (size_t newer = stretch.newer; newer < stretch.new_end && stretch.older < stretch.old_end;
         newer++) {
        const struct part *part = &comparison->newer->items[newer];
        size_t older = comparison->pairings[newer].older;
        if (older == UNPAIRED && is_renamed_heading(comparison, part, stretch))
            older = stretch.old_end - 1;
        else if (older == UNPAIRED && part->kind != PART_OPTION)
            older = find_likeness(comparison, part, stretch.older, stretch.old_end);
        if (older >= stretch.older && older < stretch.old_end) {
            pair(comparison, older, newer);
            stretch.older = older + 1;
        }
    }
}

static void add_removals(struct comparison *comparison, struct stretch *stretch, size_t end)
{
    for (; stretch->older < end; stretch->older++)
        if (!comparison->is_taken[stretch->older])
            add_change(comparison, &comparison->older->items[stretch->older], NULL);
}

/* What was removed goes before what was added in its place. */
static void add_stretch(struct comparison *comparison, struct stretch stretch)
{
    pair_by_likeness(comparison, stretch);
    for (size_t newer = stretch.newer; newer < stretch.new_end; newer++) {
        const size_t older = comparison->pairings[newer].older;
        while (stretch.older < stretch.old_end && !comparison->is_taken[stretch.older])
            add_removals(comparison, &stretch, stretch.older + 1);
        if (older >= stretch.older && older < stretch.old_end)
            add_removals(comparison, &stretch, older + 1);
        add_change(comparison, older == UNPAIRED ? NULL : &comparison->older->items[older],
                   &comparison->newer->items[newer]);
    }
    add_removals(comparison, &stretch, stretch.old_end);
}

struct changes diff_compare(struct arena *arena, const struct outline *older,
                            const struct outline *newer)
{
    struct comparison comparison = {
        .arena = arena,
        .aligner = {.arena = arena},
        .older = older,
        .newer = newer,
        .pairings = ARENA_ARRAY(arena, struct pairing, newer->count + 1),
        .is_taken = ARENA_ARRAY(arena, bool, older->count + 1),
        .old_words = ARENA_ARRAY(arena, struct sequence, older->count + 1)};
    pair_in_order(&comparison);
    for (enum key_kind kind = KEY_WHOLE; kind < KEY_KIND_COUNT; kind++)
        pair_by_key(&comparison, kind);
    comparison.pairings[newer->count] = (struct pairing){older->count, true};
    struct stretch stretch = {0};
    for (size_t i = 0; i <= newer->count; i++) {
        if (!comparison.pairings[i].is_in_order)
            continue;
        stretch.old_end = comparison.pairings[i].older;
        stretch.new_end = i;
        add_stretch(&comparison, stretch);
        stretch = (struct stretch){.older = stretch.old_end + 1, .newer = i + 1};
    }
    return comparison.changes;
}
