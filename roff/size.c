/*
 * The size of type. Text carries it for the formats that have sizes, but roff measures everything
 * on a terminal, where it changes no width and no register.
 */
#include "roff/output.h"
#include "roff/request.h"

enum { SMALLEST_SIZE = 4, LARGEST_SIZE = 96 };

int roff_size(const struct roff *roff)
{
    return roff->environment->style.size.current;
}

void roff_set_size(struct roff *roff, int size)
{
    roff->environment->style.size = (struct undoable){
        integer_clamp(size, SMALLEST_SIZE - NORMAL_SIZE, LARGEST_SIZE - NORMAL_SIZE),
        roff_size(roff)};
}

/* With a sign, `points` is a change. Without one, 0 means the previous size. */
static void select_size(struct roff *roff, int sign, int points)
{
    points = integer_clamp(points, -LARGEST_SIZE, LARGEST_SIZE);
    if (sign)
        roff_set_size(roff, roff_size(roff) + sign * points);
    else
        roff_set_size(roff, points ? points - NORMAL_SIZE : roff->environment->style.size.previous);
}

/* A sign may stand outside the brackets or inside: `\s+(12` or `\s(+12`. */
static int read_sign(struct roff *roff, int known)
{
    if (roff_accept(roff, '+'))
        return 1;
    return roff_accept(roff, '-') ? -1 : known;
}

static bool read_digit(struct roff *roff, int *number)
{
    const int next = roff_peek(roff, READ_ALL);
    if (!ascii_is_digit(next))
        return false;
    roff_advance(roff, 1);
    *number = *number * 10 + next - '0';
    return true;
}

static bool read_two_digits(struct roff *roff, int *sign, int *points)
{
    *sign = read_sign(roff, *sign);
    const bool has_tens = read_digit(roff, points);
    if (has_tens && read_digit(roff, points))
        return true;
    roff_report(roff, MESSAGE_ESCAPE_INVALID, SLICE("\\s("));
    return false;
}

static bool read_bracketed(struct roff *roff, int *sign, int *points)
{
    *sign = read_sign(roff, *sign);
    const bool is_valid = roff_read_expression(roff, 'z', points);
    if (!roff_accept(roff, ']'))
        roff_report(roff, MESSAGE_ESCAPE_INVALID, SLICE("\\s["));
    return is_valid;
}

static bool read_delimited(struct roff *roff, int *sign, int *points)
{
    struct delimiter delimiter;
    if (!roff_open_numeric_delimiter(roff, &delimiter))
        return false;
    *sign = read_sign(roff, *sign);
    const bool is_valid = roff_read_expression(roff, 'z', points);
    roff_close_numeric_delimiter(roff, &delimiter);
    return is_valid;
}

void roff_escape_size(struct roff *roff, char letter)
{
    int points = 0;
    int sign = read_sign(roff, 0);
    bool is_valid = true;
    (void)letter;
    if (read_digit(roff, &points)) {
        /* No type is that small, so `\s12` is twelve points, while `\s42` is four and a "2". */
        if (!sign && points >= 1 && points <= 3)
            read_digit(roff, &points);
    } else if (roff_accept(roff, '(')) {
        is_valid = read_two_digits(roff, &sign, &points);
    } else if (roff_accept(roff, '[')) {
        is_valid = read_bracketed(roff, &sign, &points);
    } else {
        is_valid = read_delimited(roff, &sign, &points);
    }
    if (is_valid)
        select_size(roff, sign, points);
}

void roff_request_ps(struct roff *roff, int variant)
{
    int points = 0;
    (void)variant;
    roff_skip_spaces(roff);
    const int sign = read_sign(roff, 0);
    const bool has_size = roff_read_expression(roff, 'z', &points);
    select_size(roff, has_size ? sign : 0, points);
}
