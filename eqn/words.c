/* What the words of an equation stand for: keywords, symbols, names, numbers and operators. */
#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "eqn/state.h"

/* What a node costs to make and to format. */
enum { MATH_WORK = 64 };

const struct keyword *eqn_find_keyword(struct slice name)
{
    static const struct keyword keywords[] = {
        {"above", WORD_ABOVE, 0, ""},
        {"accent", WORD_ACCENT, MATH_OVER, ""},
        {"bar", WORD_MARK, MATH_OVER, "‾"},
        {"big", WORD_MODIFIER, 0, ""},
        {"bold", WORD_FONT, FONT_BOLD, ""},
        {"ccol", WORD_PILE, ALIGN_CENTER, ""},
        {"col", WORD_PILE, ALIGN_CENTER, ""},
        {"cpile", WORD_PILE, ALIGN_CENTER, ""},
        {"dot", WORD_MARK, MATH_OVER, "˙"},
        {"dotdot", WORD_MARK, MATH_OVER, "¨"},
        {"dyad", WORD_MARK, MATH_OVER, "↔"},
        {"fat", WORD_FONT, FONT_BOLD, ""},
        {"font", WORD_NAMED_FONT, 0, ""},
        {"from", WORD_FROM, 0, ""},
        {"hat", WORD_MARK, MATH_OVER, "^"},
        {"italic", WORD_FONT, FONT_ITALIC, ""},
        {"lcol", WORD_PILE, ALIGN_LEFT, ""},
        {"left", WORD_LEFT, 0, ""},
        {"lpile", WORD_PILE, ALIGN_LEFT, ""},
        {"matrix", WORD_MATRIX, 0, ""},
        {"nosplit", WORD_MODIFIER, 0, ""},
        {"opprime", WORD_MARK, MATH_SCRIPTS, "′"},
        {"over", WORD_OVER, 0, ""},
        {"pile", WORD_PILE, ALIGN_CENTER, ""},
        {"rcol", WORD_PILE, ALIGN_RIGHT, ""},
        {"right", WORD_RIGHT, 0, ""},
        {"roman", WORD_FONT, FONT_ROMAN, ""},
        {"rpile", WORD_PILE, ALIGN_RIGHT, ""},
        {"size", WORD_SIZE, 0, ""},
        {"smallover", WORD_OVER, 0, ""},
        {"special", WORD_MODIFIER, 1, ""},
        {"split", WORD_MODIFIER, 0, ""},
        {"sqrt", WORD_ROOT, 0, ""},
        {"sub", WORD_SUB, 0, ""},
        {"sup", WORD_SUP, 0, ""},
        {"tilde", WORD_MARK, MATH_OVER, "~"},
        {"to", WORD_TO, 0, ""},
        {"type", WORD_MODIFIER, 1, ""},
        {"uaccent", WORD_ACCENT, MATH_UNDER, ""},
        {"under", WORD_MARK, MATH_UNDER, "_"},
        {"utilde", WORD_MARK, MATH_UNDER, "~"},
        {"vcenter", WORD_MODIFIER, 0, ""},
        {"vec", WORD_MARK, MATH_OVER, "→"},
    };
    return SLICE_SEARCH(name, keywords);
}

/* The character that a name stands for, or else the name. */
static struct slice find_symbol(struct slice name)
{
    static const struct symbol {
        char name[8], text[4];
    } symbols[] = {
        {"!=", "≠"},      {"+-", "±"},     {"-", "−"},       {"->", "→"},      {"<-", "←"},
        {"<<", "≪"},      {"<=", "≤"},     {"==", "≡"},      {">=", "≥"},      {">>", "≫"},
        {"ALPHA", "Α"},   {"Alpha", "Α"},  {"BETA", "Β"},    {"Beta", "Β"},    {"CHI", "Χ"},
        {"Chi", "Χ"},     {"DELTA", "Δ"},  {"Delta", "Δ"},   {"EPSILON", "Ε"}, {"ETA", "Η"},
        {"Epsilon", "Ε"}, {"Eta", "Η"},    {"GAMMA", "Γ"},   {"Gamma", "Γ"},   {"IOTA", "Ι"},
        {"Iota", "Ι"},    {"KAPPA", "Κ"},  {"Kappa", "Κ"},   {"LAMBDA", "Λ"},  {"Lambda", "Λ"},
        {"MU", "Μ"},      {"Mu", "Μ"},     {"NU", "Ν"},      {"Nu", "Ν"},      {"OMEGA", "Ω"},
        {"OMICRON", "Ο"}, {"Omega", "Ω"},  {"Omicron", "Ο"}, {"PHI", "Φ"},     {"PI", "Π"},
        {"PSI", "Ψ"},     {"Phi", "Φ"},    {"Pi", "Π"},      {"Psi", "Ψ"},     {"RHO", "Ρ"},
        {"Rho", "Ρ"},     {"SIGMA", "Σ"},  {"Sigma", "Σ"},   {"TAU", "Τ"},     {"THETA", "Θ"},
        {"Tau", "Τ"},     {"Theta", "Θ"},  {"UPSILON", "Υ"}, {"Upsilon", "Υ"}, {"XI", "Ξ"},
        {"Xi", "Ξ"},      {"ZETA", "Ζ"},   {"Zeta", "Ζ"},    {"alpha", "α"},   {"approx", "≈"},
        {"beta", "β"},    {"cdot", "·"},   {"cdots", "⋯"},   {"chi", "χ"},     {"del", "∇"},
        {"delta", "δ"},   {"dollar", "$"}, {"epsilon", "ε"}, {"eta", "η"},     {"gamma", "γ"},
        {"grad", "∇"},    {"half", "½"},   {"inf", "∞"},     {"int", "∫"},     {"inter", "∩"},
        {"iota", "ι"},    {"kappa", "κ"},  {"lambda", "λ"},  {"ldots", "..."}, {"mu", "μ"},
        {"nothing", ""},  {"nu", "ν"},     {"omega", "ω"},   {"omicron", "ο"}, {"partial", "∂"},
        {"phi", "ϕ"},     {"pi", "π"},     {"prime", "′"},   {"prod", "∏"},    {"psi", "ψ"},
        {"rho", "ρ"},     {"sigma", "σ"},  {"sum", "∑"},     {"tau", "τ"},     {"theta", "θ"},
        {"times", "×"},   {"union", "∪"},  {"upsilon", "υ"}, {"xi", "ξ"},      {"zeta", "ζ"},
    };
    const struct symbol *symbol = SLICE_SEARCH(name, symbols);
    return symbol ? slice_of(symbol->text) : name;
}

