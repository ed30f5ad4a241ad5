/*
 * Breaking lines. Text is not split into words: when the collected pieces run past the margin,
 * the place where they cross it is worked out, and a break is sought backward from there.
 */
#include "base/ascii.h"
#include "base/utf8.h"
#include "layout/engine.h"

#include <assert.h>

enum { HYPHEN = 0x2010, EM_DASH = 0x2014 };

static bool is_blank(const struct piece *piece)
{
    return piece->kind == PIECE_SPACE ||
           (piece->kind == PIECE_BREAK_POINT && piece->node->variant == BREAK_POINT_PLAIN);
}

/* The character before a cut, which moves back over it; 0 if something other than text is there. */
static uint32_t step_back(const struct collector *line, struct cut *cut)
{
    const struct piece *pieces = line->pieces.items;
    while (!cut->offset) {
        if (cut->piece == line->first || pieces[cut->piece].flags & NODE_AFTER_DUMMY ||
            pieces[cut->piece - 1].kind != PIECE_TEXT)
            return 0;
        cut->offset = pieces[--cut->piece].length;
    }
    struct slice before = {pieces[cut->piece].text, cut->offset};
    const uint32_t character = utf8_previous(&before);
    cut->offset = before.length;
    return character;
}

static uint32_t character_after(const struct collector *line, struct cut cut)
{
    const struct piece *piece = &line->pieces.items[cut.piece];
    for (; cut.offset == piece->length; cut.offset = 0)
        if (++piece == line->pieces.items + line->pieces.count || piece->kind != PIECE_TEXT ||
            piece->flags & NODE_AFTER_DUMMY)
            return 0;
    struct slice after = slice_drop(piece_text(piece), cut.offset);
    return utf8_next(&after);
}

/* Whether a soft hyphen comes before a space does, going from the cut in one direction. */
static bool meets_soft_hyphen(const struct collector *line, struct cut cut, bool forward)
{
    const struct piece *piece = &line->pieces.items[cut.piece];
    struct slice text = forward ? slice_drop(piece_text(piece), cut.offset)
                                : slice_take(piece_text(piece), cut.offset);
    const struct piece *last = &line->pieces.items[forward ? line->pieces.count - 1 : line->first];
    for (; !slice_has(text, ' ') && piece != last && piece->kind != PIECE_SPACE &&
           piece->kind != PIECE_MOTION;
         text = piece_text(piece)) {
        piece += forward ? 1 : -1;
        if (piece->kind == PIECE_BREAK_POINT)
            return piece->node->variant == BREAK_POINT_HYPHEN;
    }
    return false;
}

/* "read-only" may break after its hyphen; "-a", "x-1" and a word with its own `\%` may not. */
static bool follows_hyphen(const struct collector *line, struct cut cut)
{
    struct cut before = cut;
    const uint32_t dash = step_back(line, &before);
    if ((dash != '-' && dash != HYPHEN && dash != EM_DASH) ||
        !ascii_is_letter((int)step_back(line, &before)) ||
        !ascii_is_letter((int)character_after(line, cut)))
        return false;
    return !line->has_soft_hyphens ||
           !(meets_soft_hyphen(line, cut, false) || meets_soft_hyphen(line, cut, true));
}

static bool breaks_at_space(const struct layout *layout, struct cut cut)
{
    return !layout->has_ideographs || !layout_precedes_closing_mark(&layout->line, cut);
}

static inline bool breaks_in_text(const struct layout *layout, size_t index, size_t offset)
{
    const struct piece *piece = &layout->line.pieces.items[index];
    const bool is_inside = offset < piece->length;
    const struct cut cut = {index, offset, false};
    if (is_inside && piece->text[offset] == ' ')
        return breaks_at_space(layout, cut);
    if (!offset || (is_inside && utf8_is_continuation(piece->text[offset])))
        return false;
    const char before = piece->text[offset - 1];
    if ((before == '-' || before & 0x80) && !(piece->flags & NODE_KEEPS_WORDS) &&
        follows_hyphen(&layout->line, cut))
        return true;
    return layout->has_ideographs && layout_divides_ideographs(&layout->line, cut);
}

