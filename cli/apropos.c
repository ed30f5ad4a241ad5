/* apropos and whatis: man-db's command line and output, and mandoc's expressions. */
#include "db/apropos.h"

#include "base/path.h"
#include "base/printable.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "cli/commands.h"
#include "cli/query.h"
#include "console/terminal.h"

#include <getopt.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

static const char usage[] =
    "usage: %s [-aeflrw] [-C file] [-L locale] [-M path] [-m systems] [-O key]\n"
    "       [-S architecture] [-s sections] keyword ...\n";

static const char help[] =
    "\napropos searches the names and descriptions of manual pages; whatis looks up names.\n\n"
    "  -r, --regex             keywords are regular expressions (apropos's default)\n"
    "  -w, --wildcard          keywords are shell patterns\n"
    "  -e, --exact             keywords are whole names or words (whatis's default)\n"
    "  -a, --and               all keywords must match\n"
    "  -l, --long              do not cut lines to the width of the terminal\n"
    "  -s, --sections=LIST     search only these sections\n"
    "  -M, --manpath=PATH      search these trees\n"
    "  -m, --systems=LIST      search the manuals of other systems\n"
    "  -L, --locale=LOCALE     search the translations for this locale\n"
    "  -C, --config-file=FILE  read this configuration\n"
    "  -O KEY                  show the values of a key in place of the description\n"
    "  -S ARCHITECTURE         leave out pages for other architectures\n"
    "  --help, --usage, --version\n\n"
    "apropos also takes KEY=TEXT and KEY~REGEX, such as Er=EXDEV and Xr~^sock, joined by\n"
    "-a, -o and parentheses. The manual is quire-apropos(1).\n";

enum { OPTION_WORD = 1, OPTION_AND = 256, OPTION_USAGE };

struct request {
    struct strings words;
    struct expression_options options;
    struct apropos_request find;
    bool has_kind, is_long, is_verbose;
};

static bool take_key(struct query *query, struct request *request, const char *name)
{
    request->find.shown = keys_by_name(slice_of(name));
    request->is_long = true;
    if (!request->find.shown)
        query_complain(query, arena_format(query->arena, "-O: unknown key: %s", name).data);
    return request->find.shown;
}

static const char **text_option(struct query *query, struct request *request, int letter)
{
    const char **const places[] = {&query->where.configuration, &query->where.locale,
                                   &query->where.path,          &query->where.systems,
                                   &query->where.sections,      &request->find.architecture};
    const size_t place = slice_find(SLICE("CLMmsS"), (char)letter);
    return letter < OPTION_AND && place < COUNT_OF(places) ? places[place] : NULL;
}

static int take_option(struct query *query, struct request *request, int letter)
{
    static const enum pattern_kind kinds[] = {
        ['e'] = PATTERN_EXACT, ['r'] = PATTERN_REGEX, ['w'] = PATTERN_WILDCARD};
    const char **text = text_option(query, request, letter);
    if (text) {
        *text = optarg;
    } else if (letter == OPTION_WORD) {
        *ARENA_PUSH(query->arena, &request->words) = optarg;
    } else if (letter == 'a' || letter == 'o' || letter == 'i') {
        *ARENA_PUSH(query->arena, &request->words) = arena_format(query->arena, "-%c", letter).data;
    } else if (letter == 'e' || letter == 'r' || letter == 'w') {
        request->has_kind = true;
        request->options.kind = kinds[letter];
    } else if (letter == 'f' || letter == 'k') {
        request->options.is_for_names = letter == 'f';
    } else if (letter == 'O') {
        return take_key(query, request, optarg) ? TOOL_KEEP_GOING : TOOL_USAGE;
    }
    request->options.needs_all |= letter == OPTION_AND;
    request->is_long |= letter == 'l';
    request->is_verbose |= letter == 'd' || letter == 'v';
    return TOOL_KEEP_GOING;
}

/* The options that end the run. */
static int answer_option(const struct query *query, int letter)
{
    if (letter == 'V')
        return tool_print_version(query->tool);
    if (letter != '?' && letter != 'h' && letter != OPTION_USAGE)
        return TOOL_KEEP_GOING;
    (void)fprintf(letter == '?' ? stderr : stdout, usage, query->tool->name);
    if (letter == 'h')
        printf("%s", help);
    return letter == '?' ? TOOL_USAGE : TOOL_SUCCESS;
}

static int read_options(struct query *query, struct request *request, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"and", no_argument, NULL, OPTION_AND},
        {"config-file", required_argument, NULL, 'C'},
        {"debug", no_argument, NULL, 'd'},
        {"exact", no_argument, NULL, 'e'},
        {"help", no_argument, NULL, 'h'},
        {"locale", required_argument, NULL, 'L'},
        {"long", no_argument, NULL, 'l'},
        {"manpath", required_argument, NULL, 'M'},
        {"regex", no_argument, NULL, 'r'},
        {"section", required_argument, NULL, 's'},
        {"sections", required_argument, NULL, 's'},
        {"systems", required_argument, NULL, 'm'},
        {"usage", no_argument, NULL, OPTION_USAGE},
        {"verbose", no_argument, NULL, 'v'},
        {"version", no_argument, NULL, 'V'},
        {"wildcard", no_argument, NULL, 'w'},
        {0},
    };
    int status = TOOL_KEEP_GOING;
    for (int letter; status == TOOL_KEEP_GOING &&
                     (letter = tool_next_option(count, arguments, "-?aC:cdefhikL:lM:m:O:orS:s:Vvw",
                                                long_options)) != -1;) {
        status = answer_option(query, letter);
        if (status == TOOL_KEEP_GOING)
            status = take_option(query, request, letter);
    }
    for (int i = optind; i < count; i++)
        *ARENA_PUSH(query->arena, &request->words) = arguments[i];
    return status;
}

