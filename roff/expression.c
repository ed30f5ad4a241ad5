/* Numeric expressions: integer arithmetic, strictly from left to right, that saturates. */
#include "roff/output.h"
#include "roff/reader.h"

#include <limits.h>

enum operation {
    OPERATION_NONE,
    OPERATION_ADD,
    OPERATION_SUBTRACT,
    OPERATION_MULTIPLY,
    OPERATION_DIVIDE,
    OPERATION_MODULUS,
    OPERATION_AND,
    OPERATION_OR,
    OPERATION_EQUAL,
    OPERATION_LESS,
    OPERATION_GREATER,
    OPERATION_AT_MOST,
    OPERATION_AT_LEAST,
    OPERATION_UNEQUAL,
    OPERATION_MINIMUM,
    OPERATION_MAXIMUM,
};

struct evaluation {
    struct roff *roff;
    char unit; /* For numbers without one; 0 to ignore units altogether. */
    bool in_parentheses;
};

static bool expression(struct evaluation evaluation, int *value);

static int saturate(int64_t value)
{
    return integer_clamp(value, -INT_MAX, INT_MAX);
}

/* A change of font or size is no part of an expression, even within one: `\v'-.9m\s-2+.7m'`. */
static int peek(struct roff *roff)
{
    int next;
    while ((next = roff_peek(roff, READ_ALL)) == ROFF_ESCAPE && roff_escape_is_transparent(roff))
        roff_interpret_escape(roff);
    return next;
}

static bool is_unit(int next)
{
    return ascii_is_letter(next) && ascii_is_one_of(next, "icpPmnMvuszf");
}

static int scale(const struct roff *roff, int64_t mantissa, int64_t divisor, char unit)
{
    static const struct {
        char unit;
        int numerator, denominator;
    } units[] = {
        {'i', UNITS_PER_INCH, 1},  {'c', UNITS_PER_INCH * 50, 127},
        {'p', UNITS_PER_INCH, 72}, {'P', UNITS_PER_INCH, 6},
        {'m', UNITS_PER_EN, 1},    {'n', UNITS_PER_EN, 1},
        {'M', UNITS_PER_EN, 100},  {'f', 65536, 1},
        {'s', UNITS_PER_INCH, 72},
    };
    if (unit == 'v')
        return saturate(mantissa * roff->environment->vertical_spacing.current / divisor);
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (units[i].unit == unit)
            return saturate(mantissa * units[i].numerator / (divisor * units[i].denominator));
    return saturate(mantissa / divisor);
}

/* number = digits ["." digits] [unit] */
static bool number(struct evaluation evaluation, int *value)
{
    struct roff *roff = evaluation.roff;
    int64_t mantissa = 0;
    int64_t divisor = 1;
    int next = roff_peek(roff, READ_ALL);
    if (!ascii_is_digit(next) && next != '.')
        return false;
    for (; ascii_is_digit(next = roff_peek(roff, READ_ALL)); roff_advance(roff, 1))
        mantissa = saturate(mantissa * 10 + next - '0');
    if (roff_accept(roff, '.')) {
        for (; ascii_is_digit(next = roff_peek(roff, READ_ALL)); roff_advance(roff, 1)) {
            if (mantissa < INT_MAX / 10 && divisor < INT_MAX / 10) {
                mantissa = mantissa * 10 + next - '0';
                divisor *= 10;
            }
        }
    }
    char unit = evaluation.unit;
    if (is_unit(next)) {
        roff_advance(roff, 1);
        /* A size of type is counted in points, so `.ps 12p` and `.ps 12s` need no scaling. */
        if (unit && !(unit == 'z' && ascii_is_one_of(next, "ps")))
            unit = (char)next;
    }
    *value = scale(roff, mantissa, divisor, unit);
    return true;
}

/* The "c;" of "(c;e)". A unit letter cannot start an expression, so one byte of look-ahead does. */
static void read_scaling(struct evaluation *evaluation)
{
    struct roff *roff = evaluation->roff;
    const int next = roff_peek(roff, READ_ALL);
    if (is_unit(next)) {
        roff_advance(roff, 1);
        if (roff_accept(roff, ';'))
            evaluation->unit = (char)next;
    } else if (roff_accept(roff, ';')) {
        evaluation->unit = 0;
    }
}

static bool parenthesis(struct evaluation evaluation, int *value)
{
    evaluation.in_parentheses = true;
    read_scaling(&evaluation);
    if (!expression(evaluation, value))
        return false;
    roff_accept(evaluation.roff, ')');
    return true;
}

/* term = {"+" | "-"} ("|" term | "(" [[unit] ";"] expression ")" | number) */
static bool term(struct evaluation evaluation, int *value)
{
    struct roff *roff = evaluation.roff;
    bool is_negative = false;
    for (int next;
         (next = peek(roff)) == '+' || next == '-' || (next == ' ' && evaluation.in_parentheses);
         roff_advance(roff, 1))
        is_negative ^= next == '-';
    if (!roff_descend(roff))
        return false;
    bool is_valid;
    if (roff_accept(roff, '|')) {
        is_valid = term(evaluation, value);
        if (is_valid)
            *value = saturate((int64_t)*value - (evaluation.unit == 'v'
                                                     ? roff_depth(roff)
                                                     : roff_place(roff).on_input_line));
    } else {
        is_valid =
            roff_accept(roff, '(') ? parenthesis(evaluation, value) : number(evaluation, value);
    }
    roff_ascend(roff);
    if (is_valid && is_negative)
        *value = -*value;
    return is_valid;
}

