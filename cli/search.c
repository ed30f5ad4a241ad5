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
#include "db/alias.h"
#include "manual/find.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char usage[] =
    "usage: quire search [-L locale] [-M path] [-n count] [-s sections] [--in page] [--json]\n"
    "                    word ...\n";

static const char help[] =
    "\nRanks manual pages by how well they answer a question, and shows the passage that does.\n"
    "Words in \"double quotes\" must come in that order.\n\n"
    "  --in page    rank the entries and paragraphs of this page\n"
    "  --json       write {name, section, description, path, snippet, terms, anchor, similar}\n"
    "  -L locale    also search the pages in this language\n"
    "  -M path      search these trees\n"
    "  -n count     list this many results at most; the default is 10\n"
    "  -s sections  search only these, such as 2,3\n"
    "  --help\n\n"
    "The manual is quire-search(1).\n";

enum { OPTION_JSON = 256, OPTION_IN, USUAL_LIMIT = 10, INDENT = 4 };

struct request {
    struct search_request search;
    char *page; /* Of --in, or NULL. */
    bool is_json;
};

static bool take_limit(struct query *query, struct request *request, const char *text)
{
    char *end;
    request->search.limit = strtoul(text, &end, 10);
    if (ascii_is_digit(text[0]) && !*end && request->search.limit)
        return true;
    query_complain(query, arena_format(query->arena, "-n needs a count above 0: %s", text).data);
    return false;
}

static int read_options(struct query *query, struct request *request, int count, char **arguments)
{
    static const struct option long_options[] = {{"help", no_argument, NULL, 'h'},
                                                 {"in", required_argument, NULL, OPTION_IN},
                                                 {"json", no_argument, NULL, OPTION_JSON},
                                                 {0}};
    int letter;
    while ((letter = getopt_long(count, arguments, "hL:M:n:s:", long_options, NULL)) != -1 &&
           letter != '?') {
        if (letter == 'h') {
            printf("%s%s", usage, help);
            return 0;
        }
        if (letter == 'n' && !take_limit(query, request, optarg))
            return TOOL_USAGE;
        if (letter == 'L')
            query->where.locale = optarg;
        if (letter == 'M')
            query->where.path = optarg;
        if (letter == 's')
            query->where.sections = optarg;
        if (letter == OPTION_IN)
            request->page = optarg;
        request->is_json |= letter == OPTION_JSON;
    }
    if (letter != '?' && optind < count)
        return TOOL_KEEP_GOING;
    (void)fputs(usage, stderr);
    if (letter == '?')
        (void)fputs("Put -- before words that start with a dash.\n", stderr);
    return TOOL_USAGE;
}

static void write_json_array(struct output *output, const char *field, const struct strings *items)
{
    output_format(output, ", \"%s\": [", field);
    for (size_t i = 0; i < items->count; i++) {
        output_string(output, i ? ", " : "");
        json_write_string(output, slice_of(items->items[i]));
    }
    output_byte(output, ']');
}

static void write_json(struct output *output, const struct search_result *hits)
{
    static const char *const fields[] = {"name", "section", "description",
                                         "path", "snippet", "anchor"};
    output_byte(output, '[');
    for (size_t i = 0; i < hits->count; i++) {
        const struct search_hit *hit = &hits->items[i];
        const struct slice values[] = {hit->name.name,      hit->name.section,  hit->description,
                                       slice_of(hit->path), hit->quote.snippet, hit->quote.anchor};
        output_string(output, i ? ",\n  " : "\n  ");
        for (size_t field = 0; field < COUNT_OF(fields); field++) {
            output_format(output, "%s\"%s\": ", field ? ", " : "{", fields[field]);
            json_write_string(output, values[field]);
        }
        write_json_array(output, "terms", &hit->quote.terms);
        write_json_array(output, "similar", &hit->similar);
        output_byte(output, '}');
    }
    output_string(output, hits->count ? "\n]\n" : "]\n");
}

struct printer {
    struct query *query;
    struct output *output;
    const char *bold, *match, *plain; /* Control sequences, or empty. */
    size_t width, column;
};

/* `style` is the control sequence for all but the matches. */
static void write_highlighted(const struct printer *printer, const struct quote *quote,
                              struct slice text, const char *style)
{
    output_string(printer->output, style);
    while (text.length) {
        const char *start = text.data;
        const struct slice match = quote_next_match(quote, &text);
        output_write(printer->output, slice_between(start, match.data));
        if (match.length)
            output_format(printer->output, "%s%.*s%s%s", printer->match, SLICE_PRINTF(match),
                          printer->plain, style);
    }
    output_string(printer->output, *style ? printer->plain : "");
}

/*
 * Goes on in the current line. At column 0, or if a word does not fit, it starts an indented one.
 */
static void write_wrapped(struct printer *printer, const struct quote *quote, struct slice text,
                          const char *style, size_t indent)
{
    while (text.length) {
        const struct slice word = slice_split(&text, ' ');
        const size_t width = unicode_text_width(word);
        if (!printer->column || printer->column + 1 + width >= printer->width) {
            output_byte(printer->output, '\n');
            output_repeat(printer->output, ' ', printer->column = indent - 1);
        }
        output_byte(printer->output, ' ');
        write_highlighted(printer, quote, word, style);
        printer->column += 1 + width;
    }
}

