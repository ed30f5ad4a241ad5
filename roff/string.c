/* Strings: defining them, and taking them apart by characters. */
#include "base/unicode.h"
#include "base/utf8.h"
#include "roff/names.h"
#include "roff/reader.h"
#include "roff/request.h"

/* These are one character each in a string, as groff keeps them in an encoded form. */
static const char single_character_escapes[] = " &_|^{}`'-!c%eE)~:";

static size_t unit_length(const struct roff *roff, struct slice text)
{
    if (text.length > 1 && text.data[0] == roff->escape &&
        ascii_is_one_of(text.data[1], single_character_escapes))
        return 2;
    const size_t length = utf8_length(text.data[0]);
    return length < text.length ? length : text.length;
}

static int count_units(struct roff *roff, struct slice text)
{
    int count = 0;
    roff_spend(roff, text.length);
    for (; text.length; count++)
        text = slice_drop(text, unit_length(roff, text));
    return count;
}

static struct slice drop_units(const struct roff *roff, struct slice text, int count)
{
    while (count-- > 0 && text.length)
        text = slice_drop(text, unit_length(roff, text));
    return text;
}

static void keep_units(struct roff *roff, struct definition *string, int first, int count)
{
    const struct slice tail = drop_units(roff, buffer_slice(&string->body), first);
    roff_set_body(string, slice_take(tail, tail.length - drop_units(roff, tail, count).length));
}

static struct definition *read_string(struct roff *roff)
{
    const struct symbol *symbol = roff_read_symbol(roff);
    return symbol ? symbol->definition : NULL;
}

void roff_request_ds(struct roff *roff, int how)
{
    const struct slice name = roff_read_name(roff);
    if (!roff_name_was_cut(roff, name) && name.length)
        roff_store(roff, roff_symbol(roff, name), roff_read_contents(roff), how);
}

void roff_request_length(struct roff *roff, int variant)
{
    (void)variant;
    struct symbol *symbol = roff_read_symbol(roff);
    if (symbol)
        roff_set_register(roff, symbol, count_units(roff, roff_read_contents(roff)));
}

void roff_request_substring(struct roff *roff, int variant)
{
    int start;
    int end = -1;
    (void)variant;
    struct definition *string = read_string(roff);
    if (!string || !roff_read_number(roff, 'u', &start))
        return;
    roff_read_number(roff, 'u', &end);
    const int length = count_units(roff, buffer_slice(&string->body));
    start += start < 0 ? length : 0;
    end += end < 0 ? length : 0;
    const int first = integer_max(integer_min(start, end), 0);
    const int last = integer_min(integer_max(start, end), length - 1);
    keep_units(roff, string, first, last < first ? 0 : last - first + 1);
}

void roff_request_chop(struct roff *roff, int variant)
{
    (void)variant;
    struct definition *string = read_string(roff);
    if (string)
        keep_units(roff, string, 0, count_units(roff, buffer_slice(&string->body)) - 1);
}

void roff_request_stringup(struct roff *roff, int is_up)
{
    struct definition *string = read_string(roff);
    if (!string || !roff_spend(roff, string->body.length * 4))
        return;
    struct buffer result = {.arena = roff->arena};
    for (struct slice rest = buffer_slice(&string->body); rest.length;) {
        if (unit_length(roff, rest) == 2 && rest.data[0] == roff->escape) {
            buffer_append(&result, slice_take(rest, 2));
            rest = slice_drop(rest, 2);
        } else {
            buffer_append_code_point(&result,
                                     (is_up ? unicode_upper : unicode_lower)(utf8_next(&rest)));
        }
    }
    string->body = result;
}