static enum operation read_operator(struct roff *roff)
{
    static const char singles[] = "+-*/%&:=<>"; /* In the order of enum operation. */
    const int first = peek(roff);
    if (first <= ' ' || !ascii_is_one_of(first, singles))
        return OPERATION_NONE;
    roff_advance(roff, 1);
    if (first == '=')
        roff_accept(roff, '=');
    if (first == '<' || first == '>') {
        if (roff_accept(roff, '='))
            return first == '<' ? OPERATION_AT_MOST : OPERATION_AT_LEAST;
        if (roff_accept(roff, '?'))
            return first == '<' ? OPERATION_MINIMUM : OPERATION_MAXIMUM;
        if (first == '<' && roff_accept(roff, '>'))
            return OPERATION_UNEQUAL;
    }
    return (enum operation)(OPERATION_ADD + (strchr(singles, first) - singles));
}

static int apply(enum operation operation, int64_t left, int64_t right)
{
    const int64_t results[] = {
        [OPERATION_ADD] = left + right,
        [OPERATION_SUBTRACT] = left - right,
        [OPERATION_MULTIPLY] = left * right,
        [OPERATION_DIVIDE] = right ? left / right : 0,
        [OPERATION_MODULUS] = right ? left % right : 0,
        [OPERATION_AND] = left > 0 && right > 0,
        [OPERATION_OR] = left > 0 || right > 0,
        [OPERATION_EQUAL] = left == right,
        [OPERATION_LESS] = left<right, [OPERATION_GREATER] = left> right,
        [OPERATION_AT_MOST] = left <= right,
        [OPERATION_AT_LEAST] = left >= right,
        [OPERATION_UNEQUAL] = left != right,
        [OPERATION_MINIMUM] = left < right ? left : right,
        [OPERATION_MAXIMUM] = left > right ? left : right,
    };
    return saturate(results[operation]);
}

/* expression = term {operator term} */
static bool expression(struct evaluation evaluation, int *value)
{
    if (!term(evaluation, value))
        return false;
    for (;;) {
        if (evaluation.in_parentheses)
            roff_skip_spaces(evaluation.roff);
        const enum operation operation = read_operator(evaluation.roff);
        int right;
        if (!operation)
            return true;
        if (!term(evaluation, &right))
            return false;
        if (!right && (operation == OPERATION_DIVIDE || operation == OPERATION_MODULUS)) {
            roff_report(evaluation.roff, MESSAGE_DIVISION_BY_ZERO, SLICE(""));
            return false;
        }
        *value = apply(operation, *value, right);
    }
}

bool roff_read_expression(struct roff *roff, char unit, int *value)
{
    int result;
    if (!expression((struct evaluation){roff, unit, false}, &result))
        return false;
    *value = result;
    return true;
}

bool roff_read_number(struct roff *roff, char unit, int *value)
{
    roff_skip_spaces(roff);
    return roff_read_expression(roff, unit, value);
}

bool roff_read_change(struct roff *roff, char unit, int *value)
{
    roff_skip_spaces(roff);
    const int64_t sign = roff_accept(roff, '+') ? 1 : roff_accept(roff, '-') ? -1 : 0;
    int amount;
    if (!roff_read_expression(roff, unit, &amount))
        return false;
    *value = sign ? saturate(*value + sign * amount) : amount;
    return true;
}

bool roff_read_switch(struct roff *roff)
{
    int value = 1;
    roff_read_number(roff, 'u', &value);
    return value > 0;
}

bool roff_open_numeric_delimiter(struct roff *roff, struct delimiter *delimiter)
{
    if (!roff_open_delimiter(roff, delimiter))
        return false;
    if (!ascii_is_one_of(delimiter->spelling.data[0], "0123456789.+-*/%<>=&:() \t"))
        return true;
    roff_report(roff, MESSAGE_ESCAPE_INVALID, delimiter->spelling);
    return false;
}

/* As in groff, whatever stands where the delimiter should is taken for it. */
void roff_close_numeric_delimiter(struct roff *roff, const struct delimiter *delimiter)
{
    const int next = roff_peek(roff, READ_ALL);
    if (roff_accept_delimiter(roff, delimiter))
        return;
    roff_report(roff, MESSAGE_ESCAPE_INVALID, SLICE("no closing delimiter"));
    if (!roff_ends_line(next))
        roff_skip_next(roff);
}

bool roff_read_delimited_number(struct roff *roff, char unit, int *value, bool *is_absolute)
{
    struct delimiter delimiter;
    if (!roff_open_numeric_delimiter(roff, &delimiter))
        return false;
    roff_skip_spaces(roff);
    if (is_absolute)
        *is_absolute = roff_accept(roff, '|');
    const bool is_valid = roff_read_expression(roff, unit, value);
    roff_close_numeric_delimiter(roff, &delimiter);
    return is_valid;
}

static int quantize(int distance, int quantum)
{
    return integer_steps(integer_clamp(distance, -UNITS_MOST, UNITS_MOST), quantum) * quantum;
}

int roff_horizontal(int distance)
{
    return quantize(distance, UNITS_PER_EN);
}

int roff_vertical(int distance)
{
    return quantize(distance, UNITS_PER_LINE);
}
