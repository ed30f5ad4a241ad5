/* The line of options that may open a table. */
#include "base/ascii.h"
#include "base/utf8.h"
#include "tbl/state.h"

enum option {
    OPTION_NO_EFFECT,
    OPTION_ALLBOX,
    OPTION_BOX,
    OPTION_CENTER,
    OPTION_DOUBLE_BOX,
    OPTION_EXPAND,
    OPTION_NO_SPACES,
    OPTION_POINT,
    OPTION_TAB
};

enum { ANY_LENGTH = -1 };

static const struct known_option {
    char name[16];
    enum option option;
    int argument_length;
} options[] = {
    {"allbox", OPTION_ALLBOX, 0},
    {"box", OPTION_BOX, 0},
    {"center", OPTION_CENTER, 0},
    {"centre", OPTION_CENTER, 0},
    {"decimalpoint", OPTION_POINT, 1},
    {"delim", OPTION_NO_EFFECT, 2},
    {"doublebox", OPTION_DOUBLE_BOX, 0},
    {"doubleframe", OPTION_DOUBLE_BOX, 0},
    {"expand", OPTION_EXPAND, 0},
    {"frame", OPTION_BOX, 0},
    {"linesize", OPTION_NO_EFFECT, ANY_LENGTH},
    {"nokeep", OPTION_NO_EFFECT, 0},
    {"nospaces", OPTION_NO_SPACES, 0},
    {"nowarn", OPTION_NO_EFFECT, 0},
    {"tab", OPTION_TAB, 1},
};

static void apply(struct open_table *open, enum option option, struct slice argument)
{
    struct table *table = open->table;
    if (option == OPTION_DOUBLE_BOX)
        table->frame = RULE_DOUBLE;
    if ((option == OPTION_BOX || option == OPTION_ALLBOX) && !table->frame)
        table->frame = RULE_SINGLE;
    table->rules_everywhere |= option == OPTION_ALLBOX;
    table->centered |= option == OPTION_CENTER;
    table->expands |= option == OPTION_EXPAND;
    open->trims_spaces |= option == OPTION_NO_SPACES;
    if (option == OPTION_POINT)
        open->decimal_point = argument.data[0];
    if (option == OPTION_TAB)
        open->separator = argument.data[0];
}

static struct slice take_argument(struct slice *rest)
{
    const struct slice trimmed = slice_trim(*rest);
    if (!slice_starts_with(trimmed, "("))
        return SLICE("");
    *rest = slice_drop(trimmed, 1);
    return slice_split(rest, ')');
}

static void read_option(struct tbl *tbl, struct slice *rest)
{
    struct slice name = slice_take(*rest, 0);
    while (name.length < rest->length && ascii_is_letter(rest->data[name.length]))
        name.length++;
    *rest = slice_drop(*rest, name.length);
    const struct known_option *known = options;
    while (known < options + COUNT_OF(options) && !slice_is_caseless(name, known->name))
        known++;
    const bool is_known = known < options + COUNT_OF(options);
    const struct slice argument =
        !is_known || known->argument_length ? take_argument(rest) : SLICE("");
    if (!is_known)
        flow_report(tbl->flow, MESSAGE_TABLE_OPTION_UNKNOWN, name);
    else if (known->argument_length && !argument.length)
        flow_report(tbl->flow, MESSAGE_TABLE_OPTION_ARGUMENT, name);
    else if (known->argument_length > 0 && argument.length != (size_t)known->argument_length)
        flow_report(tbl->flow, MESSAGE_TABLE_OPTION_SIZE, name);
    else
        apply(&tbl->open, known->option, argument);
}

static size_t find_semicolon(struct slice line)
{
    bool in_parentheses = false;
    size_t i = 0;
    for (; i < line.length && (line.data[i] != ';' || in_parentheses); i++)
        in_parentheses = line.data[i] == '(' || (in_parentheses && line.data[i] != ')');
    return i;
}

struct slice tbl_read_options(struct tbl *tbl, struct slice line)
{
    const size_t end = find_semicolon(line);
    if (end == line.length)
        return line;
    for (struct slice rest = slice_take(line, end); rest.length;) {
        if (ascii_is_letter(rest.data[0])) {
            read_option(tbl, &rest);
            continue;
        }
        const struct slice character = slice_take(rest, utf8_length(rest.data[0]));
        if (!ascii_is_one_of(rest.data[0], " \t,"))
            flow_report(tbl->flow, MESSAGE_TABLE_OPTION_CHARACTER, character);
        rest = slice_drop(rest, character.length);
    }
    return slice_drop(line, end + 1);
}
