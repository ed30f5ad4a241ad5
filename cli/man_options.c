/* Reading man's options, from MANOPT and from the command line. */
#include "cli/man.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "console/terminal.h"

#include <getopt.h>
#include <stdlib.h>

enum {
    OPTION_WORD = 1,
    OPTION_AND = 256,
    OPTION_EXACT,
    OPTION_LONG,
    OPTION_NAMES_ONLY,
    OPTION_NO_HYPHENATION,
    OPTION_NO_JUSTIFICATION,
    OPTION_NO_SUBPAGES,
    OPTION_REGEX,
    OPTION_WARNINGS,
    OPTION_WILDCARD,
};

/* With the "-", words come in their place among the options, whatever the C library. */
static const char short_options[] = "-7?aC:cDdE:e:fH::hIiKkL:lM:m:O:oP:p:R:r:S:s:T::tuVvWwX::Z";

static const struct option long_options[] = {
    {"all", no_argument, NULL, 'a'},
    {"and", no_argument, NULL, OPTION_AND},
    {"apropos", no_argument, NULL, 'k'},
    {"ascii", no_argument, NULL, '7'},
    {"catman", no_argument, NULL, 'c'},
    {"config-file", required_argument, NULL, 'C'},
    {"debug", no_argument, NULL, 'd'},
    {"default", no_argument, NULL, 'D'},
    {"ditroff", no_argument, NULL, 'Z'},
    {"encoding", required_argument, NULL, 'E'},
    {"exact", no_argument, NULL, OPTION_EXACT},
    {"extension", required_argument, NULL, 'e'},
    {"global-apropos", no_argument, NULL, 'K'},
    {"gxditview", optional_argument, NULL, 'X'},
    {"help", no_argument, NULL, 'h'},
    {"html", optional_argument, NULL, 'H'},
    {"ignore-case", no_argument, NULL, 'i'},
    {"local-file", no_argument, NULL, 'l'},
    {"locale", required_argument, NULL, 'L'},
    {"location", no_argument, NULL, 'w'},
    {"location-cat", no_argument, NULL, 'W'},
    {"long", no_argument, NULL, OPTION_LONG},
    {"manpath", required_argument, NULL, 'M'},
    {"match-case", no_argument, NULL, 'I'},
    {"names-only", no_argument, NULL, OPTION_NAMES_ONLY},
    {"nh", no_argument, NULL, OPTION_NO_HYPHENATION},
    {"nj", no_argument, NULL, OPTION_NO_JUSTIFICATION},
    {"no-hyphenation", no_argument, NULL, OPTION_NO_HYPHENATION},
    {"no-justification", no_argument, NULL, OPTION_NO_JUSTIFICATION},
    {"no-subpages", no_argument, NULL, OPTION_NO_SUBPAGES},
    {"pager", required_argument, NULL, 'P'},
    {"path", no_argument, NULL, 'w'},
    {"preprocessor", required_argument, NULL, 'p'},
    {"prompt", required_argument, NULL, 'r'},
    {"recode", required_argument, NULL, 'R'},
    {"regex", no_argument, NULL, OPTION_REGEX},
    {"section", required_argument, NULL, 's'},
    {"sections", required_argument, NULL, 's'},
    {"systems", required_argument, NULL, 'm'},
    {"troff", no_argument, NULL, 't'},
    {"troff-device", optional_argument, NULL, 'T'},
    {"update", no_argument, NULL, 'u'},
    {"usage", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'V'},
    {"warnings", optional_argument, NULL, OPTION_WARNINGS},
    {"whatis", no_argument, NULL, 'f'},
    {"where", no_argument, NULL, 'w'},
    {"where-cat", no_argument, NULL, 'W'},
    {"wildcard", no_argument, NULL, OPTION_WILDCARD},
    {0},
};

enum effect { KEEPS_TEXT, TURNS_ON, TURNS_OFF };

#define MEMBER(name) offsetof(struct man_request, name)

