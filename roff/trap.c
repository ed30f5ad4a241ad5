/* Traps: macros that run after so many lines, on certain lines, at a depth, or at the end. */
#include "roff/names.h"
#include "roff/output.h"
#include "roff/request.h"

void roff_request_it(struct roff *roff, int skips_continued)
{
    int lines = 0;
    /* Within a macro, the bare request is the usual way to remove the trap. */
    const bool needs_number = roff_has_argument(roff) || roff->frame->kind == FRAME_FILE;
    if (needs_number && !roff_read_number(roff, 0, &lines))
        roff_report(roff, MESSAGE_NUMBER_MISSING, roff->request_name);
    struct symbol *macro = roff_read_symbol(roff);
    roff->environment->trap =
        (struct input_trap){macro, macro ? integer_max(lines, 0) : 0, skips_continued};
}

void roff_count_line(struct roff *roff)
{
    struct input_trap *trap = &roff->environment->trap;
    if (trap->lines && !(roff->environment->was_interrupted && trap->skips_continued) &&
        !--trap->lines)
        roff_spring(roff, trap->macro);
}

void roff_request_trap(struct roff *roff, int kind)
{
    *(kind == TRAP_BLANK_LINE      ? &roff->blank_line_trap
      : kind == TRAP_LEADING_SPACE ? &roff->leading_space_trap
                                   : &roff->end_trap) = roff_read_symbol(roff);
}

static struct diversion *page(const struct roff *roff)
{
    struct diversion *diversion = roff->diversion;
    while (diversion->outer)
        diversion = diversion->outer;
    return diversion;
}

struct position_trap roff_next_trap(struct roff *roff, int depth)
{
    const struct diversion *diversion = roff->diversion;
    const bool has_bottom = roff->pages && !diversion->outer;
    struct position_trap next = {NULL, has_bottom ? roff->page_length : DEEPEST};
    roff_spend(roff, diversion->traps.count);
    for (size_t i = 0; i < diversion->traps.count; i++) {
        const struct position_trap *trap = &diversion->traps.items[i];
        const bool counts_from_bottom = trap->position < 0 && has_bottom;
        const int position = trap->position + (counts_from_bottom ? roff->page_length : 0);
        if (trap->macro && position > depth && position < next.position &&
            (position > 0 || !counts_from_bottom))
            next = (struct position_trap){trap->macro, position};
    }
    return next;
}

/*
 * The trap at `position`; or else an unused place in the list, where an earlier trap was removed.
 */
static struct position_trap *find_place(struct roff *roff, struct diversion *diversion,
                                        int position)
{
    struct position_trap *unused = NULL;
    roff_spend(roff, diversion->traps.count);
    for (size_t i = 0; i < diversion->traps.count; i++) {
        struct position_trap *trap = &diversion->traps.items[i];
        if (trap->macro && trap->position == position)
            return trap;
        if (!trap->macro && !unused)
            unused = trap;
    }
    return unused ? unused : ARENA_PUSH(roff->arena, &diversion->traps);
}

static bool read_position(struct roff *roff, int *position)
{
    if (!roff_read_number(roff, 'v', position))
        return false;
    *position =
        integer_steps(integer_clamp(*position, -DEEPEST, DEEPEST), UNITS_PER_LINE) * UNITS_PER_LINE;
    return true;
}

/* In a manual, a trap that is planted above the current position must not spring at once. */
static void skip_passed_traps(struct roff *roff, struct diversion *diversion, int position)
{
    if (!roff->pages && diversion == roff->diversion && position > 0 && position < DEEPEST / 2 &&
        !roff->line_filter.take)
        diversion->depth = roff_depth(roff);
}

void roff_request_wh(struct roff *roff, int in_diversion)
{
    struct diversion *diversion = in_diversion ? roff->diversion : page(roff);
    int position;
    if (in_diversion && !diversion->outer)
        return;
    if (in_diversion)
        diversion->traps.count = 0;
    if (!read_position(roff, &position))
        return;
    const struct position_trap trap = {roff_read_symbol(roff), position};
    *find_place(roff, diversion, position) = trap;
    skip_passed_traps(roff, diversion, position);
}

void roff_request_ch(struct roff *roff, int variant)
{
    struct diversion *diversion = page(roff);
    const struct symbol *macro = roff_read_symbol(roff);
    int position = 0;
    const bool stays = read_position(roff, &position);
    (void)variant;
    for (size_t i = 0; macro && i < diversion->traps.count && roff_spend(roff, 1); i++) {
        if (diversion->traps.items[i].macro == macro) {
            diversion->traps.items[i] = (struct position_trap){stays ? macro : NULL, position};
            skip_passed_traps(roff, diversion, position);
            return;
        }
    }
}

void roff_request_vpt(struct roff *roff, int variant)
{
    (void)variant;
    roff->ignores_position_traps = !roff_read_switch(roff);
}

/* A page that adds register .t to its depth means a bottom that a manual does not have. */
void roff_check_position_traps(struct roff *roff)
{
    const struct position_trap trap = roff_next_trap(roff, roff->diversion->depth);
    if (!trap.macro || trap.position >= DEEPEST / 2 || roff_depth(roff) < trap.position)
        return;
    roff->diversion->depth = trap.position;
    if (!roff->ignores_position_traps)
        roff_spring(roff, trap.macro);
}