static bool is_upright(struct slice name)
{
    static const char functions[][8] = {"Im",   "Re",   "acos", "acsc", "and",  "arc", "asec",
                                        "asin", "atan", "cos",  "cosh", "coth", "csc", "det",
                                        "exp",  "for",  "if",   "lim",  "ln",   "log", "max",
                                        "min",  "sec",  "sin",  "sinh", "tan",  "tanh"};
    return (unsigned char)name.data[0] >= 0x80 || SLICE_IS_AMONG(name, functions);
}

struct math *eqn_create(struct eqn *eqn, enum math_kind kind, struct math *child)
{
    struct math *math = ARENA_NEW(eqn->flow->arena, struct math);
    context_spend(eqn->flow->context, MATH_WORK, eqn->position);
    *math = (struct math){.kind = kind, .child = child};
    return math;
}

static struct math *create_atom(struct eqn *eqn, enum math_kind kind, struct slice text)
{
    struct math *atom = eqn_create(eqn, kind, NULL);
    atom->text = text;
    if (eqn->has_font)
        atom->font = eqn->font;
    else if (kind == MATH_TEXT || (kind == MATH_IDENTIFIER && !is_upright(text)))
        atom->font = FONT_ITALIC;
    return atom;
}

static bool starts_with_letter(struct slice text)
{
    return text.length && unicode_is_letter(utf8_next(&text));
}

static bool starts_with_number(struct slice text)
{
    text = slice_drop(text, slice_starts_with(text, "."));
    return text.length && ascii_is_digit(text.data[0]);
}

/* Removes the name, number or operator that `rest` starts with. */
static enum math_kind skip_atom(struct slice *rest)
{
    const struct slice start = *rest;
    if (starts_with_letter(start)) {
        while (starts_with_letter(*rest) || (rest->length && ascii_is_digit(rest->data[0])))
            utf8_next(rest);
        return MATH_IDENTIFIER;
    }
    if (starts_with_number(start)) {
        while (starts_with_number(*rest))
            utf8_next(rest);
        return MATH_NUMBER;
    }
    const uint32_t first = utf8_next(rest);
    if (slice_starts_with(start, "..."))
        *rest = slice_drop(start, 3);
    else if (first < 0x80 && rest->length && find_symbol(slice_take(start, 2)).data != start.data)
        *rest = slice_drop(start, 2);
    if (first == ' ' || first == U'\u00A0')
        return MATH_SPACE;
    return first == U'∞' ? MATH_IDENTIFIER : first == U'½' ? MATH_NUMBER : MATH_OPERATOR;
}

static struct slice decode(struct eqn *eqn, struct slice source)
{
    struct roff_argument argument = roff_argument_from(eqn->roff, source);
    argument.position = eqn->position;
    return roff_argument_text(eqn->roff, &argument);
}

static struct box split_word(struct eqn *eqn, struct slice rest)
{
    struct box box = {0};
    for (struct math **tail = &box.first; rest.length && !eqn->flow->context->stopped;
         tail = &box.last->next) {
        const char *start = rest.data;
        const enum math_kind kind = skip_atom(&rest);
        const struct slice text = slice_between(start, rest.data);
        *tail = box.last = create_atom(eqn, kind, kind == MATH_OPERATOR ? find_symbol(text) : text);
    }
    return box;
}

struct box eqn_box_of_word(struct eqn *eqn, const struct word *word)
{
    struct box box = {0};
    if (word->kind == WORD_SPACE) {
        const struct slice space = slice_is(word->text, "~") ? SLICE("\u00A0") : SLICE("\u2009");
        box.first = box.last = create_atom(eqn, MATH_SPACE, space);
    } else if (word->kind == WORD_PLAIN) {
        box = split_word(eqn, decode(eqn, find_symbol(word->text)));
    } else if (word->text.length) {
        box.first = box.last = create_atom(eqn, MATH_TEXT, decode(eqn, word->text));
    }
    if (!box.first)
        box.first = box.last = eqn_create(eqn, MATH_ROW, NULL);
    return box;
}

struct slice eqn_bracket(struct eqn *eqn, const struct word *word, bool is_left)
{
    if (word->kind == WORD_QUOTED)
        return decode(eqn, word->text);
    if (slice_is(word->text, "ceiling"))
        return is_left ? SLICE("⌈") : SLICE("⌉");
    if (slice_is(word->text, "floor"))
        return is_left ? SLICE("⌊") : SLICE("⌋");
    return word->kind == WORD_SPACE ? SLICE("") : decode(eqn, find_symbol(word->text));
}
