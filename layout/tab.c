/*
 * Tabs, leaders and fields. An ordinary tab is a motion to the next stop. How far one to a centring
 * or right-aligning stop moves depends on the text after it, so it stays open, with no width, until
 * the next tab or the end of the line. Then it is widened, and that text moves right.
 */
#include "base/integer.h"
#include "layout/engine.h"

/* Opens a stop at the next tab position, if there is one. */
static bool open_stop(struct layout *layout, bool is_field)
{
    struct collector *line = &layout->line;
    struct tab_stop tab;
    layout_close_stop(layout);
    layout_wrap(layout);
    const coordinate position =
        line->end - (layout->settings->tabs_from_output_line ? line->origin : line->input_origin);
    const int units =
        integer_clamp(position * UNITS_PER_EN / layout->device->en, -UNITS_MOST, UNITS_MOST);
    if (units == UNITS_MOST || !tab_stops_next(&layout->settings->tabs, units, &tab))
        return false;
    line->stop = (struct open_stop){true, is_field, line->pieces.count,
                                    layout_across(layout, tab.position) - position, tab.alignment};
    return true;
}

static bool is_padding(const struct piece *piece)
{
    return piece->node->kind == NODE_FIELD && piece->node->variant == FIELD_PADDING;
}

/* Shares `room` among the stop's elastic pieces: a tab's first, or a field's paddings. */
static void stretch(struct collector *line, coordinate room, coordinate elastic_count)
{
    coordinate shift = 0;
    for (size_t i = line->stop.piece; i < line->pieces.count; i++) {
        struct piece *piece = &line->pieces.items[i];
        piece->x += shift;
        if (elastic_count && (!line->stop.is_field || is_padding(piece))) {
            piece->width = (room - shift) / elastic_count--;
            shift += piece->width;
        }
    }
    line->end += shift;
}

void layout_close_stop(struct layout *layout)
{
    struct collector *line = &layout->line;
    if (!line->stop.is_open)
        return;
    line->stop.is_open = false;
    const coordinate width = line->end - line->pieces.items[line->stop.piece].x;
    if (!line->stop.is_field) {
        stretch(line,
                line->stop.distance - (line->stop.alignment == ALIGN_CENTER ? width / 2 : width),
                1);
        return;
    }
    coordinate paddings = 0;
    for (size_t i = line->stop.piece; i < line->pieces.count; i++)
        paddings += is_padding(&line->pieces.items[i]);
    if (paddings)
        stretch(line, line->stop.distance - width, paddings);
    else
        layout_add_piece(layout, PIECE_MOTION, line->stop.distance - width, layout->block);
}

void layout_add_tab(struct layout *layout, const struct node *tab)
{
    struct open_stop *stop = &layout->line.stop;
    const bool has_stop = open_stop(layout, false);
    stop->is_open = has_stop && stop->alignment != ALIGN_LEFT;
    struct piece *piece = layout_add_piece(layout, PIECE_MOTION,
                                           has_stop && !stop->is_open ? stop->distance : 0, tab);
    piece->text = tab->text.data;
    piece->length = (uint32_t)tab->text.length;
}

void layout_add_field_part(struct layout *layout, const struct node *part)
{
    if (part->variant == FIELD_START)
        open_stop(layout, true);
    if (part->variant == FIELD_END)
        layout_close_stop(layout);
    else
        layout_add_piece(layout, part->variant == FIELD_PADDING ? PIECE_MOTION : PIECE_MARK, 0,
                         part);
}
