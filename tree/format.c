/* The options of formats, as they are spelt after -O. */
#include "tree/format.h"

#include <stdlib.h>

enum { WIDEST = 10000 };

enum value_kind { VALUE_NONE, VALUE_NUMBER, VALUE_TEXT, VALUE_OPTIONAL_TEXT, VALUE_STYLING };

/* In strcmp order. */
static const struct known_option {
    char name[12];
    enum value_kind kind;
    int least; /* For a number; for a styling, which one. */
    size_t offset;
} known_options[] = {
    {"font", VALUE_TEXT, 0, offsetof(struct format_options, font)},
    {"fragment", VALUE_NONE, 0, offsetof(struct format_options, fragment)},
    {"hyphenate", VALUE_NONE, 0, offsetof(struct format_options, hyphenate)},
    {"includes", VALUE_TEXT, 0, offsetof(struct format_options, includes)},
    {"indent", VALUE_NUMBER, 0, offsetof(struct format_options, indent)},
    {"justify", VALUE_NONE, 0, offsetof(struct format_options, justify)},
    {"lang", VALUE_TEXT, 0, offsetof(struct format_options, locale)},
    {"man", VALUE_TEXT, 0, offsetof(struct format_options, man)},
    {"mdoc", VALUE_NONE, 0, offsetof(struct format_options, mdoc_style)},
    {"paper", VALUE_TEXT, 0, offsetof(struct format_options, paper)},
    {"plain", VALUE_STYLING, STYLING_PLAIN, offsetof(struct format_options, styling)},
    {"sgr", VALUE_STYLING, STYLING_SGR, offsetof(struct format_options, styling)},
    {"style", VALUE_TEXT, 0, offsetof(struct format_options, style)},
    {"tag", VALUE_OPTIONAL_TEXT, 0, offsetof(struct format_options, tag)},
    {"toc", VALUE_NONE, 0, offsetof(struct format_options, toc)},
    {"whole", VALUE_NONE, 0, offsetof(struct format_options, whole)},
    {"width", VALUE_NUMBER, 1, offsetof(struct format_options, width)},
};

static unsigned bit_of(const struct known_option *option)
{
    return 1U << (option - known_options);
}

bool format_has_option(const struct format_options *options, const char *name)
{
    return options->given & bit_of(SLICE_SEARCH(slice_of(name), known_options));
}

static bool store_value(struct format_options *options, const struct known_option *option,
                        const char *value)
{
    void *field = (char *)options + option->offset;
    char *end = NULL;
    const long number = option->kind == VALUE_NUMBER ? strtol(value, &end, 10) : 0;
    if (end && (*end || number < option->least || number > WIDEST))
        return false;
    if (option->kind == VALUE_NONE)
        *(bool *)field = true;
    else if (option->kind == VALUE_NUMBER)
        *(int *)field = (int)number;
    else if (option->kind != VALUE_STYLING)
        *(const char **)field = value;
    else
        *(enum styling *)field = (enum styling)option->least;
    return true;
}

const char *format_take_option(struct format_options *options, const char *text)
{
    struct slice value = slice_of(text);
    const struct known_option *option = SLICE_SEARCH(slice_split(&value, '='), known_options);
    if (!option)
        return "unknown -O option";
    const bool takes_value = option->kind == VALUE_NUMBER || option->kind == VALUE_TEXT;
    if (takes_value && options->given & bit_of(option))
        return "repeated -O option";
    if (takes_value != (value.length > 0) && option->kind != VALUE_OPTIONAL_TEXT)
        return takes_value ? "the -O option needs a value" : "the -O option takes no value";
    options->given |= bit_of(option);
    return store_value(options, option, value.data)
               ? NULL
               : "the -O option's value is not a number in range";
}

const char *format_settle_options(const struct format *format, struct format_options *options)
{
    const char *problem = format->settle_options ? format->settle_options(options) : NULL;
    options->needs_meaning = options->needs_meaning || options->styling == STYLING_SGR;
    return problem;
}
