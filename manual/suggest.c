/* Guessing which page a misspelt name meant. */
#include "manual/lookup.h"

#include "base/ascii.h"
#include "base/integer.h"

#include <stdlib.h>

enum { MOST_SUGGESTIONS = 4, LONGEST_NAME = 80 };

/* A slip is a letter left out, doubled or swapped with the next: likelier than a wrong letter. */
enum { COST_SLIP = 2, COST_WRONG = 3 };

/* People mix up "-", "_" and ".", so git_commit is taken to equal git-commit. */
static char fold(char character)
{
    return (char)(character == '_' || character == '.' ? '-' : ascii_lower(character));
}

/*
 * The least cost of the edits that turn one name into the other (the Damerau-Levenshtein distance).
 * Cell j of row i holds it for the first i bytes of `typed` and the first j of `name`; only the
 * last three rows are kept. Neither name is longer than LONGEST_NAME.
 */
static int distance(struct slice typed, struct slice name)
{
    int rows[3][LONGEST_NAME + 1] = {{0}};
    for (size_t j = 0; j <= name.length; j++)
        rows[0][j] = (int)j * COST_SLIP;
    for (size_t i = 1; i <= typed.length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i - 1) % 3];
        const char letter = fold(typed.data[i - 1]);
        row[0] = (int)i * COST_WRONG;
        for (size_t j = 1; j <= name.length; j++) {
            const bool is_doubled = i > 1 && letter == fold(typed.data[i - 2]);
            row[j] = integer_min(above[j] + (is_doubled ? COST_SLIP : COST_WRONG),
                                 row[j - 1] + COST_SLIP);
            row[j] = integer_min(row[j], above[j - 1] +
                                             (letter == fold(name.data[j - 1]) ? 0 : COST_WRONG));
            if (i > 1 && j > 1 && letter == fold(name.data[j - 2]) &&
                fold(typed.data[i - 2]) == fold(name.data[j - 1]))
                row[j] = integer_min(row[j], rows[(i - 2) % 3][j - 2] + COST_SLIP);
        }
    }
    return rows[typed.length % 3][name.length];
}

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

static void add_guesses(struct lookup *lookup, const struct scan_pages *listing, struct slice name,
                        struct guesses *guesses)
{
    /* The shorter a name, the fewer edits turn it into some other page's. */
    const size_t edits = (size_t)(name.length >= 2) + (name.length >= 6);
    for (const struct scan_page *page = listing->items; page != listing->items + listing->count;
         page++) {
        if (page->name.length > name.length + edits || page->name.length + edits < name.length ||
            page->name.length > LONGEST_NAME)
            continue;
        const int cost = distance(name, page->name);
        if (cost <= (int)edits * COST_WRONG)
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
    for (size_t i = 0; i < lookup->manpath->trees.count && name.length <= LONGEST_NAME; i++)
        if (lookup_listing(lookup, i)->count)
            add_guesses(lookup, lookup_listing(lookup, i), name, &guesses);
    if (guesses.count)
        qsort(guesses.items, guesses.count, sizeof(*guesses.items), compare_guesses);
    for (size_t i = 0; i < guesses.count && titles.count < MOST_SUGGESTIONS; i++) {
        const struct guess *guess = &guesses.items[i];
        if (guess->distance >= guesses.items[0].distance + COST_SLIP)
            break;
        if (!i || strcmp(guess->title, guess[-1].title) != 0)
            *ARENA_PUSH(lookup->arena, &titles) = guess->title;
    }
    return titles;
}
