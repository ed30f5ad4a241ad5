/* `quire search WORDS...`: ranks pages by how well they answer a question. */
#include "db/search.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "base/json.h"
#include "base/printable.h"
#include "base/unicode.h"
#include "cli/commands.h"
#include "cli/query.h"
#include "console/terminal.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char usage[] = "usage: quire search [-M path] [-n count] [--json] word ...\n";

static const char help[] =
    "\nRanks manual pages by how well they answer a question.\n\n"
    "  -M path   search these trees\n"
    "  -n count  list this many pages at most; the default is 10\n"
    "  --json    write {name, section, description, path, snippet} for each\n"
    "  --help\n\n"
    "The manual is quire-search(1).\n";

enum { OPTION_JSON = 256, USUAL_LIMIT = 10, INDENT = 4 };

struct request {
    size_t limit;
    bool is_json;
};

static bool take_limit(struct query *query, struct request *request, const char *text)
{
    char *end;
    request->limit = strtoul(text, &end, 10);
    if (ascii_is_digit(text[0]) && !*end && request->limit)
        return true;
    query_complain(query, arena_format(query->arena, "-n needs a count above 0: %s", text).data);
    return false;
}

static int read_options(struct query *query, struct request *request, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"help", no_argument, NULL, 'h'}, {"json", no_argument, NULL, OPTION_JSON}, {0}};
    int letter;
    while ((letter = getopt_long(count, arguments, "hM:n:", long_options, NULL)) != -1 &&
           letter != '?') {
        if (letter == 'h') {
            printf("%s%s", usage, help);
            return 0;
        }
        if (letter == 'n' && !take_limit(query, request, optarg))
            return TOOL_USAGE;
        if (letter == 'M')
            query->where.path = optarg;
        request->is_json |= letter == OPTION_JSON;
    }
    if (letter != '?' && optind < count)
        return TOOL_KEEP_GOING;
    (void)fputs(usage, stderr);
    if (letter == '?')
        (void)fputs("Put -- before words that start with a dash.\n", stderr);
    return TOOL_USAGE;
}

static void write_json(struct output *output, const struct search_result *hits)
{
    static const char *const fields[] = {"name", "section", "description", "path", "snippet"};
    output_byte(output, '[');
    for (size_t i = 0; i < hits->count; i++) {
        const struct search_hit *hit = &hits->items[i];
        const struct slice values[] = {hit->name.name,
                                       hit->name.section,
                                       hit->description,
                                       slice_of(hit->path),
                                       {hit->snippet.text, hit->snippet.length}};
        output_string(output, i ? ",\n  " : "\n  ");
        for (size_t field = 0; field < COUNT_OF(fields); field++) {
            output_format(output, "%s\"%s\": ", field ? ", " : "{", fields[field]);
            json_write_string(output, values[field]);
        }
        output_byte(output, '}');
    }
    output_string(output, hits->count ? "\n]\n" : "]\n");
}

struct printer {
    struct output *output;
    const struct question *question;
    const char *bold, *match, *plain; /* Control sequences, or empty. */
    size_t width;
};

static void write_highlighted(const struct printer *printer, struct slice text)
{
    while (text.length) {
        const char *start = text.data;
        const struct slice match = snippet_next_match(printer->question, &text);
        output_write(printer->output, slice_between(start, match.data));
        if (match.length)
            output_format(printer->output, "%s%.*s%s", printer->match, SLICE_PRINTF(match),
                          printer->plain);
    }
}

static void write_snippet(const struct printer *printer, struct slice text)
{
    for (size_t column = 0; text.length;) {
        const struct slice word = slice_split(&text, ' ');
        const size_t width = unicode_text_width(word);
        if (!column || column + 1 + width >= printer->width) {
            output_byte(printer->output, '\n');
            output_repeat(printer->output, ' ', column = INDENT - 1);
        }
        output_byte(printer->output, ' ');
        write_highlighted(printer, word);
        column += 1 + width;
    }
    output_byte(printer->output, '\n');
}

static struct printer start_printer(struct query *query, const struct question *question)
{
    const char *no_color = getenv("NO_COLOR");
    struct printer printer = {&query->sink.output, question, "", "", "", SIZE_MAX};
    if (!isatty(STDOUT_FILENO))
        return printer;
    printer.width = terminal_line_width();
    if (!terminal_takes_controls(STDOUT_FILENO))
        return printer;
    printer.bold = "\033[1m";
    printer.match = no_color && *no_color ? printer.bold : "\033[1;31m";
    printer.plain = "\033[0m";
    return printer;
}

static void write_text(struct query *query, const struct question *question,
                       const struct search_result *hits)
{
    const struct printer printer = start_printer(query, question);
    for (size_t i = 0; i < hits->count; i++) {
        const struct search_hit *hit = &hits->items[i];
        const struct slice snippet = {hit->snippet.text, hit->snippet.length};
        output_string(printer.output, printer.bold);
        output_write(printer.output, query_title(query, &hit->name));
        output_string(printer.output, printer.plain);
        output_string(printer.output, hit->description.length ? " - " : "");
        write_highlighted(&printer, printable_text(query->arena, hit->description));
        write_snippet(&printer, printable_text(query->arena, snippet));
    }
}

static int ask(struct query *query, int count, char **arguments)
{
    struct request request = {.limit = USUAL_LIMIT};
    const int status = read_options(query, &request, count, arguments);
    if (status != TOOL_KEEP_GOING)
        return status;
    if (!query_find_trees(query))
        return TOOL_FAILURE;
    struct buffer text = {.arena = query->arena};
    for (int i = optind; i < count; i++) {
        buffer_append(&text, slice_of(arguments[i]));
        buffer_append_byte(&text, ' ');
    }
    const struct question question = question_parse(query->arena, buffer_slice(&text));
    const struct search_result hits = search_pages(&query->scope, &question, request.limit);
    progress_clear(&query->progress);
    if (request.is_json)
        write_json(&query->sink.output, &hits);
    else
        write_text(query, &question, &hits);
    if (hits.problem || (!hits.count && !request.is_json))
        query_complain(query, hits.problem ? hits.problem : "no page has any of these words");
    return hits.problem ? TOOL_FAILURE : hits.count ? 0 : TOOL_NOT_FOUND;
}

static int run(struct tool *tool, int count, char **arguments)
{
    return query_run(tool, ask, count, arguments);
}

int command_search(int count, char **arguments)
{
    return tool_run_as("quire search", TOOL_FAILURE, run, count, arguments);
}
