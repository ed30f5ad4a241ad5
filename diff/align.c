/*
 * The longest common subsequence, by the method of E. W. Myers (1986).
 *
 * Picture a grid with the old items along x and the new along y. A step right removes an item, a
 * step down adds one, and a diagonal step, possible where the two are equal, is free. Round d
 * finds how far d paid steps can get along each of the d + 1 diagonals that they can end on. The
 * first round to reach the far corner has the fewest edits, and the rounds before it show the way
 * back. So the time grows with the number of edits, and editions of a page have few.
 */
#include "diff/align.h"

/* The memory is half the square of the first. The second bounds the time for a whole page. */
enum { MOST_EDITS = 2048, MOST_WORK = 1 << 26 };

struct grid {
    const struct slice *old, *new;
    size_t width, height;
};

/* Where the path of round `edits` that has `removals` steps right was, before its free steps. */
struct step {
    size_t x;
    bool is_removal;
};

/* The x that each path of a round has reached, by its number of removals. */
static const size_t *round_of(const struct aligner *aligner, size_t edits)
{
    return aligner->reach.items + edits * (edits + 1) / 2;
}

static struct step last_step(const struct aligner *aligner, size_t edits, size_t removals)
{
    if (!edits)
        return (struct step){0, false};
    const size_t *before = round_of(aligner, edits - 1);
    if (removals == edits || (removals && before[removals - 1] >= before[removals]))
        return (struct step){before[removals - 1] + 1, true};
    return (struct step){before[removals], false};
}

static size_t y_of(size_t x, size_t edits, size_t removals)
{
    return x - removals + (edits - removals);
}

static void trace_back(const struct aligner *aligner, size_t edits, size_t removals, size_t offset,
                       size_t *partners)
{
    do {
        const struct step step = last_step(aligner, edits, removals);
        for (size_t x = step.x; x < round_of(aligner, edits)[removals]; x++)
            partners[offset + y_of(x, edits, removals)] = offset + x;
        removals -= step.is_removal;
    } while (edits--);
}

static void search(struct aligner *aligner, const struct grid *grid, size_t offset,
                   size_t *partners)
{
    aligner->reach.count = 0;
    for (size_t edits = 0; edits <= MOST_EDITS && aligner->work < MOST_WORK; edits++) {
        for (size_t removals = 0; removals <= edits; removals++) {
            size_t x = last_step(aligner, edits, removals).x;
            size_t y = y_of(x, edits, removals);
            for (aligner->work++;
                 x < grid->width && y < grid->height && slice_equal(grid->old[x], grid->new[y]);
                 x++, y++)
                aligner->work++;
            *ARENA_PUSH(aligner->arena, &aligner->reach) = x;
            if (x >= grid->width && y >= grid->height) {
                trace_back(aligner, edits, removals, offset, partners);
                return;
            }
        }
    }
}

size_t *align_sequences(struct aligner *aligner, const struct sequence *old,
                        const struct sequence *new)
{
    size_t *partners = ARENA_ARRAY(aligner->arena, size_t, new->count + 1);
    size_t start = 0;
    size_t old_end = old->count;
    size_t new_end = new->count;
    for (size_t i = 0; i < new->count; i++)
        partners[i] = UNPAIRED;
    for (; start < old_end && start < new_end && slice_equal(old->items[start], new->items[start]);
         start++)
        partners[start] = start;
    while (start < old_end && start < new_end &&
           slice_equal(old->items[old_end - 1], new->items[new_end - 1]))
        partners[--new_end] = --old_end;
    if (start < old_end && start < new_end)
        search(aligner,
               &(struct grid){old->items + start, new->items + start, old_end - start,
                              new_end - start},
               start, partners);
    return partners;
}
