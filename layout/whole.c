/*
 * Keeping options, addresses and references on one line. A pager finds `--dry-run` only if it is
 * not broken after `--dry-`, and an address that is broken cannot be copied. They are told by their
 * spelling, so that this works in a page whose meaning has not been worked out.
 */
#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "layout/engine.h"

/* Chinese and Japanese have no spaces, so there a word ends where their characters begin. */
static bool ends_word(uint32_t character)
{
    return character == ' ' || unicode_is_ideographic(character);
}

static bool is_within_word(const struct piece *piece)
{
    return piece->kind == PIECE_TEXT || piece->kind == PIECE_BREAK_POINT ||
           piece->kind == PIECE_MARK;
}

static struct cut find_word_start(const struct collector *line, struct cut cut)
{
    const struct piece *pieces = line->pieces.items;
    for (;; cut.offset = pieces[--cut.piece].length) {
        for (struct slice before = {pieces[cut.piece].text, cut.offset}; before.length;
             cut.offset = before.length)
            if (ends_word(utf8_previous(&before)))
                return cut;
        if (cut.piece == line->first || !is_within_word(&pieces[cut.piece - 1]))
            return cut;
    }
}

/* Whether two characters in a row give such a word away: "[-", "@e", ":/" or "(1". */
static bool marks_literal(uint32_t before, uint32_t character)
{
    const bool starts = !before || before >= 0x80 || ascii_is_one_of((int)before, "[({<|\"'`,=");
    if (character == '-')
        return starts || before == '/';
    if (character == '/')
        return starts || ascii_is_one_of((int)before, ":~.");
    return before == '@' || (before == '(' && character >= '1' && character <= '9');
}

/* Reads the word that begins at `cut`. Returns whether it is to stay whole, and where it ends. */
static bool read_word(const struct collector *line, struct cut *cut)
{
    bool is_literal = false;
    uint32_t before = 0;
    for (;; *cut = (struct cut){cut->piece + 1, 0, false}) {
        const struct piece *piece = &line->pieces.items[cut->piece];
        const struct node *span = piece->node->parent;
        is_literal |=
            span && (span->kind == NODE_REFERENCE || node_has_role(span, ROLE_LINK_ADDRESS));
        for (struct slice rest = slice_drop(piece_text(piece), cut->offset); rest.length;
             cut->offset = piece->length - rest.length) {
            const uint32_t character = utf8_next(&rest);
            if (ends_word(character))
                return is_literal;
            is_literal |= marks_literal(before, character);
            /* A letter of any script counts as "a", so that only punctuation is beyond ASCII. */
            before = character >= 0x80 && unicode_is_letter(character) ? 'a' : character;
        }
        if (cut->piece + 1 == line->pieces.count || !is_within_word(piece + 1))
            return is_literal;
    }
}

bool layout_splits_literal(struct layout *layout, struct cut cut, struct cut *start)
{
    const struct collector *line = &layout->line;
    if (!is_within_word(&line->pieces.items[cut.piece]))
        return false;
    struct cut end = *start = find_word_start(line, (struct cut){cut.piece, cut.offset, false});
    const bool is_literal = read_word(line, &end);
    const coordinate right = layout_cut_position(layout, end);
    const coordinate width = right - layout_cut_position(layout, *start);
    layout_spend(layout, width / layout->device->en + (coordinate)(end.piece - start->piece));
    return is_literal && right > layout_limit(line) && width <= line->length - layout->indent;
}
