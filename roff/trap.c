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

/* Removes the traps at `position`, and those that call `macro`. */
static void remove_traps(struct roff *roff, struct diversion *diversion, int position,
                         const struct symbol *macro)
{
    for (struct position_trap **link = &diversion->traps; *link && roff_spend(roff, 1);) {
        if ((*link)->position == position || (*link)->macro == macro)
            *link = (*link)->next;
        else
            link = &(*link)->next;
    }
}

/*
 * The list is in order of depth, and holds only traps that can still spring: there is no going
 * back up for one, and a continuous page has no bottom to measure from.
 */
static void plant_trap(struct roff *roff, struct diversion *diversion, int position,
                       struct symbol *macro)
{
    /* Pages that add register .t to their depth mean that bottom too. */
    if (!macro || position <= 0 || position >= UNITS_MOST / 2 ||
        (diversion == roff->diversion && position <= roff_depth(roff)))
        return;
    struct position_trap **link = &diversion->traps;
    while (*link && (*link)->position < position)
        link = &(*link)->next;
    struct position_trap *trap = ARENA_NEW(roff->arena, struct position_trap);
    *trap = (struct position_trap){*link, macro, position};
    *link = trap;
}

void roff_request_wh(struct roff *roff, int in_diversion)
{
    struct diversion *diversion = in_diversion ? roff->diversion : page(roff);
    int position;
    if (in_diversion && !diversion->outer)
        return;
    if (in_diversion)
        diversion->traps = NULL;
    if (!roff_read_number(roff, 'v', &position))
        return;
    remove_traps(roff, diversion, roff_vertical(position), NULL);
    plant_trap(roff, diversion, roff_vertical(position), roff_read_symbol(roff));
}

void roff_request_ch(struct roff *roff, int variant)
{
    int position;
    (void)variant;
    struct symbol *macro = roff_read_symbol(roff);
    remove_traps(roff, page(roff), 0, macro);
    if (roff_read_number(roff, 'v', &position))
        plant_trap(roff, page(roff), roff_vertical(position), macro);
}

void roff_request_vpt(struct roff *roff, int variant)
{
    (void)variant;
    roff->ignores_position_traps = !roff_read_switch(roff);
}

void roff_check_position_traps(struct roff *roff)
{
    const struct position_trap *trap = roff->diversion->traps;
    if (roff_depth(roff) < trap->position)
        return;
    roff->diversion->traps = trap->next;
    if (!roff->ignores_position_traps)
        roff_spring(roff, trap->macro);
}
