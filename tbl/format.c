/* A table's layout: a line of keys, each with its modifiers, for each kind of row. */
#include "base/ascii.h"
#include "base/integer.h"
#include "tbl/state.h"

enum { DEFAULT_GAP = 3 * UNITS_PER_EN, UNSET_GAP = -1, WIDEST_GAP = 9 };

static const struct {
    char letter;
    struct key key;
} keys[] = {
    {'l', {.alignment = CELL_LEFT}},
    {'c', {.alignment = CELL_CENTER}},
    {'r', {.alignment = CELL_RIGHT}},
    {'n', {.alignment = CELL_NUMERIC}},
    {'a', {.alignment = CELL_ALPHABETIC}},
    {'s', {.kind = KEY_SPAN}},
    {'^', {.kind = KEY_DOWN}},
    {'_', {.kind = KEY_RULE, .rule = RULE_SINGLE}},
    {'-', {.kind = KEY_RULE, .rule = RULE_SINGLE}},
    {'=', {.kind = KEY_RULE, .rule = RULE_DOUBLE}},
};

static void add_key(struct tbl *tbl, struct key key)
{
    struct open_table *open = &tbl->open;
    if (!context_spend(tbl->flow->context, sizeof(key), roff_position(tbl->roff)))
        return;
    if (key.kind == KEY_SPAN && !open->unfinished.count)
        flow_report(tbl->flow, MESSAGE_TABLE_ROW_SPAN, SLICE(""));
    if (key.kind == KEY_DOWN && !open->formats.count)
        flow_report(tbl->flow, MESSAGE_TABLE_COLUMN_SPAN, SLICE(""));
    key.vertical = open->pending_vertical;
    open->pending_vertical = RULE_NONE;
    *ARENA_PUSH(tbl->flow->arena, &open->unfinished) = key;
    /* A number such as the 2 in `l2` sets the gap after a column, but not after `.T&`. */
    if (open->unfinished.count > open->columns.count)
        *ARENA_PUSH(tbl->flow->arena, &open->columns) =
            (struct column){.gap = open->first_format ? DEFAULT_GAP : UNSET_GAP};
}

/* A layout line with no keys makes no row. Any `|` on it goes to the next line. */
static void end_row(struct tbl *tbl)
{
    struct open_table *open = &tbl->open;
    if (!open->unfinished.count)
        return;
    open->unfinished.last_vertical = open->pending_vertical;
    *ARENA_PUSH(tbl->flow->arena, &open->formats) = open->unfinished;
    open->unfinished = (struct format_row){0};
    open->pending_vertical = RULE_NONE;
}

static void end_layout(struct tbl *tbl)
{
    struct open_table *open = &tbl->open;
    if (!open->unfinished.count && open->formats.count == open->first_format) {
        flow_report(tbl->flow, MESSAGE_TABLE_LAYOUT_EMPTY, SLICE(""));
        add_key(tbl, tbl_plain_key);
    }
    end_row(tbl);
    open->pending_vertical = RULE_NONE;
    for (size_t i = 0; !open->first_format && i < open->columns.count; i++)
        if (open->columns.items[i].gap == UNSET_GAP)
            open->columns.items[i].gap = DEFAULT_GAP;
    open->phase = PHASE_DATA;
}

/*
 * Some pages forget the full stop that ends the layout, and would lose the whole table. A line with
 * `\f` or a character beyond ASCII outside parentheses cannot be layout, so it must be data. So
 * must a line that has a separator and several letters that are neither keys nor modifiers.
 */
static bool is_plainly_data(struct slice line, char separator)
{
    enum { MOST_TYPING_ERRORS = 2 };
    const bool has_entries = slice_has(line, separator) && slice_last(slice_trim(line)) != '.';
    int stray_letters = 0;
    for (int depth = 0; line.length && !slice_starts_with(line, "\\\"");
         line = slice_drop(line, 1)) {
        depth += (line.data[0] == '(') - (line.data[0] == ')');
        if (depth <= 0 && (line.data[0] & 0x80 || slice_starts_with(line, "\\f")))
            return true;
        stray_letters += depth <= 0 && ascii_is_one_of(line.data[0], "ghjkoqy");
    }
    return has_entries && stray_letters > MOST_TYPING_ERRORS;
}

