/* Finishing a line: adjusting it, adding what stands in the margins, and sending it on. */
#include "base/unicode.h"
#include "base/utf8.h"
#include "layout/engine.h"

#include <assert.h>

enum { NUMBER_DIGITS = 3, LOOSEST_SPACE = 4 };

static void record(struct layout *layout, struct line line)
{
    struct piece *pieces = arena_allocate(layout->arena, line.piece_count * sizeof(*pieces));
    if (line.piece_count)
        memcpy(pieces, line.pieces, line.piece_count * sizeof(*pieces));
    line.pieces = pieces;
    line.rule_count = 0;
    *ARENA_PUSH(layout->arena, layout->recording) = line;
}

void layout_emit(struct layout *layout, const struct line *line)
{
    struct device *device = layout->device;
    const coordinate columns = device->is_grid ? line->right : line->right / device->en;
    if (!layout_spend(layout, columns + (coordinate)(line->piece_count + line->rule_count) * 4 + 1))
        return;
    layout->depth += device->line_height;
    layout->widest = coordinate_max(layout->widest, line->right);
    layout->space_credit = 0;
    if (layout->recording)
        record(layout, *line);
    else if (device->emit)
        device->emit(device, line);
}

void layout_skip(struct layout *layout, coordinate distance)
{
    struct device *device = layout->device;
    const coordinate credit = coordinate_min(layout->space_credit, coordinate_max(distance, 0));
    layout->space_credit -= credit;
    distance = coordinate_max(distance - credit, -layout->depth);
    const coordinate lines = coordinate_divide(distance, device->line_height);
    if (!distance ||
        !layout_spend(layout, lines * (layout->recording ? (coordinate)sizeof(struct line) : 1)))
        return;
    layout->depth += distance;
    for (coordinate i = 0; layout->recording && i < lines; i++)
        record(layout, (struct line){.block = layout->block});
    if (!layout->recording && device->skip)
        device->skip(device, distance);
}

/* Leaves out the spaces that the line ends in. */
static void trim(const struct layout *layout, struct piece *pieces, struct line *line)
{
    for (; line->piece_count; line->piece_count--) {
        struct piece *last = &pieces[line->piece_count - 1];
        for (; last->kind == PIECE_TEXT && last->length && last->text[last->length - 1] == ' ';
             last->length--)
            last->width -= layout_measure(layout, SLICE(" "), last->font, NODE_ASCII);
        if (last->kind == PIECE_TEXT
                ? last->length || !last->node->text.length
                : last->kind != PIECE_SPACE && last->kind != PIECE_BREAK_POINT) {
            line->right = last->x + last->width;
            return;
        }
    }
}

/* From here on the line's pieces are in the scratch vector, where more can be added. */
static void move_to_scratch(struct layout *layout, struct line *line)
{
    if (line->pieces == layout->scratch.items)
        return;
    layout->scratch.count = 0;
    for (size_t i = 0; i < line->piece_count; i++)
        *ARENA_PUSH(layout->arena, &layout->scratch) = line->pieces[i];
    line->pieces = layout->scratch.items;
}

static coordinate add_text(struct layout *layout, struct line *line, struct piece piece,
                           struct slice text)
{
    move_to_scratch(layout, line);
    piece.kind = PIECE_TEXT;
    piece.flags = 0;
    piece.text = text.data;
    piece.length = (uint32_t)text.length;
    piece.width = layout_measure(layout, text, piece.font, 0);
    *ARENA_PUSH(layout->arena, &layout->scratch) = piece;
    line->pieces = layout->scratch.items;
    line->piece_count = layout->scratch.count;
    return piece.width;
}

static bool starts_wide(struct slice text)
{
    return text.data[0] & 0x80 && unicode_width(utf8_next(&text)) > 1;
}

/*
 * The length of the first word or run of spaces. With `parts_wide`, each ideograph starts a word.
 */
static size_t word_length(struct slice text, bool parts_wide)
{
    const bool is_space = text.data[0] == ' ';
    size_t length = utf8_length(text.data[0]);
    while (length < text.length && (text.data[length] == ' ') == is_space &&
           !(parts_wide && starts_wide(slice_drop(text, length))))
        length += utf8_length(text.data[length]);
    return length;
}

/* Copies a piece of text as words and spaces. With `parts_wide`, ideographs can be moved apart. */
static void split_words(struct layout *layout, struct pieces *words, struct piece piece,
                        bool parts_wide)
{
    for (struct slice rest = piece_text(&piece); rest.length; piece.x += piece.width) {
        const bool is_space = rest.data[0] == ' ';
        const size_t length = word_length(rest, parts_wide);
        if (parts_wide && starts_wide(rest) && words->count &&
            words->items[words->count - 1].kind == PIECE_TEXT)
            *ARENA_PUSH(layout->arena, words) =
                (struct piece){.node = piece.node, .x = piece.x, .kind = PIECE_STRETCH};
        piece.kind = is_space ? PIECE_SPACE : PIECE_TEXT;
        piece.text = rest.data;
        piece.length = is_space ? 0 : (uint32_t)length;
        piece.width = layout_measure(layout, slice_take(rest, length), piece.font, piece.flags);
        *ARENA_PUSH(layout->arena, words) = piece;
        rest = slice_drop(rest, length);
    }
}

static bool stretches(const struct piece *pieces, size_t index)
{
    return pieces[index].kind == PIECE_STRETCH ||
           (pieces[index].kind == PIECE_SPACE && index && pieces[index - 1].kind != PIECE_SPACE);
}

