/* Choosing where to hyphenate the word that overflows a line. In a manual, only prose is. */
#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "layout/patterns.h"

/* All that lies between two spaces. */
struct word {
    uint32_t characters[LONGEST_WORD];
    struct cut before[LONGEST_WORD];
    size_t count;
};

bool layout_may_add_hyphen(const struct layout *layout)
{
    const int most = layout->settings->hyphenated_lines;
    return layout->options.dictionaries && (most < 0 || layout->hyphenated_lines < most);
}

/* Bold and monospaced text is literal by convention, and most roles say as much. */
static bool is_prose(const struct piece *piece)
{
    if (piece->kind != PIECE_TEXT || piece->font & (FONT_BOLD | FONT_MONOSPACE) ||
        piece->flags & NODE_UNBREAKABLE)
        return false;
    for (const struct node *span = piece->node->parent; node_is_span(span); span = span->parent)
        if (!node_has_role(span, ROLE_EMPHASIS) && !node_has_role(span, ROLE_DESCRIPTION) &&
            !node_has_role(span, ROLE_CITATION) && !node_has_role(span, ROLE_CITATION_PART))
            return false;
    return !(piece->flags & NODE_AFTER_DUMMY && piece->length && piece->text[0] == '-');
}

static bool separates(const struct piece *piece)
{
    return piece->kind == PIECE_SPACE || piece->kind == PIECE_STRETCH ||
           piece->kind == PIECE_MOTION;
}

static struct cut find_word_start(const struct collector *line, struct cut cut)
{
    for (;; cut.offset = line->pieces.items[--cut.piece].length) {
        const struct piece *piece = &line->pieces.items[cut.piece];
        if (separates(piece))
            return (struct cut){cut.piece + 1, 0, false};
        for (; cut.offset; cut.offset--)
            if (piece->text[cut.offset - 1] == ' ')
                return cut;
        if (cut.piece == line->first)
            return cut;
    }
}

static bool read_word(const struct layout *layout, struct cut cut, struct word *word)
{
    const struct collector *line = &layout->line;
    word->count = 0;
    for (; cut.piece < line->pieces.count && !separates(&line->pieces.items[cut.piece]);
         cut = (struct cut){cut.piece + 1, 0, false}) {
        const struct piece *piece = &line->pieces.items[cut.piece];
        if (piece->kind == PIECE_BREAK_POINT)
            return false;
        for (struct slice rest = slice_drop(piece_text(piece), cut.offset); rest.length;
             cut.offset = piece->length - rest.length) {
            if (rest.data[0] == ' ')
                return true;
            if (word->count == LONGEST_WORD || !(layout->options.hyphenates_all || is_prose(piece)))
                return false;
            word->before[word->count] = cut;
            word->characters[word->count++] = utf8_next(&rest);
        }
    }
    return true;
}

/* The lower-case letter that a character counts as, or 0. */
static uint32_t letter_of(const struct layout *layout, uint32_t character)
{
    char bytes[UTF8_MAX_LENGTH];
    const char *code = map_get(layout->settings->hyphenation_codes,
                               (struct slice){bytes, utf8_encode(character, bytes)});
    if (!code)
        return unicode_is_letter(character) ? unicode_lower(character) : 0;
    struct slice text = slice_of(code);
    return utf8_next(&text);
}

/* "(well-known)," is an ordinary word. "--all", "/usr/bin", "a@b" and "getName" are not. */
static bool is_plain_word(const struct layout *layout, const struct word *word)
{
    size_t start = 0;
    size_t end = word->count;
    while (start < end && (ascii_is_one_of((int)word->characters[start], "([\"'`") ||
                           word->characters[start] >> 8 == 0x20))
        start++;
    while (start < end && (ascii_is_one_of((int)word->characters[end - 1], ")]\"'.,:;!?") ||
                           word->characters[end - 1] >> 8 == 0x20))
        end--;
    for (size_t i = start; i < end; i++) {
        const uint32_t character = word->characters[i];
        const bool joins =
            i > start && (character == '-' || character == '\'' || character >> 8 == 0x20);
        const bool is_hump = i > start && ascii_is_upper((int)character) &&
                             ascii_is_lower((int)word->characters[i - 1]);
        if (is_hump || (!joins && !letter_of(layout, character)))
            return false;
    }
    return start < end;
}