bool tbl_abandon_layout(struct tbl *tbl, struct slice line)
{
    if (!is_plainly_data(line, tbl->open.separator))
        return false;
    flow_report(tbl->flow, MESSAGE_TABLE_LAYOUT_UNENDED, SLICE(""));
    if (tbl->open.formats.count == tbl->open.first_format) {
        add_key(tbl, tbl_plain_key);
        for (; slice_has(line, tbl->open.separator); slice_split(&line, tbl->open.separator))
            add_key(tbl, tbl_plain_key);
    }
    end_layout(tbl);
    return true;
}

static struct slice take_while(struct slice *rest, const char *set)
{
    struct slice taken = slice_take(*rest, 0);
    while (taken.length < rest->length && ascii_is_one_of(rest->data[taken.length], set))
        taken.length++;
    *rest = slice_drop(*rest, taken.length);
    return taken;
}

/* The parenthesis in \(xx, \n(xx or \*(xx belongs to the escape, and is never closed. */
static bool opens_parenthesis(struct slice text, size_t index)
{
    const struct slice before = slice_take(text, index);
    return text.data[index] == '(' && slice_last(before) != '\\' &&
           !slice_ends_with(before, "\\n") && !slice_ends_with(before, "\\*");
}

static bool take_parenthesized(struct tbl *tbl, struct slice *rest, struct slice *inside)
{
    take_while(rest, " \t");
    if (!slice_starts_with(*rest, "("))
        return false;
    size_t end = 1;
    for (size_t depth = 1; end < rest->length; end++) {
        depth += opens_parenthesis(*rest, end);
        if (rest->data[end] == ')' && !--depth)
            break;
    }
    if (end == rest->length)
        flow_report(tbl->flow, MESSAGE_TABLE_PARENTHESIS, *rest);
    *inside = slice_drop(slice_take(*rest, end), 1);
    *rest = slice_drop(*rest, end + (end < rest->length));
    return true;
}

/* A name in parentheses, a digit, or one or two other characters. */
static struct slice take_name(struct tbl *tbl, struct slice *rest)
{
    struct slice name;
    if (take_parenthesized(tbl, rest, &name))
        return name;
    const size_t most = rest->length && ascii_is_digit(rest->data[0]) ? 1 : 2;
    for (name = slice_take(*rest, 0); name.length < most && name.length < rest->length &&
                                      ascii_is_alphanumeric(rest->data[name.length]);)
        name.length++;
    *rest = slice_drop(*rest, name.length);
    return name;
}

static void read_font(struct tbl *tbl, struct key *key, struct slice *rest)
{
    const struct slice name = take_name(tbl, rest);
    unsigned font = tbl->open.surroundings.font.current;
    if (!roff_find_font(tbl->roff, name, &font)) {
        flow_report(tbl->flow, MESSAGE_FONT_UNKNOWN, name);
        return;
    }
    key->has_font = true;
    key->font = font;
}

static int evaluate(struct tbl *tbl, struct slice text)
{
    const struct roff_argument argument = roff_argument_from(tbl->roff, text);
    int value = 0;
    roff_argument_number(tbl->roff, &argument, 'n', &value, NULL);
    return integer_clamp(value, 0, UNITS_MOST);
}

static void read_width(struct tbl *tbl, struct column *column, struct slice *rest)
{
    struct slice width;
    if (!take_parenthesized(tbl, rest, &width))
        width = take_while(rest, "0123456789");
    column->width = evaluate(tbl, width);
    column->expands = false;
}

