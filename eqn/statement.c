/* The statements of eqn, which may stand between any two words and show nothing. */
#include "base/ascii.h"
#include "eqn/state.h"

static void define(struct eqn *eqn, struct slice name, struct slice value)
{
    struct slice *body = ARENA_NEW(eqn->flow->arena, struct slice);
    *body = value;
    map_enter(&eqn->definitions, name)->value = body;
}

static void undefine(struct eqn *eqn, struct slice name, struct slice value)
{
    (void)value;
    map_enter(&eqn->definitions, name)->value = NULL;
}

static void read_if_defined(struct eqn *eqn, struct slice name, struct slice value)
{
    if (map_get(&eqn->definitions, name))
        eqn_push_input(eqn, value);
}

static void set_delimiters(struct eqn *eqn, struct slice pair, struct slice value)
{
    (void)value;
    if (slice_is(pair, "on") || slice_is(pair, "off")) {
        eqn->delimiters_are_off = slice_is(pair, "off");
    } else if (pair.length >= 2 && (unsigned char)(pair.data[0] | pair.data[1]) < 0x80) {
        memcpy(eqn->delimiters, pair.data, 2);
        eqn->delimiters_are_off = false;
    } else {
        eqn_report(eqn, MESSAGE_REQUEST_EMPTY, SLICE("delim"));
    }
}

void eqn_check_size(const struct eqn *eqn, struct slice keyword, struct slice size)
{
    size = slice_drop(size, size.length && ascii_is_one_of(size.data[0], "+-"));
    size_t digits = 0;
    while (digits < size.length && ascii_is_digit(size.data[digits]))
        digits++;
    if (!digits || digits < size.length)
        eqn_report(eqn, MESSAGE_NUMBER_MISSING, keyword);
}

static void check_global_size(struct eqn *eqn, struct slice size, struct slice value)
{
    (void)value;
    eqn_check_size(eqn, SLICE("gsize"), size);
}

static void refuse_file(struct eqn *eqn, struct slice name, struct slice value)
{
    (void)value;
    eqn_report(eqn, MESSAGE_REQUEST_UNSAFE, name);
}

enum syntax { TAKES_NOTHING, TAKES_WORD, TAKES_PAIR, TAKES_TWO_WORDS, TAKES_DEFINITION };

struct statement {
    char name[12];
    enum syntax syntax;
    void (*run)(struct eqn *eqn, struct slice first, struct slice second); /* May be NULL. */
};

static bool read_word(struct eqn *eqn, struct slice *text)
{
    const struct word word = eqn_read_raw(eqn);
    *text = word.text;
    return word.kind != WORD_END;
}

static bool read_arguments(struct eqn *eqn, enum syntax syntax, struct slice arguments[2])
{
    if (syntax == TAKES_NOTHING)
        return true;
    if (syntax == TAKES_PAIR)
        return eqn_read_pair(eqn, &arguments[0]);
    if (!read_word(eqn, &arguments[0]))
        return false;
    if (syntax == TAKES_DEFINITION)
        return eqn_read_delimited(eqn, &arguments[1]);
    return syntax == TAKES_WORD || read_word(eqn, &arguments[1]);
}

bool eqn_run_statement(struct eqn *eqn, struct slice name)
{
    static const struct statement statements[] = {
        {"back", TAKES_WORD, NULL},
        {"chartype", TAKES_TWO_WORDS, NULL},
        {"copy", TAKES_WORD, refuse_file},
        {"define", TAKES_DEFINITION, define},
        {"delim", TAKES_PAIR, set_delimiters},
        {"down", TAKES_WORD, NULL},
        {"fwd", TAKES_WORD, NULL},
        {"gbfont", TAKES_WORD, NULL},
        {"gfont", TAKES_WORD, NULL},
        {"grfont", TAKES_WORD, NULL},
        {"gsize", TAKES_WORD, check_global_size},
        {"ifdef", TAKES_DEFINITION, read_if_defined},
        {"include", TAKES_WORD, refuse_file},
        {"lineup", TAKES_NOTHING, NULL},
        {"mark", TAKES_NOTHING, NULL},
        {"ndefine", TAKES_DEFINITION, define},
        {"sdefine", TAKES_DEFINITION, define},
        {"set", TAKES_TWO_WORDS, NULL},
        {"space", TAKES_WORD, NULL},
        {"tdefine", TAKES_DEFINITION, NULL},
        {"undef", TAKES_WORD, undefine},
        {"up", TAKES_WORD, NULL},
    };
    const struct statement *statement = SLICE_SEARCH(name, statements);
    if (!statement)
        return false;
    struct slice arguments[2] = {{0}};
    if (!read_arguments(eqn, statement->syntax, arguments))
        eqn_report(eqn, MESSAGE_REQUEST_EMPTY, name);
    else if (statement->run)
        statement->run(eqn, arguments[0], arguments[1]);
    return true;
}
