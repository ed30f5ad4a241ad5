/* Equations as eqn. */
#include "base/ascii.h"
#include "base/utf8.h"
#include "toman/writer.h"

/* A table of these ends with an empty one. */
struct spelling {
    char text[4], word[8];
};

static void write_node(struct toman *toman, const struct math *math);

static void put(struct toman *toman, const char *source)
{
    output_string(toman->output, source);
}

static const char *find_word(struct slice text, const struct spelling *spellings)
{
    while (*spellings->text && !slice_is(text, spellings->text))
        spellings++;
    return *spellings->text ? spellings->word : NULL;
}

static void write_characters(struct toman *toman, struct slice text, bool is_quoted)
{
    put(toman, is_quoted ? "\"" : "");
    while (text.length)
        toman_write_character(toman, utf8_next(&text));
    put(toman, is_quoted ? "\"" : "");
}

/* Unquoted, a name such as "over" is a keyword, braces group, and a dot may start a request. */
static bool needs_quotes(const struct math *atom)
{
    const char first = (char)(atom->text.length ? atom->text.data[0] : '{');
    return atom->kind == MATH_TEXT || ascii_is_one_of(first, "{}.") ||
           (atom->kind == MATH_IDENTIFIER && ascii_is_letter(first) && atom->text.length > 1);
}

static void write_atom(struct toman *toman, const struct math *atom)
{
    static const struct spelling words[] = {
        {"−", "-"},     {"∑", "sum"}, {"∏", "prod"},  {"∫", "int"},   {"∩", "inter"},
        {"∪", "union"}, {"∞", "inf"}, {"′", "prime"}, {"×", "times"}, {"≤", "<="},
        {"≥", ">="},    {"≠", "!="},  {"→", "->"},    {"", ""}};
    static const char fonts[][8] = {"roman ", "italic ", "bold ", "bold "};
    const char *word = atom->kind == MATH_TEXT ? NULL : find_word(atom->text, words);
    const bool is_quoted = !word && needs_quotes(atom);
    const bool is_italic =
        is_quoted || (atom->kind == MATH_IDENTIFIER && ascii_is_letter(atom->text.data[0]));
    if ((atom->font & FONT_BOLD_ITALIC) != (is_italic ? FONT_ITALIC : FONT_ROMAN))
        put(toman, fonts[atom->font & FONT_BOLD_ITALIC]);
    if (word)
        put(toman, word);
    else
        write_characters(toman, atom->text, is_quoted);
}

static void write_space(struct toman *toman, const struct math *space)
{
    put(toman, slice_is(space->text, "\u2009") ? "^" : "~");
}

void toman_write_math(struct toman *toman, const struct math *math)
{
    if (math->kind != MATH_ROW) {
        write_node(toman, math);
        return;
    }
    put(toman, math->child ? "" : "\"\"");
    for (const struct math *item = math->child; item; item = item->next) {
        write_node(toman, item);
        put(toman, item->next ? " " : "");
    }
}

static void write_group(struct toman *toman, const struct math *math)
{
    put(toman, "{");
    toman_write_math(toman, math);
    put(toman, "}");
}

static void write_operand(struct toman *toman, const struct math *math)
{
    if (math->kind < MATH_ROW || math->kind >= MATH_FENCE)
        write_node(toman, math);
    else
        write_group(toman, math);
}

static void write_fraction(struct toman *toman, const struct math *math)
{
    write_operand(toman, math->child);
    put(toman, " over ");
    write_operand(toman, math->child->next);
}

static void write_root(struct toman *toman, const struct math *math)
{
    put(toman, "sqrt ");
    write_operand(toman, math->child);
}

static void write_script(struct toman *toman, const char *keyword, const struct math *script)
{
    if (script->kind == MATH_ROW && !script->child)
        return;
    put(toman, keyword);
    write_operand(toman, script);
}

static void write_scripts(struct toman *toman, const struct math *math)
{
    const bool is_limits = math->kind == MATH_LIMITS;
    write_operand(toman, math->child);
    write_script(toman, is_limits ? " from " : " sub ", math->child->next);
    write_script(toman, is_limits ? " to " : " sup ", math->child->next->next);
}

static void write_marked(struct toman *toman, const struct math *math)
{
    static const struct spelling over[] = {{"˙", " dot"},   {"¨", " dotdot"}, {"^", " hat"},
                                           {"~", " tilde"}, {"→", " vec"},    {"↔", " dyad"},
                                           {"‾", " bar"},   {"", ""}};
    static const struct spelling under[] = {{"_", " under"}, {"", ""}};
    const char *word = find_word(math->text, math->kind == MATH_OVER ? over : under);
    write_operand(toman, math->child);
    put(toman, word ? word : math->kind == MATH_OVER ? " to roman " : " from roman ");
    if (!word)
        write_characters(toman, math->text, true);
}

static void write_bracket(struct toman *toman, struct slice bracket)
{
    static const struct spelling words[] = {
        {"(", "("}, {")", ")"},     {"[", "["},     {"]", "]"},       {"{", "{"},       {"}", "}"},
        {"|", "|"}, {"⌊", "floor"}, {"⌋", "floor"}, {"⌈", "ceiling"}, {"⌉", "ceiling"}, {"", ""}};
    const char *word = find_word(bracket, words);
    if (word)
        put(toman, word);
    else
        write_characters(toman, bracket, true);
}

static void write_fence(struct toman *toman, const struct math *math)
{
    put(toman, "left ");
    write_bracket(toman, math->text);
    put(toman, " ");
    toman_write_math(toman, math->child);
    put(toman, " right ");
    write_bracket(toman, math->closing);
}

static void write_column(struct toman *toman, const struct math *pile, const char *keyword)
{
    output_format(toman->output, "%c%s { ", "lcrl"[pile->alignment], keyword);
    for (const struct math *entry = pile->child; entry; entry = entry->next) {
        toman_write_math(toman, entry);
        put(toman, entry->next ? " above " : " ");
    }
    put(toman, "}");
}

static void write_pile(struct toman *toman, const struct math *math)
{
    write_column(toman, math, "pile");
}

static void write_matrix(struct toman *toman, const struct math *math)
{
    put(toman, "matrix { ");
    for (const struct math *pile = math->child; pile; pile = pile->next) {
        write_column(toman, pile, "col");
        put(toman, " ");
    }
    put(toman, "}");
}

static void write_node(struct toman *toman, const struct math *math)
{
    static void (*const writers[])(struct toman *, const struct math *) = {
        [MATH_IDENTIFIER] = write_atom,   [MATH_NUMBER] = write_atom,
        [MATH_OPERATOR] = write_atom,     [MATH_TEXT] = write_atom,
        [MATH_SPACE] = write_space,       [MATH_ROW] = write_group,
        [MATH_FRACTION] = write_fraction, [MATH_ROOT] = write_root,
        [MATH_SCRIPTS] = write_scripts,   [MATH_LIMITS] = write_scripts,
        [MATH_OVER] = write_marked,       [MATH_UNDER] = write_marked,
        [MATH_FENCE] = write_fence,       [MATH_PILE] = write_pile,
        [MATH_MATRIX] = write_matrix,
    };
    /* A diversion can repeat an equation any number of times. */
    if (context_spend(toman->context, math->text.length + 1, (struct position){0}))
        writers[math->kind](toman, math);
}
