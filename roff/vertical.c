/* Requests that move down and up the page. */
#include "roff/page.h"
#include "roff/request.h"

void roff_request_sp(struct roff *roff, int variant)
{
    int amount = roff->environment->vertical_spacing.current;
    (void)variant;
    roff_announce(roff, CAUSE_SPACE_REQUEST);
    roff_request_breaks(roff);
    roff_read_number(roff, 'v', &amount);
    roff_space(roff, amount);
}

void roff_request_ns(struct roff *roff, int on)
{
    roff_set_no_space(roff, on);
}

struct line_spacing roff_line_spacing(const struct roff *roff)
{
    const struct environment *environment = roff->environment;
    const int pitch = roff_vertical(environment->vertical_spacing.current);
    const int64_t below = (int64_t)(environment->line_spacing.current - 1) * pitch +
                          environment->post_spacing.current;
    return (struct line_spacing){pitch, integer_clamp(below, 0, UNITS_MOST)};
}

/* With pages, the layout is not told: roff spaces each line as it places it. */
static void update_leading(struct roff *roff)
{
    if (roff->pages)
        return;
    const struct line_spacing spacing = roff_line_spacing(roff);
    struct settings *settings = roff_change_settings(roff);
    settings->leading_above = integer_max(spacing.above - UNITS_PER_LINE, 0);
    settings->leading_below = spacing.below;
}

void roff_request_ls(struct roff *roff, int variant)
{
    (void)variant;
    struct undoable *spacing = &roff->environment->line_spacing;
    roff_read_undoable(roff, spacing, 'u');
    spacing->current = integer_max(spacing->current, 1);
    update_leading(roff);
}

void roff_request_vs(struct roff *roff, int is_post_spacing)
{
    struct undoable *spacing =
        is_post_spacing ? &roff->environment->post_spacing : &roff->environment->vertical_spacing;
    roff_read_undoable(roff, spacing, 'p');
    spacing->current = roff_vertical(spacing->current);
    update_leading(roff);
}

void roff_request_mk(struct roff *roff, int variant)
{
    (void)variant;
    struct symbol *symbol = roff_read_symbol(roff);
    if (symbol)
        roff_set_register(roff, symbol, roff_depth(roff));
    else
        roff->diversion->mark = roff_depth(roff);
}

void roff_request_rt(struct roff *roff, int variant)
{
    (void)variant;
    const int depth = roff_depth(roff);
    int target = depth;
    if (!roff_read_change(roff, 'v', &target))
        target = roff->diversion->mark;
    if (target < 0 || target >= depth)
        return;
    if (roff_has_pages(roff))
        roff_move(roff, roff_vertical(target - depth));
    else
        roff_space(roff, target - depth);
}
