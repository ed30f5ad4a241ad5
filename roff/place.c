/* Placing finished lines and blank space, and springing the traps that they reach. */
#include "roff/page.h"

static void enqueue(void *consumer, const struct token *token)
{
    struct roff *roff = consumer;
    if (roff_spend(roff, sizeof(*token) / 4))
        *ARENA_PUSH(roff->arena, &roff->pages->queue) = *token;
}

/* With `.vpt 0`, not even the bottom of the page has any effect. */
static bool reaches_bottom(const struct roff *roff, int position)
{
    return !roff->diversion->outer && !roff->ignores_position_traps &&
           position >= roff->page_length;
}

static struct position_trap trap_before(struct roff *roff, int position)
{
    const struct position_trap trap = roff_next_trap(roff, roff->diversion->depth);
    const bool is_reached = !roff->ignores_position_traps && trap.position <= position;
    return is_reached ? trap : (struct position_trap){0};
}

static void descend(struct roff *roff, int distance)
{
    struct diversion *diversion = roff->diversion;
    const int target = integer_clamp((int64_t)diversion->depth + distance, 0, DEEPEST);
    const struct position_trap trap = trap_before(roff, target);
    if (trap.macro) {
        diversion->depth = trap.position;
        roff->pages->truncated = target - trap.position;
        roff->pages->sprung = trap.macro;
    } else if (distance >= 0 && reaches_bottom(roff, target)) {
        roff_begin_page(roff);
    } else {
        diversion->depth = target;
    }
}

void roff_move(struct roff *roff, int distance)
{
    struct pages *pages = roff->pages;
    const struct diversion *diversion = roff->diversion;
    roff_begin_first_page(roff);
    if (pages->sprung || pages->ending == ENDING_DONE) {
        pages->truncated = integer_clamp((int64_t)pages->truncated + distance, -DEEPEST, DEEPEST);
        return;
    }
    const int start = diversion->depth;
    descend(roff, distance);
    if (diversion->outer) {
        roff_record(roff,
                    &(struct token){.kind = TOKEN_VERTICAL, .amount = diversion->depth - start});
        roff_record(roff, &(struct token){.kind = TOKEN_LINE_END});
    }
}

static struct line_spacing take_spacing(struct roff *roff)
{
    struct pages *pages = roff->pages;
    const bool is_replayed = pages->has_replayed_spacing;
    pages->has_replayed_spacing = false;
    return is_replayed ? pages->replayed_spacing : roff_line_spacing(roff);
}

static void divert_line(struct roff *roff, const struct token *first, const struct token *end,
                        struct line_spacing spacing)
{
    roff_record(roff, &(struct token){
                          .kind = TOKEN_SPACING, .size = spacing.above, .amount = spacing.below});
    for (const struct token *token = first; token <= end; token++)
        roff_record(roff, token);
}

/* `end` is the line's last token, which has its width. */
static void place_line(struct roff *roff, const struct token *first, const struct token *end)
{
    struct pages *pages = roff->pages;
    struct diversion *diversion = roff->diversion;
    const struct line_spacing spacing = take_spacing(roff);
    const int bottom = integer_min(diversion->depth + integer_max(spacing.above, 0), DEEPEST);
    const struct position_trap trap = trap_before(roff, bottom);
    diversion->depth = bottom;
    diversion->high_water = integer_max(diversion->high_water, bottom);
    diversion->widest = integer_max(diversion->widest, end->amount);
    diversion->no_space = false;
    if (diversion->outer)
        divert_line(roff, first, end, spacing);
    else
        roff->host->put_line(roff->host_data,
                             &(struct roff_line){
                                 .tokens = first,
                                 .count = (size_t)(end - first),
                                 .ending = (enum line_fill)end->variant,
                                 .row = pages->top + integer_max(bottom / UNITS_PER_LINE - 1, 0),
                                 .offset = roff->page_offset.current,
                             });
    if (reaches_bottom(roff, bottom)) {
        roff_begin_page(roff);
    } else if (trap.macro) {
        pages->truncated = spacing.below;
        pages->sprung = trap.macro;
    } else if (spacing.below) {
        descend(roff, spacing.below);
    }
}

/* Returns false if there was nothing left to place. */
static bool place_next(struct roff *roff)
{
    struct line_queue *queue = &roff->pages->queue;
    size_t end = queue->next;
    while (end < queue->count && queue->items[end].kind != TOKEN_LINE_END)
        end++;
    if (end == queue->count || roff->pages->ending == ENDING_DONE) {
        queue->next = queue->count = 0;
        return false;
    }
    const struct token *first = &queue->items[queue->next];
    if (first->kind != TOKEN_VERTICAL) {
        roff_begin_first_page(roff);
        if (roff->pages->sprung)
            return false;
    }
    queue->next = end + 1;
    if (first->kind == TOKEN_VERTICAL)
        roff_move(roff, first->amount);
    else
        place_line(roff, first, &queue->items[end]);
    return true;
}

/* The blank space that `\x` puts after a line is lost at a trap, and so does not wait for it. */
static bool is_waiting(const struct pages *pages)
{
    const struct line_queue *queue = &pages->queue;
    return pages->sprung &&
           !(queue->next < queue->count && queue->items[queue->next].kind == TOKEN_VERTICAL);
}

void roff_place_lines(struct roff *roff)
{
    if (!roff_has_pages(roff) || roff->capture)
        return;
    roff->host->finish_lines(roff->host_data, enqueue, roff);
    while (roff->pages->queue.count && !is_waiting(roff->pages) && place_next(roff))
        continue;
}

/* The lines that still wait are set aside, so that the header's own lines come before them. */
static void run_trap(struct roff *roff)
{
    struct pages *pages = roff->pages;
    const struct symbol *macro = pages->sprung;
    const struct line_queue waiting = pages->queue;
    const bool has_lines = waiting.next < waiting.count;
    pages->sprung = NULL;
    if (has_lines)
        pages->queue = (struct line_queue){0};
    roff_run_now(roff, macro->definition, &(struct roff_call){.name = macro->name, .breaks = true});
    if (has_lines)
        pages->queue = waiting;
}

void roff_settle(struct roff *roff)
{
    if (!roff_has_pages(roff) || roff->capture)
        return;
    for (roff_place_lines(roff); roff->pages->sprung && roff_spend(roff, FRAME_WORK);
         roff_place_lines(roff))
        run_trap(roff);
}
