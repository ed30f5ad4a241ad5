/* Finding the next tab stop, which roff needs for widths and the layout engine for lines. */
#include "base/typeset.h"

/* The first of `count` stops that lies beyond `position`, or `count`. They are in order. */
static size_t search(const struct tab_stop *stops, size_t count, int position)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (stops[middle].position > position)
            count = middle;
        else
            low = middle + 1;
    }
    return low;
}

bool tab_stops_next(const struct tab_stops *tabs, int position, struct tab_stop *stop)
{
    const size_t fixed = search(tabs->items, tabs->repeat_from, position);
    if (fixed < tabs->repeat_from) {
        *stop = tabs->items[fixed];
        return true;
    }
    if (tabs->repeat_from == tabs->count)
        return false;
    const int period = tabs->items[tabs->count - 1].position;
    int origin = tabs->repeat_from ? tabs->items[tabs->repeat_from - 1].position : 0;
    if (position > origin)
        origin += (position - origin) / period * period;
    const struct tab_stop *repeating = tabs->items + tabs->repeat_from;
    *stop = repeating[search(repeating, tabs->count - tabs->repeat_from, position - origin)];
    stop->position += origin;
    return true;
}