static const struct simple_option {
    int letter;
    enum effect effect;
    size_t offset;
} simple_options[] = {
    {'a', TURNS_ON, MEMBER(find.wants_all)},
    {'C', KEEPS_TEXT, MEMBER(manpath.configuration)},
    {'c', TURNS_ON, MEMBER(avoids_pager)},
    {'E', KEEPS_TEXT, MEMBER(encoding)},
    {'e', KEEPS_TEXT, MEMBER(extension)},
    {'I', TURNS_ON, MEMBER(matches_case)},
    {'i', TURNS_OFF, MEMBER(matches_case)},
    {'L', KEEPS_TEXT, MEMBER(manpath.locale)},
    {'M', KEEPS_TEXT, MEMBER(manpath.path)},
    {'m', KEEPS_TEXT, MEMBER(manpath.systems)},
    {'P', KEEPS_TEXT, MEMBER(pager)},
    {'r', KEEPS_TEXT, MEMBER(prompt)},
    {'S', KEEPS_TEXT, MEMBER(manpath.sections)},
    {'s', KEEPS_TEXT, MEMBER(manpath.sections)},
    {'Z', TURNS_ON, MEMBER(avoids_pager)},
    {OPTION_NO_HYPHENATION, TURNS_ON, MEMBER(avoids_hyphenation)},
    {OPTION_NO_JUSTIFICATION, TURNS_ON, MEMBER(avoids_justification)},
    {OPTION_NO_SUBPAGES, TURNS_ON, MEMBER(find.avoids_subpages)},
    {OPTION_WARNINGS, TURNS_ON, MEMBER(wants_warnings)},
};

static bool take_simple_option(struct man_request *request, int letter)
{
    for (size_t i = 0; i < COUNT_OF(simple_options); i++) {
        const struct simple_option *option = &simple_options[i];
        void *member = (char *)request + option->offset;
        if (option->letter != letter)
            continue;
        if (option->effect == KEEPS_TEXT)
            *(const char **)member = optarg;
        else
            *(bool *)member = option->effect == TURNS_ON;
        return true;
    }
    /* These are accepted for man-db's sake, and do nothing. */
    return letter == 'd' || letter == 'p' || letter == 'u' || letter == OPTION_NAMES_ONLY;
}

static bool is_format(const char *name)
{
    return format_by_name(slice_of(name)) || !strcmp(name, "locale") || !strcmp(name, "latin1");
}

/* man-db's -T may stand alone, for PostScript; mandoc's takes the next word. */
static const char *take_format(int count, char **arguments)
{
    if (optarg)
        return optarg;
    const bool is_next = optind + 1 < count && is_format(arguments[optind]);
    return is_next ? arguments[optind++] : "ps";
}

static enum tool_status refuse(const char *problem)
{
    tool_complain(problem, NULL);
    return TOOL_USAGE;
}

/* Of -f, -k and -K, the last counts. */
static void take_find_mode(struct man_request *request, enum find_mode mode)
{
    if (mode == FIND_BY_TEXT)
        request->mode = MAN_SHOW;
    request->find.mode = mode;
}

static enum tool_status take_option(struct arena *arena, struct man_request *request, int letter)
{
    if (letter == 'k' || letter == 'f')
        request->mode = letter == 'k' ? MAN_APROPOS : MAN_WHATIS;
    else if (letter == 'l' || letter == 'K')
        take_find_mode(request, letter == 'l' ? FIND_BY_FILE : FIND_BY_TEXT);
    else if (letter == OPTION_REGEX || letter == OPTION_WILDCARD)
        request->find.pattern = letter == OPTION_REGEX ? MATCH_REGEX : MATCH_WILDCARD;
    else if (letter == 'w' || letter == 'W')
        request->locations |= letter == 'w' ? LOCATION_SOURCE : LOCATION_FORMATTED;
    else if (letter == 'O')
        *ARENA_PUSH(arena, &request->outputs) = optarg;
    else if (letter == 't')
        request->format = request->format ? request->format : "ps";
    else if (letter == '7')
        request->encoding = "ASCII";
    else if (letter == 'D')
        *request = (struct man_request){.command = request->command};
    else if (letter == 'R' && terminal_is_utf8(slice_of(optarg)))
        request->wants_source = true;
    else if (letter == 'R')
        return refuse("-R writes only UTF-8; pass that through iconv");
    else if (letter == 'H' || letter == 'X')
        return refuse("man starts no viewer; save the output of -T html or -T pdf, and open that");
    else if (!take_simple_option(request, letter))
        return tool_answer(letter, request->command->usage, request->command->help);
    return TOOL_KEEP_GOING;
}

