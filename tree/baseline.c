/* Telling scripts from small adjustments. */
#include "tree/baseline.h"

#include <stdlib.h>

/* Three tenths of an em is the least that pages use for a power: `x\v'-.3m'2\v'.3m'`. */
enum { LEAST_SHIFT = UNITS_PER_EN * 3 / 10, HALF_LINE = UNITS_PER_LINE / 2 };

static bool is_kern(const struct node *node)
{
    return node && node->kind == NODE_MOTION && node->variant == MOTION_RELATIVE &&
           node->amount < 0;
}

void baseline_follow(struct baseline *baseline, const struct node *motion)
{
    if (is_kern(motion))
        baseline->after_kern = motion->next;
    if (motion->variant != MOTION_VERTICAL)
        return;
    const bool is_kerned = baseline->after_kern == motion || is_kern(motion->next);
    baseline->drop = integer_clamp(baseline->drop + motion->amount, -UNITS_MOST, UNITS_MOST);
    const bool is_other_line =
        abs(motion->amount) >= UNITS_PER_LINE && baseline->drop == motion->amount;
    if (is_other_line || abs(baseline->drop) < (is_kerned ? HALF_LINE : LEAST_SHIFT))
        baseline->script = SCRIPT_NONE;
    else
        baseline->script = baseline->drop < 0 ? SCRIPT_RAISED : SCRIPT_LOWERED;
}
