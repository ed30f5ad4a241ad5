/* Setting equations: rows, fractions, roots, scripts and accents. */
#include "pdf/formula.h"

static bool is_large_operator(const struct math *math)
{
    return math->kind == MATH_OPERATOR && formula_is_among(math->text, SLICE("∑∏∫"));
}

static struct formula set_atom(struct setter setter, const struct math *math)
{
    if (!is_large_operator(math))
        return formula_of_text(setter, math->text, math->font);
    const coordinate axis = part(setter, AXIS);
    setter.size = part(setter, setter.is_display ? 160 : 120);
    struct formula sign = formula_of_text(setter, math->text, FONT_ROMAN);
    sign.extent.ascent = part(setter, slice_is(math->text, "∫") ? 92 : 76);
    sign.extent.descent = part(setter, 11);
    struct formula box = {0};
    formula_place(setter, &box, sign, 0, axis - (sign.extent.ascent - sign.extent.descent) / 2);
    return box;
}

/*
 * The space between two neighbours in a row. `earlier` comes before both, and tells the operator
 * in `a - b`, which gets space, from the sign in `a = -b`, which does not.
 */
static coordinate room_between(const struct math *earlier, const struct math *before,
                               const struct math *after)
{
    const struct slice relations = SLICE("=<>≠≤≥≡≈→←≪≫∈∝");
    const struct slice operators = SLICE("+−±×·*÷∩∪");
    const struct slice openers = SLICE("+−±×·*÷=<>≠≤≥≡≈→←([{,");
    if (formula_is_among(before->text, relations) || formula_is_among(after->text, relations))
        return THICK;
    if (formula_is_among(before->text, operators))
        return earlier && !formula_is_among(earlier->text, openers) ? MEDIUM : 0;
    if (formula_is_among(after->text, operators))
        return formula_is_among(before->text, openers) ? 0 : MEDIUM;
    const struct math *base =
        before->kind == MATH_LIMITS || before->kind == MATH_SCRIPTS ? before->child : before;
    const bool is_function = base->kind == MATH_IDENTIFIER && !base->font &&
                             base->text.length > 2 && font_is_ascii(base->text.data[0]) &&
                             after->kind != MATH_OPERATOR;
    return is_function || is_large_operator(base) || formula_is_among(before->text, SLICE(",;"))
               ? THIN
               : 0;
}

static struct formula set_row(struct setter setter, const struct math *math)
{
    struct formula box = {0};
    const struct math *earlier = NULL;
    const struct math *before = NULL;
    for (const struct math *item = math->child; item; item = item->next) {
        const coordinate room =
            before && !setter.is_script ? room_between(earlier, before, item) : 0;
        formula_place(setter, &box, math_set_part(setter, item),
                      box.extent.width + part(setter, room), 0);
        earlier = before;
        before = item;
    }
    return box;
}

static struct setter smaller(struct setter setter, coordinate hundredths)
{
    setter.size = coordinate_max(part(setter, hundredths), SMALLEST_SIZE);
    setter.is_display = false;
    return setter;
}

static struct formula set_script(struct setter setter, const struct math *math)
{
    setter.is_script = true;
    return math_set_part(smaller(setter, 70), math);
}

static struct formula set_fraction(struct setter setter, const struct math *math)
{
    const struct setter inner = smaller(setter, setter.is_display ? 100 : 80);
    const struct formula over = math_set_part(inner, math->child);
    const struct formula under = math_set_part(inner, math->child->next);
    const coordinate width =
        coordinate_max(over.extent.width, under.extent.width) + part(setter, 2 * THIN);
    const coordinate axis = part(setter, AXIS);
    const coordinate gap = part(setter, CLEARANCE);
    struct formula box = {0};
    formula_center(setter, &box, over, width,
                   axis + gap + coordinate_max(over.extent.descent, part(inner, 15)));
    formula_rule(setter, &box, gap / 2, width - gap / 2, axis);
    formula_center(setter, &box, under, width,
                   axis - gap - coordinate_max(under.extent.ascent, part(inner, 70)));
    box.extent.width = width;
    return box;
}