/* For pieces other than text. `\%` within a word is a place to break; at its start it is not. */
static bool breaks_at_piece(const struct layout *layout, struct cut *cut)
{
    const struct collector *line = &layout->line;
    const struct piece *piece = &line->pieces.items[cut->piece];
    struct cut before = *cut;
    if (piece->kind != PIECE_BREAK_POINT || is_blank(piece))
        return is_blank(piece) && breaks_at_space(layout, *cut);
    const uint32_t previous = step_back(line, &before);
    if (piece->node->variant == BREAK_POINT_BETWEEN_LETTERS)
        return previous > ' ' && character_after(line, *cut) > ' ';
    cut->adds_hyphen = true;
    return layout_may_add_hyphen(layout) && previous > ' ';
}

coordinate layout_cut_position(const struct layout *layout, struct cut cut)
{
    const struct piece *piece = &layout->line.pieces.items[cut.piece];
    const coordinate hyphen =
        cut.adds_hyphen ? layout_measure(layout, layout->settings->soft_hyphen, piece->font, 0) : 0;
    return piece->x +
           (cut.offset ? layout_measure(layout, (struct slice){piece->text, cut.offset},
                                        piece->font, piece->flags)
                       : 0) +
           hyphen;
}

static bool is_word_character(char byte)
{
    return byte > '-' && byte <= '~';
}

/* Moves back past the places at which no rule would break: those within a word of ASCII. */
static size_t skip_word(const struct piece *piece, size_t offset)
{
    if (offset < piece->length && is_word_character(piece->text[offset]))
        while (offset && is_word_character(piece->text[offset - 1]))
            offset--;
    return offset;
}

/* The last place in a piece of text, at or before `offset`, where a line may break. */
static bool find_backward_in_text(const struct layout *layout, size_t index, size_t *offset)
{
    const struct piece *piece = &layout->line.pieces.items[index];
    for (size_t place = *offset + 1; place--;) {
        place = skip_word(piece, place);
        if (breaks_in_text(layout, index, place)) {
            *offset = place;
            return true;
        }
    }
    return false;
}

static bool find_backward(const struct layout *layout, struct cut from, struct cut *cut)
{
    const struct collector *line = &layout->line;
    const size_t first = line->fixed > line->first ? line->fixed : line->first;
    for (size_t i = from.piece + 1; i-- > first;) {
        const struct piece *piece = &line->pieces.items[i];
        *cut = (struct cut){i, 0, false};
        if (piece->kind != PIECE_TEXT) {
            if (breaks_at_piece(layout, cut) &&
                layout_cut_position(layout, *cut) <= layout_limit(line))
                return true;
        } else if (!(piece->flags & NODE_UNBREAKABLE)) {
            cut->offset = i == from.piece ? from.offset : piece->length;
            if (find_backward_in_text(layout, i, &cut->offset))
                return true;
        }
    }
    return false;
}

static bool find_forward(struct layout *layout, struct cut from, struct cut *cut)
{
    const struct collector *line = &layout->line;
    if (from.piece < line->fixed)
        from = (struct cut){line->fixed, 0, false};
    for (size_t i = from.piece; i < line->pieces.count && layout_spend(layout, 1); i++) {
        const struct piece *piece = &line->pieces.items[i];
        *cut = (struct cut){i, i == from.piece ? from.offset : 0, false};
        if (piece->kind != PIECE_TEXT && breaks_at_piece(layout, cut))
            return true;
        for (; piece->kind == PIECE_TEXT && !(piece->flags & NODE_UNBREAKABLE) &&
               cut->offset <= piece->length;
             cut->offset++)
            if (breaks_in_text(layout, i, cut->offset))
                return true;
        layout_spend(layout, piece->length);
    }
    return false;
}

