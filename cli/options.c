/* Reading the shared options. */
#include "cli/options.h"

#include "console/report.h"
#include "console/terminal.h"
#include "input/input.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

void options_start(struct options *options)
{
    *options = (struct options){.compile = compile_defaults(), .format_name = "locale"};
    options->compile.format_options.dictionaries = &options->dictionaries;
    options->compile.format_options.avoids_color = !terminal_wants_color();
}

static bool reject(const char *problem, struct slice text)
{
    report_problem(LEVEL_BAD_ARGUMENT, problem, text);
    return false;
}

/* Returns what is wrong with the option, or NULL. */
static const char *try_output_option(struct options *options, const char *text)
{
    struct format_options *look = &options->compile.format_options;
    if (!strcmp(text, "reader")) {
        options->wants_reader = true;
        return NULL;
    }
    if (!strcmp(text, "plain"))
        options->wishes_sgr = false;
    const unsigned earlier = look->given;
    look->given = options->given_by_source;
    const char *problem = format_take_option(look, text);
    options->given_by_source = look->given;
    look->given = problem ? earlier : earlier | look->given;
    return problem;
}

static bool take_output_option(struct options *options, const char *text)
{
    const char *problem = try_output_option(options, text);
    return !problem || reject(problem, slice_of(text));
}

void options_end_source(struct options *options)
{
    options->given_by_source = 0;
}

void options_take_default(struct options *options, const char *text, const char *source)
{
    const char *problem = try_output_option(options, text);
    char message[LINE_MAX];
    options_end_source(options);
    if (!problem)
        return;
    (void)snprintf(message, sizeof(message), "%s: %s", source, problem);
    report_problem(LEVEL_WARNING, message, slice_of(text));
}

void options_take_environment(struct options *options, struct arena *arena)
{
    static const char variable[] = "QUIRE_OPTIONS";
    const char *list = getenv(variable);
    for (struct slice rest = slice_of(list ? list : ""); rest.length;) {
        const struct slice item = slice_trim(slice_split(&rest, ','));
        if (slice_is(item, "sgr"))
            options->wishes_sgr = true;
        else if (item.length)
            options_take_default(options, arena_copy(arena, item).data, variable);
    }
}

void options_offer_sgr(struct options *options, const struct pager_choice *pager)
{
    if (options->wishes_sgr && terminal_takes_controls(STDOUT_FILENO) &&
        (!pager || pager_understands_sgr(pager)))
        options->compile.format_options.styling = STYLING_SGR;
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
    const char *name = options->format_name;
    char room[TERMINAL_ENCODING_SIZE];
    if (!strcmp(name, "locale"))
        name = terminal_is_utf8(terminal_encoding(room)) ? "utf8" : "ascii";
    options->compile.format = format_by_name(slice_of(name));
    if (options_is_lint(options) && !options->has_level)
        options->compile.filter.level = LEVEL_BASE;
    const char *problem = format_settle_options(options->compile.format, look);
    return !problem || reject(problem, SLICE(""));
}
