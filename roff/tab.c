/* Tab stops, leaders and fields. The layout engine works out where they lead. */
#include "roff/output.h"
#include "roff/request.h"

static enum alignment read_alignment(struct roff *roff)
{
    if (roff_accept(roff, 'C'))
        return ALIGN_CENTER;
    if (roff_accept(roff, 'R'))
        return ALIGN_RIGHT;
    roff_accept(roff, 'L');
    return ALIGN_LEFT;
}

void roff_request_ta(struct roff *roff, int variant)
{
    struct {
        struct tab_stop *items;
        size_t count, capacity;
    } stops = {0};
    size_t repeat_from = SIZE_MAX;
    (void)variant;
    for (int previous = 0; roff_has_argument(roff);) {
        if (roff_accept(roff, 'T') && repeat_from == SIZE_MAX) {
            repeat_from = stops.count;
            previous = 0;
        }
        int position = previous;
        if (!roff_read_change(roff, 'm', &position))
            break;
        const struct tab_stop stop = {roff_horizontal(position), read_alignment(roff)};
        if (stop.position > previous) {
            *ARENA_PUSH(roff->arena, &stops) = stop;
            previous = stop.position;
        }
    }
    roff_change_settings(roff)->tabs = (struct tab_stops){
        stops.items, stops.count, repeat_from < stops.count ? repeat_from : stops.count};
}

void roff_set_regular_tabs(struct roff *roff, int interval)
{
    const struct tab_stops *tabs = &roff->environment->settings->tabs;
    if (tabs->count == 1 && !tabs->repeat_from && tabs->items->position == interval &&
        tabs->items->alignment == ALIGN_LEFT)
        return;
    struct tab_stop *stop = ARENA_NEW(roff->arena, struct tab_stop);
    stop->position = interval;
    roff_change_settings(roff)->tabs = (struct tab_stops){stop, 1, 0};
}

void roff_request_tc(struct roff *roff, int is_leader)
{
    *(is_leader ? &roff->environment->leader_fill : &roff->environment->tab_fill) =
        roff_read_printed_glyph(roff);
}

void roff_request_linetabs(struct roff *roff, int variant)
{
    (void)variant;
    const bool on = roff_read_switch(roff);
    roff_change_settings(roff)->tabs_from_output_line = on;
}

/* Control characters are the traditional choice here, so this cannot use roff_read_glyph. */
static char read_field_character(struct roff *roff, char otherwise)
{
    const int next = roff_has_argument(roff) ? roff_peek(roff, READ_ALL) : 0;
    if (next <= 0 || next > '~')
        return otherwise;
    roff_advance(roff, 1);
    return (char)next;
}

void roff_request_fc(struct roff *roff, int variant)
{
    struct characters *characters = &roff->characters;
    (void)variant;
    characters->field_delimiter = read_field_character(roff, '\0');
    characters->field_padding = read_field_character(roff, ' ');
    if (!characters->field_delimiter)
        return;
    roff_stop_at(roff, characters->field_delimiter);
    roff_stop_at(roff, characters->field_padding);
}