/* Copies the line to `layout->words`, and returns how many of those can grow. */
static coordinate split_line(struct layout *layout, const struct line *line, size_t fixed,
                             bool parts_wide)
{
    struct pieces *words = &layout->words;
    words->count = 0;
    for (size_t i = 0; i < line->piece_count; i++) {
        if (i >= fixed && line->pieces[i].kind == PIECE_TEXT)
            split_words(layout, words, line->pieces[i], parts_wide);
        else
            *ARENA_PUSH(layout->arena, words) = line->pieces[i];
    }
    coordinate spaces = 0;
    for (size_t i = fixed; i < words->count; i++)
        spaces += stretches(words->items, i);
    return spaces;
}

/*
 * Widens the spaces until the line reaches the margin. On a terminal the room seldom divides
 * evenly. What is over goes to the leftmost spaces of one line and the rightmost of the next, so
 * that wide spaces do not gather on one side of the page.
 */
static void spread(struct layout *layout, struct line *line, size_t fixed, coordinate room)
{
    struct pieces *words = &layout->words;
    /* Japanese has few spaces, so print shares the room among its letters, if each gets little. */
    const bool parts_wide = layout->has_ideographs && !layout->device->is_grid;
    coordinate spaces = split_line(layout, line, fixed, parts_wide);
    if (parts_wide && room > spaces * layout->device->space_width / 3)
        spaces = split_line(layout, line, fixed, false);
    /* In print, a short line reads better than one that is pulled apart. */
    if (!spaces || room <= 0 ||
        (!layout->device->is_grid && room > spaces * LOOSEST_SPACE * layout->device->space_width))
        return;
    coordinate shift = 0;
    for (size_t i = fixed; i < words->count; i++) {
        words->items[i].x += shift;
        if (!stretches(words->items, i))
            continue;
        const coordinate share =
            (room - shift + (layout->spreads_from_left ? spaces - 1 : 0)) / spaces;
        words->items[i].width += share;
        shift += share;
        spaces--;
    }
    line->pieces = words->items;
    line->piece_count = words->count;
    line->right += room;
}

static void adjust(struct layout *layout, struct line *line, enum line_ending ending)
{
    const struct collector *collector = &layout->line;
    const enum alignment alignment = layout->settings->alignment;
    const coordinate room = layout_limit(collector) - line->right;
    if (alignment == ALIGN_BOTH || (ending != LINE_LAST && layout_aligns_last_part(layout))) {
        if (ending != LINE_LAST && layout->options.justify && !layout->folds)
            spread(layout, line,
                   collector->fixed > collector->first ? collector->fixed - collector->first : 0,
                   room);
    } else if (room > 0 && (layout->fills || layout->settings->aligns_unfilled)) {
        line->shift += alignment == ALIGN_CENTER ? room / 2 : room;
    }
}

static void add_number(struct layout *layout, struct line *line)
{
    const struct line_numbering *numbering = layout->settings->numbering;
    const coordinate digit = layout_measure(layout, SLICE("0"), FONT_ROMAN, NODE_ASCII);
    const coordinate number_end = (numbering->indent + NUMBER_DIGITS) * digit;
    if (layout->unnumbered_lines > 0) {
        layout->unnumbered_lines--;
        return;
    }
    line->shift += number_end + numbering->gap * digit;
    if (layout->line_number++ % numbering->multiple == 0) {
        const struct slice number = arena_format(layout->arena, "%d", layout->line_number - 1);
        add_text(layout, line,
                 (struct piece){.node = layout->block,
                                .x = number_end - (coordinate)number.length * digit - line->shift},
                 number);
    }
}

static void add_margin_character(struct layout *layout, struct line *line)
{
    const struct settings *settings = layout->marking ? layout->marking : layout->settings;
    const coordinate gap = layout_across(layout, settings->margin_character_gap);
    layout->marking = NULL;
    const coordinate x = coordinate_max(layout->line.length + gap - line->shift, line->right + gap);
    line->right = x + add_text(layout, line, (struct piece){.node = layout->block, .x = x},
                               settings->margin_character);
}

void layout_emit_pieces(struct layout *layout, size_t end, enum line_ending ending)
{
    struct collector *collector = &layout->line;
    const struct settings *settings = layout->settings;
    assert(collector->is_started && collector->first <= end && end <= collector->pieces.count);
    struct piece *pieces = &collector->pieces.items[collector->first];
    struct line line = {.pieces = pieces,
                        .piece_count = end - collector->first,
                        .shift = collector->indent - collector->origin,
                        .right = collector->origin,
                        .block = layout->block,
                        .is_full = ending != LINE_LAST,
                        .is_folded = layout->folds && ending != LINE_LAST};
    trim(layout, pieces, &line);
    if (ending == LINE_HYPHENATED && line.piece_count) {
        struct piece hyphen = pieces[line.piece_count - 1];
        hyphen.x = line.right;
        line.right += add_text(layout, &line, hyphen, settings->soft_hyphen);
    }
    layout->spreads_from_left ^= ending != LINE_LAST;
    if (settings->alignment != ALIGN_LEFT)
        adjust(layout, &line, ending);
    layout->previous_width = line.right - collector->origin;
    if (settings->numbering)
        add_number(layout, &line);
    if (settings->margin_character.length || layout->marking)
        add_margin_character(layout, &line);
    if (settings->page_offset && !layout->recording)
        line.shift +=
            coordinate_max(layout_across(layout, settings->page_offset), -collector->indent);
    line.right += line.shift;
    if (collector->room_above || settings->leading_above)
        layout_skip(layout, collector->room_above + layout_down(layout, settings->leading_above));
    layout_emit(layout, &line);
    if (collector->room_below || settings->leading_below)
        layout_skip(layout, collector->room_below + layout_down(layout, settings->leading_below));
    collector->room_above = collector->room_below = 0;
}
