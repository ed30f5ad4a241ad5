/* Holding lines back, and putting them in order. */
#include "term/rows.h"

#include <stdlib.h>

static void *copy_of(struct arena *arena, const void *items, size_t size)
{
    return size ? memcpy(arena_allocate(arena, size), items, size) : NULL;
}

static void hold(struct arena *arena, struct rows *rows, coordinate row, struct line line)
{
    const struct held_line held = {coordinate_max(row, 0), rows->count, line};
    *ARENA_PUSH(arena, rows) = held;
}

/* A line with `\v` in it is held in parts, each on the row where it ends up. */
void rows_add(struct arena *arena, struct rows *rows, const struct line *line)
{
    struct piece *pieces = copy_of(arena, line->pieces, line->piece_count * sizeof(*pieces));
    struct line part = *line;
    part.rules = copy_of(arena, line->rules, line->rule_count * sizeof(*line->rules));
    for (size_t i = 0; i < line->piece_count; i++)
        if (pieces[i].length && pieces[i].x + part.shift < 0)
            part.shift = -pieces[i].x;
    int32_t drop = 0;
    for (size_t start = 0, end = 0;; start = end, part.rule_count = 0) {
        for (; end < line->piece_count && (pieces[end].drop == drop || !pieces[end].length); end++)
            pieces[end].drop = 0;
        part.pieces = end > start ? &pieces[start] : NULL;
        part.piece_count = end - start;
        hold(arena, rows, rows->row + drop, part);
        if (end == line->piece_count)
            break;
        drop = pieces[end].drop;
    }
    rows->row++;
}

static int compare_lines(const void *first, const void *second)
{
    const struct held_line *left = first;
    const struct held_line *right = second;
    if (left->row != right->row)
        return left->row < right->row ? -1 : 1;
    return left->order < right->order ? -1 : 1;
}

void rows_sort(struct rows *rows)
{
    if (rows->count)
        qsort(rows->items, rows->count, sizeof(*rows->items), compare_lines);
}
