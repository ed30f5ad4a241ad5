/*
 * The grammar of eqn, by recursive descent. From the tightest binding to the loosest: marks such as
 * `bar`, then `sub` and `sup`, then `over`, then `from` and `to`. So
 *
 *     sum from i x sub i over n
 *
 * is a sum with "i" below it, followed by a fraction whose numerator is x with a subscript.
 */
#include "eqn/state.h"

static struct math *parse_row(struct eqn *eqn, bool is_in_pile);
static struct box parse_marked(struct eqn *eqn);
static struct box parse_scripts(struct eqn *eqn);

static struct box box_of(struct math *math)
{
    return (struct box){math, math};
}

static struct math *empty_row(struct eqn *eqn)
{
    return eqn_create(eqn, MATH_ROW, NULL);
}

static struct math *enclose(struct eqn *eqn, struct box box)
{
    return box.first == box.last ? box.first : eqn_create(eqn, MATH_ROW, box.first);
}

static bool accept(struct eqn *eqn, enum word_kind kind)
{
    if (eqn_peek(eqn)->kind != kind)
        return false;
    eqn_take(eqn);
    return true;
}

/* Whether an equation may be this deep. A format walks down to it through the page's tree. */
static bool has_room(const struct eqn *eqn, int depth)
{
    struct flow *flow = eqn->flow;
    if (depth < LIMIT_TREE_DEPTH)
        return context_has_stack(
            flow->context, flow->level_count + flow->span_count + (size_t)depth, eqn->position);
    context_reach_limit(flow->context, MESSAGE_LIMIT_TREE, eqn->position);
    return false;
}

/* The caller undoes this with `depth--`. Past the limit there are no more words. */
static void descend(struct eqn *eqn)
{
    if (has_room(eqn, ++eqn->depth))
        return;
    eqn->has_next = false;
    eqn->inputs.count = 0;
}

static struct word take_argument(struct eqn *eqn, const struct word *keyword)
{
    if (eqn_peek(eqn)->kind == WORD_END)
        eqn_report(eqn, MESSAGE_REQUEST_EMPTY, keyword->text);
    return eqn_take(eqn);
}

/* group: "{" row ("above" row)* "}", after its brace. Returns the first row. */
static struct math *parse_group(struct eqn *eqn, bool is_pile)
{
    const int open_fences = eqn->open_fences;
    eqn->open_fences = 0;
    eqn->open_groups++;
    struct math *first = parse_row(eqn, is_pile);
    for (struct math *row = first; accept(eqn, WORD_ABOVE); row = row->next)
        row->next = parse_row(eqn, is_pile);
    accept(eqn, WORD_CLOSE);
    eqn->open_groups--;
    eqn->open_fences = open_fences;
    return first;
}

/* pile: ("pile" | "lcol" | ...) [spacing] group */
static struct math *parse_pile(struct eqn *eqn, const struct word *keyword)
{
    struct math *pile = eqn_create(eqn, MATH_PILE, NULL);
    pile->alignment = (enum alignment)keyword->keyword->variant;
    if (accept(eqn, WORD_OPEN)) {
        pile->child = parse_group(eqn, true);
        return pile;
    }
    pile->child = enclose(eqn, parse_marked(eqn));
    if (pile->child->kind == MATH_NUMBER && accept(eqn, WORD_OPEN))
        pile->child = parse_group(eqn, true);
    return pile;
}

/* matrix: "matrix" "{" pile* "}". Anything else in it becomes a column of its own. */
static struct math *parse_matrix(struct eqn *eqn)
{
    struct math *matrix = eqn_create(eqn, MATH_MATRIX, NULL);
    if (accept(eqn, WORD_OPEN))
        matrix->child = parse_group(eqn, false)->child;
    for (struct math **link = &matrix->child; *link; link = &(*link)->next) {
        struct math *stray = *link;
        if (stray->kind == MATH_PILE)
            continue;
        *link = eqn_create(eqn, MATH_PILE, stray);
        (*link)->alignment = ALIGN_CENTER;
        (*link)->next = stray->next;
        stray->next = NULL;
    }
    return matrix;
}