static bool is_ascii(const char *text)
{
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}

static void settle_words(struct request *request)
{
    struct strings *words = &request->words;
    struct expression_options *options = &request->options;
    if (!request->has_kind)
        options->kind = options->is_for_names ? PATTERN_EXACT : PATTERN_REGEX;
    size_t kept = 0;
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        /* In `x -a y`, -a is mandoc's operator. First or last, it is man-db's --and. */
        if (!strcmp(word, "-a") && (!kept || i + 1 == words->count || options->is_for_names)) {
            options->needs_all = true;
            continue;
        }
        if (options->is_for_names && word[0] == '/' && !access(word, X_OK))
            word = path_name(slice_of(word)).data;
        /* regexec is much slower in a UTF-8 locale, so only a word beyond ASCII gets one. */
        if (!is_ascii(word) && !setlocale(LC_CTYPE, "C.UTF-8"))
            (void)setlocale(LC_CTYPE, "");
        words->items[kept++] = word;
    }
    words->count = kept;
}

static struct slice fit(struct arena *arena, struct slice line, size_t width)
{
    if (line.length <= width || unicode_text_width(line) <= width)
        return line;
    struct slice rest = line;
    struct slice kept = slice_take(line, 0);
    for (size_t used = strlen("..."); rest.length && used <= width;) {
        kept = slice_between(line.data, rest.data);
        used += (size_t)unicode_width(utf8_next(&rest));
    }
    return arena_format(arena, "%.*s...", SLICE_PRINTF(kept));
}

static void write_rows(struct query *query, const struct request *request,
                       const struct apropos_result *rows)
{
    enum { TITLE_WIDTH = 20 };
    struct arena *arena = query->arena;
    const size_t width = request->is_long ? SIZE_MAX : terminal_line_width();
    struct buffer line = {.arena = arena};
    for (size_t i = 0; i < rows->count; i++) {
        const struct apropos_row *row = &rows->items[i];
        line.length = 0;
        buffer_append(&line, query_title(query, &row->name));
        for (size_t used = unicode_text_width(buffer_slice(&line)); used < TITLE_WIDTH; used++)
            buffer_append_byte(&line, ' ');
        buffer_append(&line, SLICE(" - "));
        buffer_append(&line, row->text.length || request->find.shown != KEY_DESCRIPTION
                                 ? printable_text(arena, row->text)
                                 : SLICE("(unknown subject)"));
        output_write(&query->sink.output, fit(arena, buffer_slice(&line), width));
        output_byte(&query->sink.output, '\n');
    }
    output_flush(&query->sink.output);
}

static int answer(struct query *query, const struct request *request)
{
    const struct expression *expression = request->find.expression;
    for (size_t i = 0; request->is_verbose && i < query->manpath.trees.count; i++)
        query_complain(
            query, arena_format(query->arena, "searching %s", query->manpath.trees.items[i]).data);
    const struct apropos_result rows = apropos_find(&query->scope, &request->find);
    progress_clear(&query->progress);
    write_rows(query, request, &rows);
    if (rows.problem) {
        query_complain(query, rows.problem);
        return TOOL_FAILURE;
    }
    for (size_t i = 0; i < expression->term_count; i++) {
        const struct slice term =
            printable_text(query->arena, slice_of(expression->terms[i].source));
        if (!rows.count || (expression->is_list && !rows.is_found[i]))
            (void)fprintf(stderr, "%.*s: nothing appropriate.\n", SLICE_PRINTF(term));
    }
    return rows.count ? 0 : TOOL_NOT_FOUND;
}

static int ask(struct query *query, int count, char **arguments)
{
    struct expression expression;
    struct request request = {.options = {.is_for_names = !strcmp(query->tool->name, "whatis")},
                              .find = {.expression = &expression, .shown = KEY_DESCRIPTION}};
    int status = read_options(query, &request, count, arguments);
    if (status != TOOL_KEEP_GOING)
        return status;
    settle_words(&request);
    if (!request.words.count) {
        printf("%s what?\n", query->tool->name);
        return TOOL_USAGE;
    }
    request.find.sorts_by_term = request.options.is_for_names;
    const char *problem =
        expression_parse(query->arena, &request.words, &request.options, &expression);
    if (problem)
        query_complain(query, problem);
    status = !problem && query_find_trees(query) ? answer(query, &request) : TOOL_FAILURE;
    expression_free(&expression);
    return status;
}

static int run(struct tool *tool, int count, char **arguments)
{
    return query_run(tool, ask, count, arguments);
}

int command_apropos(int count, char **arguments)
{
    return tool_run_as("apropos", TOOL_FAILURE, run, count, arguments);
}

int command_whatis(int count, char **arguments)
{
    return tool_run_as("whatis", TOOL_FAILURE, run, count, arguments);
}
