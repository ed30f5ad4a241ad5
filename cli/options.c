/* Reading the shared options. */
#include "cli/options.h"

#include "base/ascii.h"
#include "cli/report.h"
#include "input/input.h"

#include <stdlib.h>
#include <time.h>

enum { WIDEST = 10000 };

void options_start(struct options *options)
{
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    *options = (struct options){.compile = compile_defaults(),
                                .format_name = "locale",
                                .dictionaries = {.folder = getenv("QUIRE_HYPHENATION")}};
    options->compile.now =
        epoch && ascii_is_digit(*epoch) ? strtoll(epoch, NULL, 10) : (int64_t)time(NULL);
    options->compile.format_options.dictionaries = &options->dictionaries;
}

/* The name says it, so the locale need not be loaded, or even installed. */
static bool locale_is_utf8(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        if (!value || !*value)
            continue;
        struct slice rest = slice_of(strchr(value, '.') ? strchr(value, '.') + 1 : value);
        const struct slice encoding = slice_split(&rest, '@');
        return slice_is_caseless(encoding, "UTF-8") || slice_is_caseless(encoding, "utf8");
    }
    return false;
}

static bool reject(const char *problem, struct slice text)
{
    report_problem(LEVEL_BAD_ARGUMENT, problem, text);
    return false;
}

enum value_kind { VALUE_NONE, VALUE_NUMBER, VALUE_TEXT, VALUE_OPTIONAL_TEXT, VALUE_STYLING };

static const struct output_option {
    const char *name;
    enum value_kind kind;
    size_t offset;
    int least; /* For a number; for a styling, which one. */
} output_options[] = {
    {"fragment", VALUE_NONE, offsetof(struct format_options, fragment), 0},
    {"hyphenate", VALUE_NONE, offsetof(struct format_options, hyphenate), 0},
    {"includes", VALUE_TEXT, offsetof(struct format_options, includes), 0},
    {"indent", VALUE_NUMBER, offsetof(struct format_options, indent), 0},
    {"justify", VALUE_NONE, offsetof(struct format_options, justify), 0},
    {"man", VALUE_TEXT, offsetof(struct format_options, man), 0},
    {"mdoc", VALUE_NONE, offsetof(struct format_options, mdoc_style), 0},
    {"paper", VALUE_TEXT, offsetof(struct format_options, paper), 0},
    {"plain", VALUE_STYLING, offsetof(struct format_options, styling), STYLING_PLAIN},
    {"sgr", VALUE_STYLING, offsetof(struct format_options, styling), STYLING_SGR},
    {"style", VALUE_TEXT, offsetof(struct format_options, style), 0},
    {"tag", VALUE_OPTIONAL_TEXT, offsetof(struct format_options, tag), 0},
    {"toc", VALUE_NONE, offsetof(struct format_options, toc), 0},
    {"width", VALUE_NUMBER, offsetof(struct format_options, width), 1},
};

