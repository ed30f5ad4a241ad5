/* Backslashes, wherever text could be read as markup and nowhere else. */
#include "base/ascii.h"
#include "base/vector.h"
#include "markdown/writer.h"

/* A character that may need escaping. */
struct spot {
    const struct rendering *rendering;
    struct slice before, after; /* In the whole text, whatever markers come between. */
    char left, right;           /* Its neighbours, or NUL where a marker may come between. */
};

static bool is_visible_ascii(char byte)
{
    return byte > ' ' && byte <= '~';
}

static struct slice written(const struct rendering *rendering)
{
    return slice_drop(buffer_slice(rendering->markup), rendering->start);
}

static bool could_be_emphasis(const struct spot *spot)
{
    return spot->left != ' ' || spot->right != ' ';
}

static bool could_be_underscore_emphasis(const struct spot *spot)
{
    return could_be_emphasis(spot) &&
           (!ascii_is_alphanumeric(spot->left) || !ascii_is_alphanumeric(spot->right));
}

/* GitHub strikes out ~this~. A tilde that cannot be one of such a pair, as in ~/bin, is left. */
static bool could_strike_through(const struct spot *spot)
{
    const bool starts_word = !spot->before.length || slice_last(spot->before) == ' ';
    if (spot->left == ' ')
        return !spot->right || spot->right == '~';
    /* In this order, only the last tilde looks back over the whole text. */
    return !starts_word || !is_visible_ascii(spot->right) || slice_has(spot->after, '~') ||
           slice_has(spot->before, '~');
}

static bool could_open_tag(const struct spot *spot)
{
    return spot->after.length && !slice_starts_with(spot->after, " ") &&
           !slice_starts_with(spot->after, "= ");
}

static bool could_be_entity(const struct spot *spot)
{
    size_t length = slice_starts_with(spot->after, "#");
    while (length < spot->after.length && ascii_is_alphanumeric(spot->after.data[length]))
        length++;
    return length && slice_starts_with(slice_drop(spot->after, length), ";");
}

/*
 * `[` starts a check box or a footnote here. As in `[file]` it needs no backslash: the output
 * defines no link labels, and a "(" or ":" after the `]` gets one.
 */
static bool could_open_label(const struct spot *spot)
{
    const bool is_check_box = !spot->before.length && spot->after.length > 1 &&
                              spot->after.data[1] == ']' &&
                              ascii_is_one_of(spot->after.data[0], " xX");
    return spot->rendering->is_in_link || is_check_box || slice_starts_with(spot->after, "^");
}

static bool follows_label(const struct spot *spot)
{
    return slice_last(written(spot->rendering)) == ']';
}

/*
 * The colon of "[label]:" or of "http://". GitHub turns a bare address into a link, and would make
 * any marker or backslash after it part of that link.
 */
static bool could_be_definition_or_address(const struct spot *spot)
{
    if (slice_starts_with(spot->after, "//"))
        return !spot->rendering->is_in_link && ascii_is_one_of(slice_last(spot->before), "psPS");
    return follows_label(spot) && ascii_is_one_of(written(spot->rendering).data[0], "[");
}

static bool could_end_number(const struct spot *spot)
{
    enum { MOST_DIGITS = 9 };
    if (!ascii_is_digit(slice_last(spot->before)) || spot->rendering->place != PLACE_PARAGRAPH ||
        (spot->after.length && is_visible_ascii(spot->after.data[0])))
        return false;
    struct slice line = written(spot->rendering);
    size_t digits = 0;
    for (; digits <= MOST_DIGITS && ascii_is_digit(slice_last(line)); line.length--)
        digits++;
    return digits && (!line.length || slice_last(line) == '\n');
}

static bool could_be_number_or_address(const struct spot *spot)
{
    return could_end_number(spot) ||
           (slice_ends_with(spot->before, "www") && !spot->rendering->is_in_link);
}

/* A bit for each byte that may be dangerous. */
static inline unsigned find_suspects(const char *text)
{
    const vector bytes = vector_load(text);
    return vector_bits((bytes == '\n') | vector_between(bytes, '#', '*') | (bytes == '.') |
                       vector_between(bytes, ':', '<') | vector_between(bytes, '[', '`') |
                       vector_between(bytes, '|', '~'));
}