/* Marks the places in the run of `count` letters, as far as the hyphenation mode allows. */
static void mark_run(struct layout *layout, const uint32_t *letters, size_t count, bool *allowed)
{
    const int mode = layout->settings->hyphenation;
    const size_t head = mode & HYPHENATE_NOT_FIRST_TWO ? 3 : mode & HYPHENATE_FIRST ? 1 : 2;
    const size_t tail = mode & HYPHENATE_NOT_LAST_TWO ? 3 : mode & HYPHENATE_LAST ? 1 : 2;
    if (count < 2 || patterns_apply(layout, letters, count, allowed))
        return;
    for (size_t i = 0; i < count; i++)
        allowed[i] = allowed[i] && i >= head && count - i >= tail;
}

static void mark_word(struct layout *layout, const struct word *word, bool *allowed)
{
    uint32_t letters[LONGEST_WORD];
    size_t start = 0;
    for (size_t i = 0; i <= word->count; i++) {
        if (i < word->count && (letters[i] = letter_of(layout, word->characters[i])))
            continue;
        mark_run(layout, letters + start, i - start, allowed + start);
        start = i + 1;
    }
}

static coordinate count_spaces(const struct collector *line, struct cut end)
{
    coordinate spaces = 0;
    for (size_t i = line->first; i <= end.piece; i++) {
        const struct piece *piece = &line->pieces.items[i];
        spaces += i < end.piece && piece->kind == PIECE_SPACE;
        for (size_t offset = 0; offset < (i < end.piece ? piece->length : end.offset); offset++)
            spaces += piece->text[offset] == ' ';
    }
    return spaces;
}

/* The hym and hys requests say how short a line may be before it is worth hyphenating. */
static bool is_good_enough(const struct layout *layout, struct cut cut)
{
    const struct settings *settings = layout->settings;
    const coordinate room = layout_limit(&layout->line) - layout_cut_position(layout, cut);
    if (settings->alignment != ALIGN_BOTH || !layout->options.justify)
        return room <= layout_across(layout, settings->hyphenation_margin);
    /* In print, spaces can grow by half without anyone noticing. */
    const coordinate unnoticed = layout->device->is_grid ? 0 : layout->device->space_width / 2;
    return room <= coordinate_max(layout_across(layout, settings->hyphenation_space), unnoticed) *
                       count_spaces(&layout->line, cut);
}

bool layout_hyphenate(struct layout *layout, struct cut overflow, bool has_cut, struct cut *cut)
{
    const struct collector *line = &layout->line;
    struct word word;
    bool allowed[LONGEST_WORD + 1] = {0};
    if (!layout->settings->hyphenation || !layout_may_add_hyphen(layout) ||
        layout->block->kind != NODE_PARAGRAPH || (has_cut && is_good_enough(layout, *cut)))
        return false;
    if (!read_word(layout, find_word_start(line, overflow), &word) ||
        !(layout->options.hyphenates_all || is_plain_word(layout, &word)) ||
        !layout_spend(layout, LONGEST_WORD))
        return false;
    mark_word(layout, &word, allowed);
    const coordinate least = has_cut ? layout_cut_position(layout, *cut) : line->origin;
    for (size_t i = word.count; i-- > 1;) {
        if (!allowed[i] || layout_cut_position(layout, word.before[i]) <= least)
            continue;
        const struct cut place = {word.before[i].piece, word.before[i].offset, true};
        if (layout_cut_position(layout, place) <= layout_limit(line)) {
            *cut = place;
            return true;
        }
    }
    return false;
}