static size_t bytes_that_fit(const struct layout *layout, const struct piece *piece,
                             coordinate room)
{
    if (layout->device->is_grid && piece->flags & NODE_ASCII)
        return (size_t)coordinate_max(room, 0);
    struct slice rest = piece_text(piece);
    if (layout->device->fit)
        return layout->device->fit(layout->device, rest, piece->font, room);
    while (rest.length) {
        const struct slice character = slice_take(rest, utf8_length(rest.data[0]));
        room -=
            layout_measure(layout, character, piece->font, character.length == 1 ? NODE_ASCII : 0);
        if (room < 0)
            break;
        rest = slice_drop(rest, character.length);
    }
    return piece->length - rest.length;
}

/* The place before the first thing that does not fit. */
static struct cut find_overflow(const struct layout *layout)
{
    const struct collector *line = &layout->line;
    const coordinate limit = layout_limit(line);
    size_t index = line->pieces.count - 1;
    /* With a word or two over, the end is nearer; a whole paragraph is searched from its start. */
    if (line->end - limit < line->length) {
        while (index > line->first && line->pieces.items[index].x > limit)
            index--;
    } else {
        for (index = line->first;
             index + 1 < line->pieces.count && line->pieces.items[index + 1].x <= limit;)
            index++;
    }
    const struct piece *piece = &line->pieces.items[index];
    return (struct cut){
        index, piece->kind == PIECE_TEXT ? bytes_that_fit(layout, piece, limit - piece->x) : 0,
        false};
}

/* The place after the first thing on the line that is not a space. No break can come earlier. */
static struct cut find_start(const struct collector *line)
{
    for (size_t i = line->first; i < line->pieces.count; i++) {
        const struct piece *piece = &line->pieces.items[i];
        if (piece->kind == PIECE_MOTION || piece->kind == PIECE_STRETCH)
            return (struct cut){i + 1, 0, false};
        for (size_t offset = 0; piece->kind == PIECE_TEXT && offset < piece->length; offset++)
            if (piece->text[offset] != ' ')
                return (struct cut){i, offset + utf8_length(piece->text[offset]), false};
    }
    return (struct cut){line->pieces.count, 0, false};
}

static bool is_before(struct cut left, struct cut right)
{
    return left.piece < right.piece || (left.piece == right.piece && left.offset < right.offset);
}

/* On a page with an edge, a word that is longer than any line is cut where it reaches it. */
static bool may_cut_word(const struct layout *layout, struct cut overflow)
{
    const struct collector *line = &layout->line;
    return layout->device->page_width && line->length >= layout->device->page_width &&
           overflow.piece >= line->fixed;
}

static bool move_before_literal(struct layout *layout, struct cut line_start, struct cut *cut)
{
    struct cut word;
    struct cut earlier;
    if (!layout_splits_literal(layout, *cut, &word) || !find_backward(layout, word, &earlier) ||
        is_before(earlier, line_start))
        return false;
    *cut = earlier;
    return true;
}

/*
 * The best place is the last one before the margin, or a later one within the word that crosses it.
 * If there is none, the line has to be too long, and ends at the first place after the margin.
 */
static bool find_cut(struct layout *layout, struct cut *cut)
{
    const struct cut start = find_start(&layout->line);
    const struct cut overflow = find_overflow(layout);
    const bool fits = find_backward(layout, overflow, cut) && !is_before(*cut, start);
    if (fits && layout->options.keeps_literals && move_before_literal(layout, start, cut))
        return true;
    if ((layout->options.dictionaries && layout_hyphenate(layout, overflow, fits, cut)) || fits)
        return true;
    const bool cuts_word = may_cut_word(layout, overflow) && !is_before(overflow, start);
    *cut = overflow;
    return cuts_word || find_forward(layout, is_before(overflow, start) ? start : overflow, cut);
}

static void empty(struct collector *line)
{
    line->pieces.count = line->first = line->fixed = 0;
    line->origin = line->end = line->input_origin = 0;
    line->drop = 0;
    line->is_started = line->has_soft_hyphens = false;
}