static bool store_value(struct format_options *format_options, const struct output_option *option,
                        const char *value)
{
    void *field = (char *)format_options + option->offset;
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

static bool take_output_option(struct options *options, const char *text)
{
    struct slice value = slice_of(text);
    const struct output_option *option = SLICE_SEARCH(slice_split(&value, '='), output_options);
    if (!option)
        return reject("unknown -O option", slice_of(text));
    const unsigned bit = 1U << (option - output_options);
    const bool takes_value = option->kind == VALUE_NUMBER || option->kind == VALUE_TEXT;
    if (takes_value && options->given & bit)
        return reject("repeated -O option", slice_of(text));
    if (takes_value != (value.length > 0) && option->kind != VALUE_OPTIONAL_TEXT)
        return reject(takes_value ? "the -O option needs a value" : "the -O option takes no value",
                      slice_of(text));
    options->given |= bit;
    options->has_width =
        options->has_width || option->offset == offsetof(struct format_options, width);
    return store_value(&options->compile.format_options, option, value.data) ||
           reject("the -O option's value is not a number in range", slice_of(text));
}

static bool take_warning_option(struct options *options, const char *text)
{
    static const struct level_name {
        const char *name;
        enum level level;
        enum base_system system;
    } levels[] = {
        {"all", LEVEL_BASE, BASE_UNKNOWN},        {"base", LEVEL_BASE, BASE_UNKNOWN},
        {"error", LEVEL_ERROR, BASE_UNKNOWN},     {"fatal", LEVEL_BAD_ARGUMENT, BASE_UNKNOWN},
        {"netbsd", LEVEL_BASE, BASE_NETBSD},      {"openbsd", LEVEL_BASE, BASE_OPENBSD},
        {"style", LEVEL_STYLE, BASE_UNKNOWN},     {"unsupp", LEVEL_UNSUPPORTED, BASE_UNKNOWN},
        {"warning", LEVEL_WARNING, BASE_UNKNOWN},
    };
    struct report_filter *filter = &options->compile.filter;
    const struct slice word = slice_of(text);
    const struct level_name *level = SLICE_SEARCH(word, levels);
    const enum message silenced = slice_starts_with(word, "no-")
                                      ? message_by_name(slice_drop(word, strlen("no-")))
                                      : MESSAGE_COUNT;
    if (level) {
        filter->level = level->level;
        filter->base_system = level->system;
        options->has_level = true;
    } else if (silenced < MESSAGE_COUNT) {
        filter->silenced[silenced] = true;
    } else if (slice_is(word, "stop")) {
        options->stops = true;
    } else {
        return reject("unknown -W level or message name", word);
    }
    return true;
}

static bool take_each(struct options *options, char *list,
                      bool (*take)(struct options *, const char *))
{
    char *rest = NULL;
    for (const char *item = strtok_r(list, ",", &rest); item; item = strtok_r(NULL, ",", &rest))
        if (!take(options, item))
            return false;
    return true;
}

static bool take_system(struct options *options, const char *argument)
{
    if (!slice_starts_with(slice_of(argument), "os="))
        return reject("-I takes only os=NAME", slice_of(argument));
    if (options->compile.system)
        return reject("repeated -I option", slice_of(argument));
    options->compile.system = argument + strlen("os=");
    return true;
}

bool options_take(struct options *options, int letter, char *argument)
{
    switch (letter) {
    case 'I':
        return take_system(options, argument);
    case 'K':
        options->compile.encoding = argument;
        return input_knows_encoding(argument) || reject("unknown encoding", slice_of(argument));
    case 'm':
        options->compile.language = !strcmp(argument, "an")    ? LANGUAGE_MAN
                                    : !strcmp(argument, "doc") ? LANGUAGE_MDOC
                                                               : LANGUAGE_UNKNOWN;
        return true;
    case 'O':
        return take_each(options, argument, take_output_option);
    case 'T':
        options->format_name = argument;
        return !strcmp(argument, "locale") || format_by_name(slice_of(argument)) ||
               reject("unknown output format", slice_of(argument));
    default:
        return take_each(options, argument, take_warning_option);
    }
}

bool options_is_lint(const struct options *options)
{
    return !strcmp(options->format_name, "lint");
}

bool options_finish(struct options *options)
{
    struct format_options *look = &options->compile.format_options;
    const bool is_locale = !strcmp(options->format_name, "locale");
    options->compile.format = format_by_name(slice_of(!is_locale         ? options->format_name
                                                      : locale_is_utf8() ? "utf8"
                                                                         : "ascii"));
    if (options_is_lint(options) && !options->has_level)
        options->compile.filter.level = LEVEL_BASE;
    look->now = options->compile.now;
    const char *problem = options->compile.format->settle_options
                              ? options->compile.format->settle_options(look)
                              : NULL;
    look->breaks_ideographs = look->breaks_ideographs || look->hyphenate;
    look->needs_meaning = look->needs_meaning || look->styling == STYLING_SGR;
    return !problem || reject(problem, SLICE(""));
}