static struct formula set_root(struct setter setter, const struct math *math)
{
    const struct formula inner = math_set_part(setter, math->child);
    const coordinate top =
        coordinate_max(inner.extent.ascent, part(setter, 60)) + part(setter, CLEARANCE);
    const coordinate bottom = -inner.extent.descent - part(setter, 10);
    const coordinate hook = bottom + part(setter, 50);
    const coordinate start = part(setter, 70);
    const struct point sign[MOST_POINTS] = {{part(setter, 5), hook - part(setter, 8)},
                                            {part(setter, 17), hook},
                                            {part(setter, 35), bottom},
                                            {part(setter, 62), top},
                                            {start + inner.extent.width + part(setter, 5), top}};
    struct formula box = {0};
    formula_stroke(setter, &box, sign, COUNT_OF(sign));
    formula_place(setter, &box, inner, start, 0);
    return box;
}

/* `x sub i sup 2`. If the two scripts would touch, the lower one moves down. */
static struct formula set_scripts(struct setter setter, const struct math *math)
{
    struct formula box = math_set_part(setter, math->child);
    const struct formula below = set_script(setter, math->child->next);
    const struct formula above = set_script(setter, math->child->next->next);
    const struct extent base = box.extent;
    const coordinate rise = coordinate_max(part(setter, 40), base.ascent - part(setter, 32));
    coordinate fall = coordinate_max(part(setter, 20), base.descent - part(setter, 5));
    if (above.marks)
        fall = coordinate_max(fall, below.extent.ascent + above.extent.descent +
                                        part(setter, CLEARANCE) - rise);
    if (below.marks)
        formula_place(setter, &box, below, base.width, -fall);
    if (above.marks)
        formula_place(setter, &box, above, base.width + part(setter, 3), rise);
    return box;
}

/* `sum from 0 to n`: the limits are centred below and above. */
static struct formula set_limits(struct setter setter, const struct math *math)
{
    const struct formula base = math_set_part(setter, math->child);
    const struct formula below = set_script(setter, math->child->next);
    const struct formula above = set_script(setter, math->child->next->next);
    const coordinate width =
        coordinate_max(base.extent.width, coordinate_max(below.extent.width, above.extent.width));
    const coordinate gap = part(setter, CLEARANCE);
    struct formula box = {0};
    formula_center(setter, &box, base, width, 0);
    if (below.marks)
        formula_center(setter, &box, below, width,
                       -base.extent.descent - gap - below.extent.ascent);
    if (above.marks)
        formula_center(setter, &box, above, width, base.extent.ascent + gap + above.extent.descent);
    return box;
}

/*
 * `x hat`, `x bar`, `x vec`. A bar is a stroke. An accent of the font is already high enough for a
 * small letter, so it is raised only by the rest. Any other sign is set small, above the base.
 */
static struct formula set_accented(struct setter setter, const struct math *math)
{
    struct formula box = math_set_part(setter, math->child);
    const struct extent base = box.extent;
    const coordinate gap = part(setter, CLEARANCE);
    const bool is_over = math->kind == MATH_OVER;
    if (formula_is_among(math->text, SLICE("‾_"))) {
        formula_rule(setter, &box, 0, base.width,
                     is_over ? base.ascent + gap : -base.descent - gap);
        return box;
    }
    const struct slice text = slice_is(math->text, "^")   ? SLICE("ˆ")
                              : slice_is(math->text, "~") ? SLICE("˜")
                                                          : math->text;
    const bool is_accent = formula_is_among(text, SLICE("ˆ˜˙¨"));
    const struct formula sign =
        formula_of_text(is_accent ? setter : smaller(setter, 60), text, FONT_ROMAN);
    const coordinate y = is_over ? base.ascent - (is_accent ? part(setter, 45) : -gap / 2)
                                 : -base.descent - sign.extent.ascent - gap / 2;
    formula_place(setter, &box, sign,
                  (base.width - sign.extent.width) / 2 + (is_over ? gap / 2 : 0), y);
    return box;
}

struct formula math_set_part(struct setter setter, const struct math *math)
{
    static struct formula (*const setters[])(struct setter, const struct math *) = {
        [MATH_ROW] = set_row,         [MATH_FRACTION] = set_fraction,  [MATH_ROOT] = set_root,
        [MATH_SCRIPTS] = set_scripts, [MATH_LIMITS] = set_limits,      [MATH_OVER] = set_accented,
        [MATH_UNDER] = set_accented,  [MATH_FENCE] = matrix_set_fence, [MATH_PILE] = matrix_set,
        [MATH_MATRIX] = matrix_set,
    };
    return setters[math->kind] ? setters[math->kind](setter, math) : set_atom(setter, math);
}

struct formula math_set(struct fonts *fonts, struct context *context, const struct node *equation)
{
    return math_set_part((struct setter){fonts, context, equation->position, BODY_SIZE,
                                         equation->math->is_display, false},
                         equation->math);
}
