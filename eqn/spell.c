/*
 * Spelling an equation out on one line, for formats that cannot stack its parts. Parentheses show
 * the grouping that position would have shown: `{a + b} over c sup 2` becomes "(a + b)/(c^2)".
 */
#include "base/ascii.h"
#include "eqn/state.h"

static void put(struct eqn *eqn, struct slice text, enum font font)
{
    if (!text.length)
        return;
    roff_set_font(eqn->roff, font);
    roff_put_text(eqn->roff, text);
}

static void put_sign(struct eqn *eqn, const char *sign)
{
    put(eqn, slice_of(sign), FONT_ROMAN);
}

static bool is_empty(const struct math *math)
{
    return math->kind == MATH_SPACE || (math->kind == MATH_ROW && !math->child);
}

/* This node or the first after it that shows anything, or NULL. */
static const struct math *skip_empty(const struct math *math)
{
    while (math && is_empty(math))
        math = math->next;
    return math;
}

/* Looks through rows that hold just one thing. */
static const struct math *unwrap(const struct math *math)
{
    for (const struct math *only;
         math->kind == MATH_ROW && (only = skip_empty(math->child)) && !skip_empty(only->next);)
        math = only;
    return math;
}

static bool is_sign(const struct math *math, const char *signs)
{
    while (math->kind == MATH_SCRIPTS)
        math = math->child;
    return math->kind == MATH_OPERATOR && math->text.length == 1 &&
           ascii_is_one_of(math->text.data[0], signs);
}

/* Whether the row's first bracket is closed by its last node. */
static bool is_bracketed(const struct math *row)
{
    const struct math *math = skip_empty(row->child);
    if (!math || !is_sign(math, "(["))
        return false;
    for (int depth = 0; math; math = skip_empty(math->next)) {
        depth += is_sign(math, "([") - is_sign(math, ")]");
        if (!depth)
            return math->kind == MATH_OPERATOR && !skip_empty(math->next);
    }
    return false;
}

static void spell_in_parentheses(struct eqn *eqn, const struct math *math, bool needs_them)
{
    needs_them = needs_them && !is_empty(math) && (math->kind != MATH_ROW || !is_bracketed(math));
    put_sign(eqn, needs_them ? "(" : "");
    eqn_spell(eqn, math);
    put_sign(eqn, needs_them ? ")" : "");
}

static void spell_operand(struct eqn *eqn, const struct math *math)
{
    math = unwrap(math);
    spell_in_parentheses(eqn, math,
                         math->kind == MATH_ROW || math->kind == MATH_FRACTION ||
                             math->kind == MATH_SCRIPTS || math->kind == MATH_LIMITS);
}

/* A sign with no operand before it, as in "-x", takes no space after it. */
static bool is_prefix(const struct math *before, const struct math *math)
{
    const bool follows_operand =
        before && (before->kind != MATH_OPERATOR || is_sign(before, ")]|!"));
    return math->kind == MATH_OPERATOR && !follows_operand &&
           (slice_is(math->text, "−") || slice_is(math->text, "±") || slice_is(math->text, "+"));
}

static bool needs_space(const struct math *left, const struct math *right)
{
    if (is_sign(left, "([") || is_sign(right, ")],;.!'") || slice_is(right->text, "′"))
        return false;
    return left->kind != MATH_IDENTIFIER || !is_sign(right, "(");
}

static void spell_row(struct eqn *eqn, const struct math *row)
{
    const struct math *before = NULL;
    for (const struct math *math = skip_empty(row->child), *next; math; math = next) {
        const struct math *inner = unwrap(math);
        next = skip_empty(math->next);
        spell_in_parentheses(eqn, inner,
                             math->kind == MATH_ROW && (before || next) &&
                                 (inner->kind == MATH_ROW || inner->kind == MATH_FRACTION));
        if (next && !is_prefix(before, math) && needs_space(math, next))
            put_sign(eqn, " ");
        before = math;
    }
}

static void spell_scripts(struct eqn *eqn, const struct math *math)
{
    const struct math *lower = math->child->next;
    const struct math *upper = lower->next;
    spell_operand(eqn, math->child);
    put_sign(eqn, is_empty(lower) ? "" : "_");
    spell_operand(eqn, lower);
    put_sign(eqn, is_empty(upper) || slice_is(upper->text, "′") ? "" : "^");
    spell_operand(eqn, upper);
}

static void spell_fraction(struct eqn *eqn, const struct math *math)
{
    spell_operand(eqn, math->child);
    put_sign(eqn, "/");
    spell_operand(eqn, math->child->next);
}

static void spell_root(struct eqn *eqn, const struct math *math)
{
    put_sign(eqn, "√");
    spell_in_parentheses(eqn, unwrap(math->child), true);
}

static void spell_marked(struct eqn *eqn, const struct math *math)
{
    spell_operand(eqn, math->child);
    put(eqn, math->text, FONT_ROMAN);
}

/* Row by row: commas part the entries of a row, and semicolons the rows. */
static void spell_entries(struct eqn *eqn, const struct math *math)
{
    struct {
        struct cursor {
            const struct math *entry;
        } * items;
        size_t count, capacity;
    } columns = {0};
    const bool is_pile = math->kind == MATH_PILE;
    for (const struct math *pile = is_pile ? math : math->child; pile;
         pile = is_pile ? NULL : pile->next)
        if (pile->child)
            ARENA_PUSH(eqn->flow->arena, &columns)->entry = pile->child;
    while (columns.count) {
        const size_t count = columns.count;
        columns.count = 0;
        for (size_t i = 0; i < count; i++) {
            put_sign(eqn, i ? ", " : "");
            eqn_spell(eqn, columns.items[i].entry);
            if (columns.items[i].entry->next)
                columns.items[columns.count++].entry = columns.items[i].entry->next;
        }
        put_sign(eqn, columns.count ? "; " : "");
    }
}

static void spell_grid(struct eqn *eqn, const struct math *math)
{
    put_sign(eqn, "(");
    spell_entries(eqn, math);
    put_sign(eqn, ")");
}

static void spell_fence(struct eqn *eqn, const struct math *math)
{
    const struct math *inner = unwrap(math->child);
    put(eqn, math->text, FONT_ROMAN);
    if (math->text.length && (inner->kind == MATH_PILE || inner->kind == MATH_MATRIX))
        spell_entries(eqn, inner);
    else
        eqn_spell(eqn, inner);
    put(eqn, math->closing, FONT_ROMAN);
}

void eqn_spell(struct eqn *eqn, const struct math *math)
{
    static void (*const spellers[])(struct eqn *, const struct math *) = {
        [MATH_ROW] = spell_row,        [MATH_FRACTION] = spell_fraction,
        [MATH_ROOT] = spell_root,      [MATH_SCRIPTS] = spell_scripts,
        [MATH_LIMITS] = spell_scripts, [MATH_OVER] = spell_marked,
        [MATH_UNDER] = spell_marked,   [MATH_FENCE] = spell_fence,
        [MATH_PILE] = spell_grid,      [MATH_MATRIX] = spell_grid,
    };
    if (math->kind >= MATH_ROW)
        spellers[math->kind](eqn, math);
    else if (math->kind != MATH_SPACE)
        put(eqn, math->text, math->font);
}