void layout_drop_pieces(struct collector *line, size_t first)
{
    line->end = line->pieces.items[first].x;
    line->pieces.count = first;
    line->stop.is_open = false;
    if (line->fixed > first)
        line->fixed = first;
    if (first == line->first)
        empty(line);
}

/* Starts the next line at piece `index`, less the spaces there. */
static void resume(struct layout *layout, size_t index)
{
    struct collector *line = &layout->line;
    const coordinate end = line->pieces.items[index].x;
    for (; index < line->pieces.count; index++) {
        struct piece *piece = &line->pieces.items[index];
        for (; piece->kind == PIECE_TEXT && piece->length && piece->text[0] == ' ';
             piece->text++, piece->length--) {
            const coordinate width = layout_measure(layout, SLICE(" "), piece->font, NODE_ASCII);
            piece->x += width;
            piece->width -= width;
        }
        if (piece->kind == PIECE_TEXT
                ? piece->length || piece->node->text.length == 0
                : piece->kind != PIECE_SPACE && piece->kind != PIECE_BREAK_POINT)
            break;
    }
    if (index == line->pieces.count) {
        empty(line);
        line->drops_spaces = true;
        return;
    }
    /* Spaces that a break has swallowed do not count toward the input line's tab stops. */
    if (line->input_origin <= end)
        line->input_origin += line->pieces.items[index].x - end;
    line->first = index;
    line->origin = line->pieces.items[index].x;
    layout_start_line(layout);
}

/* A piece that is cut in two is shortened while its line is sent, and then becomes the rest. */
static void emit_up_to(struct layout *layout, struct cut cut)
{
    assert(cut.piece >= layout->line.first && cut.piece < layout->line.pieces.count);
    struct piece *piece = &layout->line.pieces.items[cut.piece];
    assert(cut.offset <= piece->length);
    struct piece tail = *piece;
    piece->length = (uint32_t)cut.offset;
    piece->width =
        layout_cut_position(layout, (struct cut){cut.piece, cut.offset, false}) - piece->x;
    if (cut.offset)
        tail.text += cut.offset;
    tail.length -= piece->length;
    tail.x += piece->width;
    tail.width -= piece->width;
    layout->hyphenated_lines = cut.adds_hyphen ? layout->hyphenated_lines + 1 : 0;
    layout_emit_pieces(layout, cut.piece + 1, cut.adds_hyphen ? LINE_HYPHENATED : LINE_FULL);
    *piece = tail;
    resume(layout, cut.piece);
}

/* Keeps the collector small, however long the paragraph. */
static void compact(struct collector *line)
{
    enum { WORTH_MOVING = 64 };
    if (line->first < WORTH_MOVING || line->first < line->pieces.count - line->first)
        return;
    line->pieces.count -= line->first;
    memmove(line->pieces.items, &line->pieces.items[line->first],
            line->pieces.count * sizeof(struct piece));
    line->first = line->fixed = 0;
}

void layout_wrap(struct layout *layout)
{
    struct collector *line = &layout->line;
    if (!(layout->fills || layout->folds) || line->stop.is_open)
        return;
    for (struct cut cut; line->is_started && line->end > layout_limit(line) && !layout->is_done &&
                         find_cut(layout, &cut);)
        emit_up_to(layout, cut);
    compact(line);
}

void layout_break(struct layout *layout, enum break_type type)
{
    struct collector *line = &layout->line;
    if (line->stop.is_open)
        layout_close_stop(layout);
    if (line->end > layout_limit(line) && !layout_aligns_last_part(layout))
        layout_wrap(layout);
    if (line->is_started) {
        layout_emit_pieces(layout, line->pieces.count,
                           type == BREAK_SPREAD ? LINE_FULL : LINE_LAST);
        layout->hyphenated_lines = 0;
        empty(line);
    }
    line->drops_spaces = false;
}
