/* Reading the shared options. */
#include "cli/options.h"

#include "console/report.h"
#include "input/input.h"

#include <stdlib.h>

void options_start(struct options *options)
{
    *options = (struct options){.compile = compile_defaults(), .format_name = "locale"};
    options->compile.format_options.dictionaries = &options->dictionaries;
}

bool options_is_utf8(struct slice encoding)
{
    encoding = slice_split(&encoding, '/');
    return slice_is_caseless(encoding, "UTF-8") || slice_is_caseless(encoding, "utf8");
}

/* Goes by the locale's name, as in de_DE.UTF-8, so that it need not be loaded or even installed. */
static bool locale_is_utf8(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        if (!value || !*value)
            continue;
        struct slice rest = slice_of(strchr(value, '.') ? strchr(value, '.') + 1 : value);
        return options_is_utf8(slice_split(&rest, '@'));
    }
    return false;
}

static bool reject(const char *problem, struct slice text)
{
    report_problem(LEVEL_BAD_ARGUMENT, problem, text);
    return false;
}

static bool take_output_option(struct options *options, const char *text)
{
    const char *problem = format_take_option(&options->compile.format_options, text);
    return !problem || reject(problem, slice_of(text));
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
    const char *problem = format_settle_options(options->compile.format, look);
    return !problem || reject(problem, SLICE(""));
}
