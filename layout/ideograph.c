/*
 * Where Chinese and Japanese text may break. It has no spaces, so a line may end after any of its
 * characters, as long as punctuation stays with what it belongs to.
 */
#include "base/unicode.h"
#include "base/utf8.h"
#include "layout/engine.h"

/* How many characters are looked at on each side of a place. */
enum { REACH = 5 };

bool layout_may_hold_ideographs(struct slice text)
{
    /* In UTF-8, U+3000 and all that follows it start with this byte or a higher one. */
    enum { FIRST_LEAD = 0xE3 };
    bool has_lead = false;
    for (size_t i = 0; i < text.length; i++)
        has_lead |= (unsigned char)text.data[i] >= FIRST_LEAD;
    return has_lead;
}

/* The characters on one side of a cut, nearest first, and then zeros. Any gap counts as a space. */
struct side {
    uint32_t characters[REACH + 1];
};

static struct side read_side(const struct collector *line, struct cut cut, bool forward)
{
    enum { MOST_PIECES = 4 * REACH };
    struct side side = {{0}};
    size_t count = 0;
    const struct piece *piece = &line->pieces.items[cut.piece];
    const struct piece *last = &line->pieces.items[forward ? line->pieces.count - 1 : line->first];
    struct slice text = forward ? slice_drop(piece_text(piece), cut.offset)
                                : slice_take(piece_text(piece), cut.offset);
    for (int pieces = 0; count < REACH && pieces < MOST_PIECES; pieces++) {
        if (piece->kind != PIECE_TEXT && piece->width)
            side.characters[count++] = ' ';
        while (piece->kind == PIECE_TEXT && text.length && count < REACH)
            side.characters[count++] = forward ? utf8_next(&text) : utf8_previous(&text);
        if (piece == last)
            break;
        piece += forward ? 1 : -1;
        text = piece_text(piece);
    }
    return side;
}

static bool is_in(uint32_t character, struct slice set)
{
    while (set.length)
        if (utf8_next(&set) == character)
            return true;
    return false;
}

/* Closing punctuation, the small kana, and marks that lengthen or repeat what comes before. */
static bool is_closing_mark(uint32_t character)
{
    return unicode_is_ideographic(character) &&
           is_in(character, SLICE("、。，．：；！？）］｝」』】〉》〕〗〙〟・ー～〜々ゝゞヽヾ｡､｣"
                                  "ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ"));
}

bool layout_precedes_closing_mark(const struct collector *line, struct cut cut)
{
    const struct side after = read_side(line, cut, true);
    const uint32_t *next = after.characters;
    while (*next == ' ')
        next++;
    return is_closing_mark(*next);
}

/* How many ideographs come before a space or ASCII punctuation does; REACH if none does. */
static size_t distance_to_edge(const struct side *side)
{
    size_t count = 0;
    while (unicode_is_ideographic(side->characters[count]))
        count++;
    return side->characters[count] < '@' ? count : REACH;
}

bool layout_divides_ideographs(const struct collector *line, struct cut cut)
{
    const struct side left = read_side(line, cut, false);
    const struct side right = read_side(line, cut, true);
    const uint32_t before = left.characters[0];
    const uint32_t after = right.characters[0];
    if (!unicode_is_ideographic(before) && !unicode_is_ideographic(after))
        return false;
    /* A few of them between spaces are most often a name in English text: "thanks to 山田太郎,". */
    const size_t head = distance_to_edge(&left);
    if (head + distance_to_edge(&right) < REACH && is_in(left.characters[head], SLICE(" (")))
        return false;
    return before > ' ' && after > ' ' && unicode_width(after) && !is_closing_mark(after) &&
           !is_in(after, SLICE(".,:;!?)]}>%’”…⟩")) &&
           !is_in(before, SLICE("([{<‘“⟨（［｛「『【〈《〔〖〘〝｢"));
}