static struct printer start_printer(struct query *query)
{
    const char *no_color = getenv("NO_COLOR");
    struct printer printer = {query, &query->sink.output, "", "", "", SIZE_MAX, 0};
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

static void write_title(const struct printer *printer, const struct search_hit *hit)
{
    enum { MOST_SIMILAR = 3 };
    struct arena *arena = printer->query->arena;
    const size_t similar = hit->similar.count;
    output_string(printer->output, printer->bold);
    output_write(printer->output, query_title(printer->query, &hit->name));
    output_string(printer->output, printer->plain);
    output_string(printer->output, hit->description.length ? " - " : "");
    write_highlighted(printer, &hit->quote, printable_text(arena, hit->description), "");
    for (size_t i = 0; i < similar && i < MOST_SIMILAR; i++) {
        output_string(printer->output, i ? ", " : " [also ");
        output_write(printer->output, printable_text(arena, slice_of(hit->similar.items[i])));
    }
    if (similar > MOST_SIMILAR)
        output_format(printer->output, " and %zu more", similar - MOST_SIMILAR);
    output_string(printer->output, similar ? "]" : "");
}

/* A list of pages is kept short: each has a title, and one paragraph with the label in it. */
static void write_pages(struct printer *printer, const struct search_result *hits)
{
    for (const struct search_hit *hit = hits->items; hit < hits->items + hits->count; hit++) {
        const struct quote *quote = &hit->quote;
        write_title(printer, hit);
        printer->column = 0;
        write_wrapped(printer, quote, quote->label, printer->bold, INDENT);
        if (quote->label.length && quote->snippet.length) {
            output_byte(printer->output, ' ');
            printer->column++;
        }
        write_wrapped(printer, quote, quote->snippet, "", INDENT);
        output_byte(printer->output, '\n');
    }
}

/* The passages of one page are laid out as its entries are. */
static void write_passages(struct printer *printer, const struct search_result *hits)
{
    write_title(printer, hits->items);
    for (const struct search_hit *hit = hits->items; hit < hits->items + hits->count; hit++) {
        const struct quote *quote = &hit->quote;
        output_byte(printer->output, '\n');
        printer->column = 0;
        write_wrapped(printer, quote, quote->label, printer->bold, INDENT / 2);
        printer->column = 0;
        write_wrapped(printer, quote, quote->snippet, "", INDENT + INDENT / 2);
    }
    output_byte(printer->output, '\n');
}

/* Says where the results are not for the question as it was typed. */
static void write_notes(struct query *query, const struct search_result *hits)
{
    for (size_t i = 0; i < hits->question->term_count; i++) {
        const struct question_term *term = &hits->question->terms[i];
        if (term->correction.length)
            query_complain(query, arena_format(query->arena, "\"%s\" not found; trying \"%s\"",
                                               term->text.data, term->correction.data)
                                      .data);
    }
    if (hits->ignores_quotes)
        query_complain(query, "the phrase was not found; trying its words");
}

static const char *describe_absence(const struct request *request, const struct search_result *hits)
{
    if (hits->question->phrases.count)
        return "the phrase was not found";
    return request->page ? "the page has none of these words" : "no page has any of these words";
}

static int report(struct query *query, const struct request *request,
                  const struct search_result *hits)
{
    struct printer printer = start_printer(query);
    if (request->is_json) {
        write_json(printer.output, hits);
    } else if (hits->count) {
        write_notes(query, hits);
        (request->page ? write_passages : write_pages)(&printer, hits);
    } else if (!hits->problem) {
        query_complain(query, describe_absence(request, hits));
    }
    if (!hits->problem)
        return hits->count ? 0 : TOOL_NOT_FOUND;
    query_complain(query, hits->problem);
    return TOOL_FAILURE;
}

/* The page is named as for `man`: "tar", "printf(3)", "git commit" or "./new.1". */
static int ask_page(struct query *query, const struct request *request)
{
    struct lookup lookup = {.arena = query->arena, .manpath = &query->manpath};
    char *words[] = {request->page};
    const struct find_result found = find_pages(
        &lookup, &(struct find_request){.words = words, .word_count = 1, .find_alias = alias_find});
    if (!found.pages.count) {
        for (size_t i = 0; i < found.failures.count; i++) {
            tool_say(stderr, found.failures.items[i].message);
            if (found.failures.items[i].advice.length)
                tool_say(stderr, found.failures.items[i].advice);
        }
        output_string(&query->sink.output, request->is_json ? "[]\n" : "");
        return TOOL_NOT_FOUND;
    }
    const struct search_result hits =
        search_within(query->arena, &request->search, found.pages.items);
    return report(query, request, &hits);
}

static int ask(struct query *query, int count, char **arguments)
{
    struct request request = {.search.limit = USUAL_LIMIT};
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
    request.search.question = buffer_slice(&text);
    if (request.page)
        return ask_page(query, &request);
    const struct search_result hits = search_manual(&query->scope, &request.search);
    progress_clear(&query->progress);
    return report(query, &request, &hits);
}

static int run(struct tool *tool, int count, char **arguments)
{
    return query_run(tool, ask, count, arguments);
}

int command_search(int count, char **arguments)
{
    return tool_run_as("quire search", TOOL_FAILURE, run, count, arguments);
}