/* fence: "left" word row ["right" word] */
static struct math *parse_fence(struct eqn *eqn, const struct word *keyword)
{
    struct math *fence = eqn_create(eqn, MATH_FENCE, NULL);
    const struct word opening = take_argument(eqn, keyword);
    fence->text = eqn_bracket(eqn, &opening, true);
    eqn->open_fences++;
    fence->child = parse_row(eqn, eqn->is_in_pile);
    eqn->open_fences--;
    if (eqn_peek(eqn)->kind == WORD_RIGHT) {
        const struct word right = eqn_take(eqn);
        const struct word closing = take_argument(eqn, &right);
        fence->closing = eqn_bracket(eqn, &closing, false);
    }
    return fence;
}

static struct box parse_in_font(struct eqn *eqn, enum font font)
{
    const bool had_font = eqn->has_font;
    const enum font outer = eqn->font;
    eqn->has_font = true;
    eqn->font = font;
    const struct box box = parse_marked(eqn);
    eqn->has_font = had_font;
    eqn->font = outer;
    return box;
}

/* styled: ("bold" | "font" word | "size" word | ...) marked */
static struct box parse_styled(struct eqn *eqn, const struct word *keyword)
{
    if (keyword->kind == WORD_FONT)
        return parse_in_font(eqn, (enum font)keyword->keyword->variant);
    if (keyword->kind == WORD_MODIFIER && !keyword->keyword->variant)
        return parse_marked(eqn);
    const struct word argument = take_argument(eqn, keyword);
    unsigned font = FONT_ROMAN;
    if (keyword->kind == WORD_NAMED_FONT && roff_find_font(eqn->roff, argument.text, &font))
        return parse_in_font(eqn, (enum font)font);
    if (keyword->kind == WORD_SIZE && argument.kind != WORD_END)
        eqn_check_size(eqn, keyword->text, argument.text);
    return parse_marked(eqn);
}

/* primary: word | group | pile | matrix | fence | styled | "sqrt" scripts | nothing */
static struct box parse_primary(struct eqn *eqn)
{
    const enum word_kind kind = eqn_peek(eqn)->kind;
    if (kind == WORD_END || kind == WORD_CLOSE || kind >= WORD_MARK)
        return box_of(empty_row(eqn));
    const struct word word = eqn_take(eqn);
    switch (kind) {
    case WORD_OPEN:
        return box_of(parse_group(eqn, false));
    case WORD_PILE:
        return box_of(parse_pile(eqn, &word));
    case WORD_MATRIX:
        return box_of(parse_matrix(eqn));
    case WORD_LEFT:
        return box_of(parse_fence(eqn, &word));
    case WORD_ROOT:
        return box_of(eqn_create(eqn, MATH_ROOT, enclose(eqn, parse_scripts(eqn))));
    default:
        return word.keyword ? parse_styled(eqn, &word) : eqn_box_of_word(eqn, &word);
    }
}

/* In `x accent { roman "~" }` only the innermost text is the accent. */
static struct slice parse_accent(struct eqn *eqn)
{
    const struct math *accent = parse_primary(eqn).first;
    while (accent->child)
        accent = accent->child;
    return accent->text;
}

/* marked: primary ("dot" | "bar" | "accent" primary | ...)* */
static struct box parse_marked(struct eqn *eqn)
{
    descend(eqn);
    struct box box = parse_primary(eqn);
    while (eqn_peek(eqn)->kind == WORD_MARK || eqn_peek(eqn)->kind == WORD_ACCENT) {
        const struct keyword *keyword = eqn_take(eqn).keyword;
        struct math *marked = eqn_create(eqn, (enum math_kind)keyword->variant, enclose(eqn, box));
        struct math *mark = marked;
        if (marked->kind == MATH_SCRIPTS) {
            marked->child->next = empty_row(eqn);
            mark = marked->child->next->next = eqn_create(eqn, MATH_OPERATOR, NULL);
        }
        mark->text = keyword->kind == WORD_MARK ? slice_of(keyword->mark) : parse_accent(eqn);
        box = box_of(marked);
    }
    eqn->depth--;
    return box;
}