/*
 * Appends the text up to the next byte that may be dangerous, or to `end`. Returns that place.
 * Most runs are a word or two, so a vector may reach past `end` into the next.
 */
static size_t copy_safe_text(struct buffer *markup, struct slice text, size_t start, size_t end)
{
    size_t stop = start;
    unsigned found = 0;
    while (HAVE_VECTORS && !found && stop < end && stop + VECTOR_SIZE <= text.length) {
        found = find_suspects(text.data + stop);
        stop += found ? vector_first(found) : VECTOR_SIZE;
    }
    while (!found && stop < end &&
           (ascii_is_alphanumeric(text.data[stop]) || text.data[stop] == ' '))
        stop++;
    if (stop > end)
        stop = end;
    buffer_append(markup, (struct slice){text.data + start, stop - start});
    return stop;
}

static bool is_dangerous(char suspect, const struct spot *spot)
{
    switch (suspect) {
    case '#':
        return spot->rendering->place == PLACE_HEADING && !spot->after.length;
    case '&':
        return could_be_entity(spot);
    case '(':
        return follows_label(spot);
    case ')':
        return could_end_number(spot);
    case '*':
        return could_be_emphasis(spot);
    case '.':
        return could_be_number_or_address(spot);
    case ':':
        return could_be_definition_or_address(spot);
    case '<':
        return could_open_tag(spot);
    case '[':
        return could_open_label(spot);
    case ']':
        return spot->rendering->is_in_link;
    case '_':
        return could_be_underscore_emphasis(spot);
    case '|':
        return spot->rendering->place == PLACE_CELL;
    case '~':
        return could_strike_through(spot);
    case '\n':
        return spot->rendering->place != PLACE_CELL;
    default:
        return suspect == '\\' || suspect == '`';
    }
}

static size_t span_of(struct slice text, const char *set)
{
    size_t length = 0;
    while (length < text.length && ascii_is_one_of(text.data[length], set))
        length++;
    return length;
}

/* A quotation, a heading, a bullet, or a line that underlines a heading or a table's first row. */
static bool could_start_block(struct slice rest)
{
    const char first = rest.data[0];
    if (!ascii_is_one_of(first, ">#+-=:|"))
        return false;
    const struct slice line = slice_split(&rest, '\n');
    const size_t length = first == '#' ? span_of(line, "#") : 1;
    if (first == '>' || span_of(line, "-=:| ") == line.length)
        return true;
    return ascii_is_one_of(first, "#+-") && (length == line.length || line.data[length] == ' ');
}

static void escape_line_start(const struct rendering *rendering, size_t offset)
{
    const struct slice before = written(rendering);
    if (rendering->place == PLACE_PARAGRAPH && (!before.length || slice_last(before) == '\n') &&
        could_start_block(slice_drop(rendering->text, offset)))
        buffer_append_byte(rendering->markup, '\\');
}

static bool needs_backslash(const struct rendering *rendering, size_t offset, size_t start,
                            size_t end)
{
    const char *text = rendering->text.data;
    const struct spot spot = {rendering, slice_take(rendering->text, offset),
                              slice_drop(rendering->text, offset + 1),
                              (char)(offset > start ? text[offset - 1] : '\0'),
                              (char)(offset + 1 < end ? text[offset + 1] : '\0')};
    return is_dangerous(text[offset], &spot);
}

void markdown_escape(const struct rendering *rendering, size_t start, size_t end)
{
    const char *text = rendering->text.data;
    struct buffer *markup = rendering->markup;
    for (size_t offset = start; offset < end;) {
        if (!offset || text[offset - 1] == '\n')
            escape_line_start(rendering, offset);
        offset = copy_safe_text(markup, rendering->text, offset, end);
        if (offset == end)
            break;
        if (needs_backslash(rendering, offset, start, end))
            buffer_append_byte(markup, '\\');
        buffer_append_byte(markup, text[offset++]);
    }
}

size_t markdown_count_backticks(struct slice text)
{
    size_t longest = 0;
    while ((text = slice_drop(text, slice_find(text, '`'))).length) {
        const size_t length = span_of(text, "`");
        longest = length > longest ? length : longest;
        text = slice_drop(text, length);
    }
    return longest;
}

void markdown_repeat(struct buffer *markup, char byte, size_t count)
{
    while (count--)
        buffer_append_byte(markup, byte);
}
