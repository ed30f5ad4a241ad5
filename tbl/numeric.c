/* Finding the point on which a number lines up with the others in its column. */
#include "base/ascii.h"
#include "tbl/state.h"
#include "tree/edit.h"
#include "tree/walk.h"

struct spot {
    struct node *text;
    size_t offset;
};

/*
 * The rules of tbl(1), in order: at the first `\&`, as in "12\&34"; at the last decimal point next
 * to a digit, as in "3.14"; after the last digit, as in "42 kg". Other entries have no such point.
 */
static struct spot find_spot(const struct node *cell, char decimal_point)
{
    struct spot point = {0};
    struct spot digit = {0};
    for (struct node *node = cell->child; node; node = node_following(node, cell)) {
        const struct slice text = node->kind == NODE_TEXT ? node->text : SLICE("");
        if (node->kind == NODE_TEXT && node->flags & NODE_AFTER_DUMMY &&
            !slice_starts_with(text, "-"))
            return (struct spot){node, 0};
        for (size_t i = 0; i < text.length; i++) {
            const bool is_by_digit = (i && ascii_is_digit(text.data[i - 1])) ||
                                     (i + 1 < text.length && ascii_is_digit(text.data[i + 1]));
            if (text.data[i] == decimal_point && is_by_digit)
                point = (struct spot){node, i};
            if (ascii_is_digit(text.data[i]))
                digit = (struct spot){node, i + 1};
        }
    }
    return point.text ? point : digit;
}

void tbl_mark_alignment(struct tbl *tbl, struct node *cell)
{
    const struct spot spot = find_spot(cell, tbl->open.decimal_point);
    if (!spot.text)
        return;
    node_split_text(tbl->flow->arena, spot.text, spot.offset);
    node_insert_after(
        spot.text, node_create(tbl->flow->arena, NODE_FIELD, FIELD_ALIGNMENT, spot.text->position));
}
