/* Where one page ends and the next begins, and the requests about that. */
#include "roff/page.h"
#include "roff/request.h"

void roff_start_pages(struct roff *roff)
{
    roff->pages = ARENA_NEW(roff->arena, struct pages);
    roff->pages->is_at_top = true;
    *roff_register(roff, "%") = 0;
    for (const char *stop = roff->options.is_typographic ? " -'`" : " "; *stop; stop++)
        roff_stop_at(roff, *stop);
}

/*
 * Once the input has run out, the next page break ends the document. Only a line that is still
 * being collected earns another page, which is how macro packages bring out the rest of a long
 * footnote.
 */
static bool is_last_page(struct roff *roff)
{
    const struct pages *pages = roff->pages;
    if (pages->ending == ENDING_NOT_YET || !pages->count || pages->queue.next < pages->queue.count)
        return false;
    if (pages->count == pages->count_at_end)
        return !roff->host->place(roff->host_data).has_line;
    return pages->ending == ENDING_LAST_PAGE;
}

static void spring_header(struct roff *roff)
{
    const struct position_trap trap = roff_next_trap(roff, -1);
    roff->pages->is_at_top = false;
    if (!trap.macro || trap.position || roff->ignores_position_traps)
        return;
    roff->pages->truncated = 0;
    roff->pages->sprung = trap.macro;
}

void roff_begin_page(struct roff *roff)
{
    struct pages *pages = roff->pages;
    struct diversion *page = roff->diversion;
    const int lines = integer_max(roff->page_length, page->high_water) / UNITS_PER_LINE;
    if (pages->count && roff_spend(roff, FRAME_WORK + (size_t)lines / 8))
        pages->top += lines;
    page->depth = page->high_water = 0;
    pages->is_ejecting = false;
    if (is_last_page(roff)) {
        pages->ending = ENDING_DONE;
        roff_abandon_frames(roff, roff->frames);
        return;
    }
    int *number = roff_register(roff, "%");
    *number = roff_following_number(roff);
    pages->has_next_number = false;
    pages->count++;
    page->mark = 0;
    spring_header(roff);
}

int roff_following_number(struct roff *roff)
{
    const struct pages *pages = roff->pages;
    if (pages && pages->has_next_number)
        return pages->next_number;
    return pages && !pages->count ? 1 : integer_min(*roff_register(roff, "%"), DEEPEST) + 1;
}

void roff_begin_first_page(struct roff *roff)
{
    if (!roff_has_pages(roff) || !roff->pages->is_at_top || roff->diversion->outer)
        return;
    if (roff->pages->count)
        spring_header(roff);
    else
        roff_begin_page(roff);
}

/* Moves from trap to trap, down to the bottom of the page, unless one of them begins the next. */
static void eject(struct roff *roff)
{
    struct pages *pages = roff->pages;
    for (roff_settle(roff); pages->is_ejecting && !roff->diversion->outer &&
                            !roff->ignores_position_traps && roff_spend(roff, FRAME_WORK);
         roff_settle(roff))
        roff_move(roff, roff->page_length);
}

void roff_end_pages(struct roff *roff)
{
    struct pages *pages = roff->pages;
    pages->ending = ENDING_IN_MACRO;
    pages->count_at_end = pages->count;
    if (roff->end_trap)
        roff_run_now(roff, roff->end_trap->definition,
                     &(struct roff_call){.name = roff->end_trap->name, .breaks = true});
    roff_end_diversions(roff);
    if (pages->ending != ENDING_DONE && roff->host->place(roff->host_data).has_line)
        roff_break(roff);
    roff_settle(roff);
    roff->ignores_position_traps = false;
    /* The footer of the last page may ask for one more, but that one may not. */
    for (int page = 0; page < 2 && pages->count && pages->ending != ENDING_DONE; page++) {
        pages->ending = ENDING_LAST_PAGE;
        pages->is_ejecting = true;
        eject(roff);
    }
    roff->host->end_pages(roff->host_data, pages->top);
}

