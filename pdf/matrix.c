/* The tall parts of equations: piles, matrices, and the brackets that grow round them. */
#include "pdf/formula.h"

/* Square brackets and bars are drawn, which keeps their lines thin at any height. */
static bool draw_bracket(struct setter setter, struct formula *box, struct slice text,
                         coordinate reach)
{
    if (!formula_is_among(text, SLICE("[]⌈⌉⌊⌋|")))
        return false;
    const bool opens = formula_is_among(text, SLICE("[⌈⌊"));
    const coordinate left = box->extent.width + part(setter, 10);
    const coordinate right = left + (slice_is(text, "|") ? 0 : part(setter, 22));
    const coordinate stem = opens ? left : right;
    const coordinate tip = opens ? right : left;
    const coordinate top = part(setter, AXIS) + reach;
    const coordinate bottom = part(setter, AXIS) - reach;
    const struct point points[] = {{formula_is_among(text, SLICE("⌊⌋")) ? stem : tip, top},
                                   {stem, top},
                                   {stem, bottom},
                                   {formula_is_among(text, SLICE("⌈⌉")) ? stem : tip, bottom}};
    formula_stroke(setter, box, points, COUNT_OF(points));
    box->extent.width = right + part(setter, 10);
    return true;
}

/*
 * Adds a bracket that extends `reach` above and below the axis, by stretching the font's glyph.
 * Unstretched, that has its middle 0.25 em above the baseline, and extends 0.43 em each way.
 */
static void add_bracket(struct setter setter, struct formula *box, struct slice text,
                        coordinate reach)
{
    if (!text.length || draw_bracket(setter, box, text, reach))
        return;
    const coordinate axis = part(setter, AXIS);
    if (reach > part(setter, 80))
        setter.size = part(setter, 130);
    struct formula bracket = formula_of_text(setter, text, FONT_ROMAN);
    const coordinate tallness = reach * 100 / part(setter, 43);
    const coordinate middle = part(setter, 25) * tallness / 100;
    bracket.marks->lettering.tallness = tallness;
    bracket.extent = (struct extent){bracket.extent.width, middle + reach, reach - middle};
    formula_place(setter, box, bracket, box->extent.width, axis - middle);
}

struct formula matrix_set_fence(struct setter setter, const struct math *math)
{
    const struct formula inner = math_set_part(setter, math->child);
    const coordinate axis = part(setter, AXIS);
    const coordinate reach =
        coordinate_max(coordinate_max(inner.extent.ascent - axis, inner.extent.descent + axis),
                       part(setter, 40)) +
        part(setter, 5);
    struct formula box = {0};
    add_bracket(setter, &box, math->text, reach);
    formula_place(setter, &box, inner, box.extent.width, 0);
    add_bracket(setter, &box, math->closing, reach);
    return box;
}

/* The cells of a matrix, column by column, and the height of each row. A pile is one column. */
struct cells {
    struct {
        struct formula *items;
        size_t count, capacity;
    } boxes;
    struct {
        struct extent *items;
        size_t count, capacity;
    } rows;
};

static void set_column(struct setter setter, struct cells *cells, const struct math *pile)
{
    size_t row = 0;
    for (const struct math *item = pile->child; item; item = item->next, row++) {
        const struct formula box = math_set_part(setter, item);
        *ARENA_PUSH(&setter.context->arena, &cells->boxes) = box;
        if (row == cells->rows.count)
            *ARENA_PUSH(&setter.context->arena, &cells->rows) =
                (struct extent){0, part(setter, 70), part(setter, 21)};
        struct extent *extent = &cells->rows.items[row];
        extent->ascent = coordinate_max(extent->ascent, box.extent.ascent);
        extent->descent = coordinate_max(extent->descent, box.extent.descent);
    }
}

/* Returns the cells that follow those of the column. */
static const struct formula *place_column(struct setter setter, struct formula *box,
                                          const struct math *pile, const struct formula *cells,
                                          const struct extent *rows)
{
    const coordinate left = box->extent.width + (box->marks ? setter.size : part(setter, THIN));
    coordinate width = 0;
    coordinate y = 0;
    size_t count = 0;
    for (const struct math *item = pile->child; item; item = item->next)
        width = coordinate_max(width, cells[count++].extent.width);
    for (size_t i = 0; i < count; i++) {
        const coordinate room = width - cells[i].extent.width;
        const coordinate x = pile->alignment == ALIGN_LEFT    ? 0
                             : pile->alignment == ALIGN_RIGHT ? room
                                                              : room / 2;
        formula_place(setter, box, cells[i], left + x, y - rows[i].ascent);
        y -= rows[i].ascent + rows[i].descent + part(setter, THICK);
    }
    return cells + count;
}

/* Two passes: the first sets each cell and finds the heights of rows, the second places them. */
struct formula matrix_set(struct setter setter, const struct math *math)
{
    const struct math *first = math->kind == MATH_PILE ? math : math->child;
    const struct math *end = math->kind == MATH_PILE ? math->next : NULL;
    struct cells cells = {0};
    struct formula grid = {0};
    struct formula box = {0};
    for (const struct math *pile = first; pile != end; pile = pile->next)
        set_column(setter, &cells, pile);
    const struct formula *rest = cells.boxes.items;
    for (const struct math *pile = first; rest && pile != end; pile = pile->next)
        rest = place_column(setter, &grid, pile, rest, cells.rows.items);
    formula_place(setter, &box, grid, 0, part(setter, AXIS) + grid.extent.descent / 2);
    box.extent.width += part(setter, THIN);
    return box;
}