static void read_gap(struct tbl *tbl, struct column *column, struct slice *rest)
{
    const struct slice digits = take_while(rest, "0123456789");
    const int gap = evaluate(tbl, digits);
    if (gap > WIDEST_GAP * UNITS_PER_EN)
        flow_report(tbl->flow, MESSAGE_TABLE_SPACING, digits);
    else if (!tbl->open.first_format)
        column->gap = integer_max(column->gap, gap);
}

/* `p8` is a size in points, and `p-2` a change. Returns the change from the usual size. */
static int read_size(struct tbl *tbl, struct slice *rest)
{
    enum { LARGEST = 72 };
    struct slice text;
    int size = 0;
    if (!take_parenthesized(tbl, rest, &text))
        text = take_while(rest, "+-0123456789");
    const struct roff_argument argument = roff_argument_from(tbl->roff, text);
    if (!text.length || !roff_argument_number(tbl->roff, &argument, 'u', &size, NULL) || !size)
        return 0;
    size = integer_clamp(size, -LARGEST, LARGEST);
    return ascii_is_one_of(text.data[0], "+-") ? size : size - NORMAL_SIZE;
}

static bool read_modifier(struct tbl *tbl, char letter, struct slice *rest)
{
    struct open_table *open = &tbl->open;
    struct key *key = &open->unfinished.items[open->unfinished.count - 1];
    struct column *column = &open->columns.items[open->unfinished.count - 1];
    switch (letter) {
    case 'b':
    case 'i':
        key->has_font = true;
        key->font = letter == 'b' ? FONT_BOLD : FONT_ITALIC;
        break;
    case 'd':
    case 't':
        key->placement = letter == 't' ? CELL_TOP : CELL_BOTTOM;
        break;
    case 'e':
    case 'x':
        column->equal = letter == 'e';
        column->expands = letter == 'x';
        break;
    case 'f':
        read_font(tbl, key, rest);
        break;
    case 'm':
        key->macro = take_name(tbl, rest);
        break;
    case 'p':
        key->size_change = read_size(tbl, rest);
        break;
    case 'v': /* The spacing of lines follows from the size. */
        read_size(tbl, rest);
        break;
    case 'w':
        read_width(tbl, column, rest);
        break;
    case 'z':
        key->has_no_width = true;
        break;
    default:
        return letter == 'u';
    }
    return true;
}

static bool read_key(struct tbl *tbl, char letter)
{
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i].letter == letter) {
            add_key(tbl, keys[i].key);
            return true;
        }
    }
    return false;
}

static void read_character(struct tbl *tbl, struct slice *rest)
{
    struct open_table *open = &tbl->open;
    const struct slice character = slice_take(*rest, 1);
    const char letter = ascii_lower(character.data[0]);
    *rest = slice_drop(*rest, 1);
    if (letter == ',')
        end_row(tbl);
    else if (letter == '|' && open->pending_vertical == RULE_DOUBLE)
        flow_report(tbl->flow, MESSAGE_TABLE_BARS, SLICE(""));
    else if (letter == '|')
        open->pending_vertical++;
    else if (!ascii_is_blank(letter) && !read_key(tbl, letter) &&
             !(open->unfinished.count && read_modifier(tbl, letter, rest)))
        flow_report(tbl->flow, MESSAGE_TABLE_LAYOUT_CHARACTER, character);
}

void tbl_read_layout(struct tbl *tbl, struct slice line)
{
    struct open_table *open = &tbl->open;
    while (line.length && line.data[0] != '.' && !slice_starts_with(line, "\\\"")) {
        struct slice unused;
        /* Parentheses that belong to no modifier hold no keys either: `l(wide)` is one column. */
        if (line.data[0] == '(')
            take_parenthesized(tbl, &line, &unused);
        else if (ascii_is_digit(line.data[0]) && open->unfinished.count)
            read_gap(tbl, &open->columns.items[open->unfinished.count - 1], &line);
        else
            read_character(tbl, &line);
    }
    if (slice_starts_with(line, "."))
        end_layout(tbl);
    else
        end_row(tbl);
}
