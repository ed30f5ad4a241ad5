/* Looking characters up in the generated tables, which hold no pointers to relocate. */
#include "base/unicode.h"

#include "base/ascii.h"
#include "base/utf8.h"

#include <stdlib.h>

enum { ASCII_END = 0x80 };

struct range {
    uint32_t first, last;
};

struct width_range {
    struct range range;
    uint8_t width;
};

/* Every `step`th character of the range has its other case `offset` away. */
struct case_range {
    struct range range;
    uint8_t step;
    int32_t offset;
};

struct composition {
    uint32_t base, mark, composed;
};

struct ascii_form {
    uint16_t code_point;
    char text[22];
};

static const struct width_range widths[] = {
#include "base/unicode_width.def"
};

static const struct range letters[] = {
#include "base/unicode_letter.def"
};

static const struct case_range lower_cases[] = {
#include "base/unicode_lower.def"
};

static const struct case_range upper_cases[] = {
#include "base/unicode_upper.def"
};

static const struct composition compositions[] = {
#include "base/unicode_compose.def"
};

static const struct ascii_form ascii_forms[] = {
#include "base/unicode_ascii.def"
};

#define FIND(key, table, compare) bsearch(key, table, COUNT_OF(table), sizeof((table)[0]), compare)

static int compare_numbers(uint32_t left, uint32_t right)
{
    return (left > right) - (left < right);
}

static int compare_range(const void *key, const void *row)
{
    const uint32_t *code_point = key;
    const struct range *range = row;
    return *code_point < range->first ? -1 : *code_point > range->last;
}

static int compare_composition(const void *key, const void *row)
{
    const struct composition *left = key, *right = row;
    const int order = compare_numbers(left->base, right->base);
    return order ? order : compare_numbers(left->mark, right->mark);
}

static int compare_ascii_form(const void *key, const void *row)
{
    const uint32_t *code_point = key;
    const struct ascii_form *form = row;
    return compare_numbers(*code_point, form->code_point);
}

/* Latin, Greek, Cyrillic, and the dashes and quotes: nearly all that pages hold. */
static bool is_commonly_narrow(uint32_t code_point)
{
    return code_point < 0x300 || (code_point >= 0x370 && code_point < 0x483) ||
           (code_point >= 0x2010 && code_point < 0x2028);
}

int unicode_width(uint32_t code_point)
{
    if (is_commonly_narrow(code_point))
        return 1;
    const struct width_range *row = FIND(&code_point, widths, compare_range);
    return row ? row->width : 1;
}

size_t unicode_text_width(struct slice text)
{
    size_t width = 0;
    while (text.length)
        width += (size_t)unicode_width(utf8_next(&text));
    return width;
}

bool unicode_is_letter(uint32_t code_point)
{
    if (code_point < ASCII_END)
        return ascii_is_letter((int)code_point);
    return FIND(&code_point, letters, compare_range) != NULL;
}

static uint32_t change_case(uint32_t code_point, const struct case_range *row)
{
    if (!row || (code_point - row->range.first) % row->step)
        return code_point;
    return code_point + (uint32_t)row->offset;
}

uint32_t unicode_lower(uint32_t code_point)
{
    if (code_point < ASCII_END)
        return (uint32_t)ascii_lower((char)code_point);
    return change_case(code_point, FIND(&code_point, lower_cases, compare_range));
}

uint32_t unicode_upper(uint32_t code_point)
{
    if (code_point < ASCII_END)
        return (uint32_t)ascii_upper((char)code_point);
    return change_case(code_point, FIND(&code_point, upper_cases, compare_range));
}

bool unicode_combine(char *text, size_t *length, uint32_t mark)
{
    if (!*length)
        return false;
    struct slice before = {text, *length};
    const struct composition key = {.base = utf8_previous(&before), .mark = mark};
    const struct composition *row = FIND(&key, compositions, compare_composition);
    if (row)
        *length = before.length + utf8_encode(row->composed, text + before.length);
    return row != NULL;
}

const char *unicode_to_ascii(uint32_t code_point)
{
    const struct ascii_form *form = FIND(&code_point, ascii_forms, compare_ascii_form);
    return form ? form->text : "<?>";
}
