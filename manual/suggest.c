/* Guessing which page a misspelt name meant. */
#include "manual/lookup.h"

#include "base/ascii.h"
#include "base/integer.h"
#include "base/spelling.h"

#include <stdlib.h>

enum { MOST_SUGGESTIONS = 4 };

struct guess {
    const char *title;
    int distance;
    size_t section_rank;
};

struct guesses {
    struct guess *items;
    size_t count, capacity;
};

static int compare_guesses(const void *first, const void *second)
{
    const struct guess *left = first;
    const struct guess *right = second;
    if (left->distance != right->distance)
        return left->distance - right->distance;
    if (left->section_rank != right->section_rank)
        return left->section_rank < right->section_rank ? -1 : 1;
    return strcmp(left->title, right->title);
}

static void add_guesses(struct lookup *lookup, size_t tree, struct slice name,
                        struct guesses *guesses)
{
    const struct scan_pages *listing = lookup_listing(lookup, tree);
    /* The shorter a name, the fewer edits turn it into some other page's. */
    const size_t edits = (size_t)(name.length >= 2) + (name.length >= 6);
    for (const struct scan_page *page = listing->items; page != listing->items + listing->count;
         page++) {
        if (page->name.length > name.length + edits || page->name.length + edits < name.length ||
            page->name.length > SPELLING_LONGEST)
            continue;
        const int cost = spelling_distance(name, page->name);
        if (cost <= (int)edits * SPELLING_WRONG && lookup_has_text(lookup, tree, page))
            *ARENA_PUSH(lookup->arena, guesses) =
                (struct guess){arena_format(lookup->arena, "%.*s(%.*s)", SLICE_PRINTF(page->name),
                                            SLICE_PRINTF(page->section))
                                   .data,
                               cost, manpath_section_rank(lookup->manpath, page->section)};
    }
}

struct strings lookup_suggest(struct lookup *lookup, struct slice name)
{
    struct guesses guesses = {0};
    struct strings titles = {0};
    for (size_t i = 0; i < lookup->manpath->trees.count && name.length <= SPELLING_LONGEST; i++)
        if (lookup_listing(lookup, i)->count)
            add_guesses(lookup, i, name, &guesses);
    if (guesses.count)
        qsort(guesses.items, guesses.count, sizeof(*guesses.items), compare_guesses);
    for (size_t i = 0; i < guesses.count && titles.count < MOST_SUGGESTIONS; i++) {
        const struct guess *guess = &guesses.items[i];
        if (guess->distance >= guesses.items[0].distance + SPELLING_SLIP)
            break;
        if (!i || strcmp(guess->title, guess[-1].title) != 0)
            *ARENA_PUSH(lookup->arena, &titles) = guess->title;
    }
    return titles;
}