/*
 * After -k or -f, options that mean nothing to a search keep the meaning that apropos gives them.
 */
static bool take_search_option(struct arena *arena, struct man_request *request, int letter)
{
    static const struct {
        int letter;
        const char *spelling;
    } options[] = {{'l', "--long"},       {'v', "--verbose"},        {'w', "--wildcard"},
                   {OPTION_AND, "--and"}, {OPTION_EXACT, "--exact"}, {OPTION_LONG, "--long"}};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (letter == options[i].letter && (request->mode != MAN_SHOW || letter == OPTION_LONG)) {
            *ARENA_PUSH(arena, &request->search_options) = options[i].spelling;
            return true;
        }
    }
    return false;
}

/* Whether this is part of an expression of mandoc's, as in `man -k Er=EXDEV -a -i Nm~^RE`. */
static bool is_operator(const struct man_request *request, int letter, size_t words_before,
                        const char *next)
{
    if (request->mode != MAN_APROPOS)
        return false;
    if (letter == 'i')
        return next && strpbrk(next, "=~");
    return words_before && (letter == 'a' || letter == 'o');
}

enum tool_status man_read_arguments(struct arena *arena, struct man_request *request, int count,
                                    char **arguments)
{
    struct man_words words = {0};
    enum tool_status status = TOOL_KEEP_GOING;
    optind = 0;
    for (int letter;
         status == TOOL_KEEP_GOING &&
         (letter = tool_next_option(count, arguments, short_options, long_options)) != -1;) {
        if (letter == OPTION_WORD)
            man_add_word(arena, &words, optarg);
        else if (is_operator(request, letter, words.count,
                             optind < count ? arguments[optind] : NULL))
            man_add_word(arena, &words, arena_format(arena, "-%c", letter).data);
        else if (letter == 'T')
            request->format = take_format(count, arguments);
        else if (!take_search_option(arena, request, letter))
            status = take_option(arena, request, letter);
    }
    for (int i = optind; i < count; i++)
        man_add_word(arena, &words, arguments[i]);
    request->find.words = words.items;
    request->find.word_count = words.count;
    return status;
}

/* Takes one word, with the shell's backslashes and quotes but none of its expansions. */
static char *take_word(struct arena *arena, const char **text)
{
    struct buffer word = {.arena = arena};
    const char *next = *text;
    for (char quote = '\0'; *next && (quote || !ascii_is_blank(*next)); next++) {
        if (*next == '\\' && next[1] && quote != '\'')
            buffer_append_byte(&word, *++next);
        else if (quote ? *next == quote : ascii_is_one_of(*next, "'\""))
            quote = (char)(quote ? '\0' : *next);
        else
            buffer_append_byte(&word, *next);
    }
    buffer_append_byte(&word, '\0');
    *text = next;
    return word.data;
}

enum tool_status man_read_environment(struct arena *arena, struct man_request *request)
{
    const char *text = getenv("MANOPT");
    if (!text)
        return TOOL_KEEP_GOING;
    char **words = ARENA_ARRAY(arena, char *, strlen(text) + 2);
    int count = 0;
    /* getopt names this word in its complaints. */
    words[count++] = "MANOPT";
    while (*(text += strspn(text, " \t")))
        words[count++] = take_word(arena, &text);
    const enum tool_status status = man_read_arguments(arena, request, count, words);
    request->standing_outputs = request->outputs.count;
    return status;
}