int roff_distance_to_trap(struct roff *roff)
{
    const bool has_bottom = roff->pages && !roff->diversion->outer;
    if (!has_bottom && !roff->diversion->traps.count)
        return DEEPEST;
    const int depth = roff_depth(roff);
    const struct position_trap trap = roff_next_trap(roff, depth);
    if (trap.macro)
        return trap.position - depth;
    return has_bottom ? roff->page_length - depth : DEEPEST;
}

/* With a sign, it counts from the number of this page. */
static bool read_page_number(struct roff *roff, int *number)
{
    *number = *roff_register(roff, "%");
    return roff_read_change(roff, 'u', number);
}

static void set_next_number(struct pages *pages, int number)
{
    pages->next_number = number;
    pages->has_next_number = true;
}

void roff_request_pn(struct roff *roff, int variant)
{
    int number;
    (void)variant;
    if (roff->pages && read_page_number(roff, &number))
        set_next_number(roff->pages, number);
}

/* A manual has no pages to roff. On paper, the format is asked for the room. */
static void need_on_paper(struct roff *roff, int distance)
{
    if (roff->options.is_paper)
        roff_emit(roff, &(struct token){.kind = TOKEN_NEED, .amount = distance});
}

/* In no-space mode, as at the top of a page, only a request with a number breaks the page. */
static void break_page(struct roff *roff)
{
    struct pages *pages = roff->pages;
    int number;
    const bool has_number = read_page_number(roff, &number);
    const bool only_begins = pages->is_at_top && !roff->breaks;
    roff_request_breaks(roff);
    if (has_number)
        set_next_number(pages, number);
    if (roff->diversion->no_space && !has_number)
        return;
    roff_begin_first_page(roff);
    pages->is_ejecting = !only_begins;
    eject(roff);
}

void roff_request_bp(struct roff *roff, int variant)
{
    if (!roff_has_pages(roff)) {
        roff_request_br(roff, variant);
        need_on_paper(roff, UNITS_MOST);
    } else if (!roff->diversion->outer) {
        break_page(roff);
    }
}

static int read_distance(struct roff *roff)
{
    int distance = roff->environment->vertical_spacing.current;
    roff_read_number(roff, 'v', &distance);
    return roff_vertical(distance);
}

void roff_request_ne(struct roff *roff, int variant)
{
    (void)variant;
    if (!roff_has_pages(roff)) {
        need_on_paper(roff, roff->options.is_paper ? integer_max(read_distance(roff), 0) : 0);
        return;
    }
    const int needed = read_distance(roff);
    const int room = roff_distance_to_trap(roff);
    if (room >= needed)
        return;
    roff_move(roff, room);
    roff->pages->needed = needed;
    roff->pages->truncated = -room;
}

/* A manual's one page always has room, so there the space is never put off. */
void roff_request_sv(struct roff *roff, int variant)
{
    const int distance = read_distance(roff);
    (void)variant;
    if (!roff_has_pages(roff))
        roff_space(roff, distance);
    else if (roff_distance_to_trap(roff) > distance)
        roff_move(roff, distance);
    else
        roff->pages->saved_space = distance;
}

void roff_request_os(struct roff *roff, int variant)
{
    (void)variant;
    if (!roff_has_pages(roff) || roff->pages->saved_space <= 0)
        return;
    roff_move(roff, roff->pages->saved_space);
    roff->pages->saved_space = 0;
}

void roff_request_pl(struct roff *roff, int variant)
{
    int length = roff->page_length;
    (void)variant;
    if (!roff_read_change(roff, 'v', &length))
        length = ROFF_PAGE_LENGTH;
    if (roff->options.paging == PAGING_NONE)
        roff->page_length = length;
    else if (roff->options.paging == PAGING_REAL)
        roff->page_length =
            integer_steps(integer_clamp(length, 0, DEEPEST / 2), UNITS_PER_LINE) * UNITS_PER_LINE;
}

/* No driver of ours hears the message. But it counts as text, and groff's ms relies on that. */
void roff_request_device(struct roff *roff, int variant)
{
    (void)variant;
    if (roff->pages)
        roff_emit(roff, &(struct token){.kind = TOKEN_DUMMY});
}