/* "sub" and "sup" share their grammar with "from" and "to". */
struct pair {
    enum math_kind kind;
    enum word_kind lower, upper;
    struct box (*parse_operand)(struct eqn *eqn);
};

/*
 * pair: operand [lower pair] [upper pair]
 *
 * In "x sub i sup 2" the 2 belongs to x and not to i, so a lower part is parsed with `takes_upper`
 * false. The base is the last node of a box, so that in "a+b sup 2" only b is squared.
 */
static struct box parse_pair(struct eqn *eqn, const struct pair *pair, bool takes_upper)
{
    const struct box box = pair->parse_operand(eqn);
    const enum word_kind next = eqn_peek(eqn)->kind;
    if (next != pair->lower && (next != pair->upper || !takes_upper))
        return box;
    descend(eqn);
    struct math *base = empty_row(eqn);
    *base = *box.last;
    *box.last = (struct math){.kind = pair->kind, .child = base};
    base->next =
        accept(eqn, pair->lower) ? enclose(eqn, parse_pair(eqn, pair, false)) : empty_row(eqn);
    base->next->next = takes_upper && accept(eqn, pair->upper)
                           ? enclose(eqn, parse_pair(eqn, pair, true))
                           : empty_row(eqn);
    eqn->depth--;
    return box;
}

static struct box parse_scripts(struct eqn *eqn)
{
    static const struct pair scripts = {MATH_SCRIPTS, WORD_SUB, WORD_SUP, parse_marked};
    return parse_pair(eqn, &scripts, true);
}

/* fraction: scripts ("over" scripts)* */
static struct box parse_fraction(struct eqn *eqn)
{
    struct box box = parse_scripts(eqn);
    while (accept(eqn, WORD_OVER)) {
        box = box_of(eqn_create(eqn, MATH_FRACTION, enclose(eqn, box)));
        box.first->child->next = enclose(eqn, parse_scripts(eqn));
    }
    return box;
}

static bool ends_row(const struct eqn *eqn, enum word_kind kind, bool is_in_pile)
{
    return kind == WORD_END || (kind == WORD_CLOSE && eqn->open_groups) ||
           (kind == WORD_RIGHT && eqn->open_fences) || (kind == WORD_ABOVE && is_in_pile);
}

/* row: limits*, where limits is a pair of fractions */
static struct math *parse_row(struct eqn *eqn, bool is_in_pile)
{
    static const struct pair limits = {MATH_LIMITS, WORD_FROM, WORD_TO, parse_fraction};
    struct math *row = empty_row(eqn);
    struct math **tail = &row->child;
    const bool was_in_pile = eqn->is_in_pile;
    eqn->is_in_pile = is_in_pile;
    for (enum word_kind kind; !ends_row(eqn, kind = eqn_peek(eqn)->kind, is_in_pile);) {
        if (kind == WORD_CLOSE || kind >= WORD_ABOVE) {
            eqn_report(eqn, kind == WORD_ABOVE ? MESSAGE_ITEM_OUTSIDE_LIST : MESSAGE_BLOCK_NOT_OPEN,
                       eqn_take(eqn).text);
            continue;
        }
        if (kind >= WORD_MARK)
            eqn_report(eqn, MESSAGE_EQUATION_BOX_MISSING, eqn_peek(eqn)->text);
        const struct box box = parse_pair(eqn, &limits, true);
        *tail = box.first;
        tail = &box.last->next;
    }
    eqn->is_in_pile = was_in_pile;
    return row;
}

/* A loop parses "a over b over c ...", so `descend` does not see how deep that tree grows. */
static void limit_depth(struct eqn *eqn, struct math *math, int depth)
{
    if (math->child && !has_room(eqn, depth)) {
        math->child = NULL;
        if (math->kind != MATH_PILE)
            *math = (struct math){.kind = MATH_ROW, .next = math->next};
    }
    for (struct math *child = math->child; child; child = child->next)
        limit_depth(eqn, child, depth + 1);
}

struct math *eqn_parse(struct eqn *eqn, struct slice source)
{
    eqn->inputs.count = 0;
    eqn->has_next = false;
    eqn_push_input(eqn, source);
    struct math *row = parse_row(eqn, false);
    limit_depth(eqn, row, 1);
    return row;
}
