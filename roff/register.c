/* Number registers and their formats. */
#include "roff/page.h"
#include "roff/request.h"

#include <limits.h>

enum { ROMAN_LIMIT = 40000, DIGITS_MOST = 127 };

struct roff_register *roff_define_register(struct roff *roff, struct symbol *symbol)
{
    if (!symbol->number)
        symbol->number = ARENA_NEW(roff->arena, struct roff_register);
    return symbol->number;
}

static int value_of(struct roff *roff, struct roff_register *number)
{
    if (number->live)
        return number->live->number ? number->live->number(roff, number->live->constant)
                                    : number->live->constant;
    return number->value;
}

/* Of the built-in registers, those named with a leading dot cannot be set. */
static bool is_read_only(const struct roff_register *number)
{
    return number->live && number->live->name[0] == '.';
}

void roff_set_register(struct roff *roff, struct symbol *symbol, int value)
{
    struct roff_register *number = roff_define_register(roff, symbol);
    if (is_read_only(number))
        return;
    /* `.nr nl 0-1` asks for the header again, and does not stop the register from counting. */
    if (roff->pages && number->live && !strcmp(number->live->name, "nl")) {
        roff->pages->is_at_top = value < 0 || !roff->pages->count;
        return;
    }
    number->value = value;
    number->is_unset = false;
    number->live = NULL;
}

int *roff_register(struct roff *roff, const char *name)
{
    struct symbol *symbol = roff_symbol(roff, slice_of(name));
    const int value = value_of(roff, roff_define_register(roff, symbol));
    roff_set_register(roff, symbol, value);
    symbol->number->value = value;
    return &symbol->number->value;
}

static void append_roman(struct buffer *text, int value)
{
    static const struct {
        int value;
        char digits[3];
    } numerals[] = {
        {10000, "z"}, {9000, "mz"}, {5000, "w"}, {4000, "mw"}, {1000, "m"}, {900, "cm"},
        {500, "d"},   {400, "cd"},  {100, "c"},  {90, "xc"},   {50, "l"},   {40, "xl"},
        {10, "x"},    {9, "ix"},    {5, "v"},    {4, "iv"},    {1, "i"},
    };
    for (size_t i = 0; i < COUNT_OF(numerals); i++)
        for (; value >= numerals[i].value; value -= numerals[i].value)
            buffer_append(text, slice_of(numerals[i].digits));
}

static void append_letters(struct buffer *text, int value)
{
    char letters[8];
    size_t start = sizeof(letters);
    for (; value; value = (value - 1) / 26)
        letters[--start] = (char)('a' + (value - 1) % 26);
    buffer_append(text, (struct slice){letters + start, sizeof(letters) - start});
}

static void append_decimal(struct buffer *text, int value, int digits)
{
    char figures[DIGITS_MOST];
    size_t start = sizeof(figures);
    for (; value || digits > 0; value /= 10, digits--)
        figures[--start] = (char)('0' + value % 10);
    buffer_append(text, (struct slice){figures + start, sizeof(figures) - start});
}

static struct slice format_value(struct roff *roff, const struct roff_register *number, int value)
{
    /* Macro packages read flags and counters on nearly every line. */
    if (!number->format && number->digits <= 1)
        return value >= 0 && value < 10 ? (struct slice){&"0123456789"[value], 1}
                                        : arena_number(roff->arena, value);
    struct buffer text = {.arena = roff->arena};
    const char style = ascii_lower(number->format);
    if (value < 0)
        buffer_append_byte(&text, '-');
    value = abs(value);
    if (value && style == 'a')
        append_letters(&text, value);
    else if (value && style == 'i' && value < ROMAN_LIMIT)
        append_roman(&text, value);
    else
        append_decimal(&text, value, integer_max(number->digits, 1));
    for (size_t i = 0; ascii_is_upper(number->format) && i < text.length; i++)
        text.data[i] = ascii_upper(text.data[i]);
    return buffer_slice(&text);
}

struct slice roff_register_text(struct roff *roff, struct symbol *symbol, int step)
{
    if (!symbol->number)
        roff_define_register(roff, symbol)->is_unset = true;
    struct roff_register *number = symbol->number;
    if (number->live && number->live->text)
        return number->live->text(roff);
    if (step)
        roff_set_register(roff, symbol,
                          integer_clamp(value_of(roff, number) + (int64_t)step * number->increment,
                                        -INT_MAX, INT_MAX));
    return format_value(roff, number, value_of(roff, number));
}

struct slice roff_register_format(struct roff *roff, const struct symbol *symbol)
{
    const struct roff_register *number = symbol->number;
    if (!number)
        return SLICE("");
    return format_value(roff, number, number->format ? 1 : 0);
}

/* name ±N */
static struct symbol *read_assignment(struct roff *roff)
{
    struct symbol *symbol = roff_read_symbol(roff);
    if (!symbol || roff_name_was_cut(roff, symbol->name))
        return NULL;
    roff_skip_spaces(roff);
    const bool is_change = ascii_is_one_of(roff_peek(roff, READ_ALL), "+-");
    int value = is_change && symbol->number ? value_of(roff, symbol->number) : 0;
    if (!roff_read_change(roff, 'u', &value))
        return NULL;
    roff_set_register(roff, symbol, value);
    return symbol;
}

void roff_request_nr(struct roff *roff, int variant)
{
    (void)variant;
    const struct symbol *symbol = read_assignment(roff);
    if (symbol && roff_peek(roff, READ_ALL) == ' ')
        roff_read_number(roff, 'u', &symbol->number->increment);
}

void roff_escape_set_register(struct roff *roff)
{
    struct slice text;
    const struct frame *barrier =
        roff_read_delimited(roff, &text) ? roff_push_barrier(roff, FRAME_BARRIER, text) : NULL;
    if (!barrier)
        return;
    read_assignment(roff);
    roff_pop_barrier(roff, barrier);
}

void roff_request_af(struct roff *roff, int variant)
{
    (void)variant;
    struct symbol *symbol = roff_read_symbol(roff);
    const struct slice format = roff_read_name(roff);
    if (!symbol || !format.length || is_read_only(roff_define_register(roff, symbol)))
        return;
    if (ascii_is_one_of(format.data[0], "iIaA")) {
        symbol->number->format = format.data[0];
        symbol->number->digits = 0;
    } else if (ascii_is_digit(format.data[0])) {
        symbol->number->format = '\0';
        symbol->number->digits = format.length < DIGITS_MOST ? (int)format.length : DIGITS_MOST;
    }
}

void roff_request_aln(struct roff *roff, int variant)
{
    (void)variant;
    struct symbol *alias = roff_read_symbol(roff);
    const struct symbol *original = roff_read_symbol(roff);
    if (alias && original && original->number)
        alias->number = original->number;
}

void roff_request_rnn(struct roff *roff, int variant)
{
    (void)variant;
    struct symbol *old = roff_read_symbol(roff);
    struct symbol *new = roff_read_symbol(roff);
    if (!old || !new || !old->number)
        return;
    struct roff_register *number = old->number;
    old->number = NULL;
    new->number = number;
}

void roff_request_rr(struct roff *roff, int variant)
{
    (void)variant;
    for (struct symbol *symbol; (symbol = roff_read_symbol(roff));) {
        symbol->number = NULL;
        roff_name_was_cut(roff, symbol->name);
    }
}
