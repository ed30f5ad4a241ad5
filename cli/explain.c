/* `quire explain`: prints what the manual says about each part of a command line. */
#include "explain/explain.h"
#include "base/json.h"
#include "base/printable.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "cli/tool.h"
#include "console/sink.h"
#include "console/terminal.h"

#include <getopt.h>
#include <stdlib.h>
#include <unistd.h>

static const char usage[] =
    "usage: quire explain [--full] [--json] [-M path] command [argument ...]\n"
    "       quire explain [--full] [--json] [-M path] 'shell line'\n";

static const char help[] = "Prints what the manual says about each part of a command line.\n"
                           "Nothing is run.\n\n"
                           "  --full              all of each entry, not only its first paragraph\n"
                           "  --json              an array with an object for each part\n"
                           "  -M, --manpath=PATH  where to look\n"
                           "  --help, --version\n\n"
                           "The manual is quire-explain(1).\n";

enum { OPTION_FULL = 256, OPTION_JSON };

struct printer {
    struct arena *arena;
    struct output *output;
    bool has_fonts;
};

static struct slice page_title(struct arena *arena, const struct part *part)
{
    return ARENA_JOIN(arena, part->page_name, SLICE("("), part->page->found.section, SLICE(")"));
}

/* "ls(1) - list directory contents", or "cd in bash(1) - a builtin of the shell". */
static void write_title(const struct printer *printer, const struct part *part)
{
    struct arena *arena = printer->arena;
    struct output *output = printer->output;
    const bool has_own_page = part->page && slice_equal(part->name, part->page_name);
    output_string(output, output_position(output) ? "\n" : "");
    output_string(output, printer->has_fonts ? "\033[1m" : "");
    output_write(output,
                 printable_text(arena, has_own_page ? page_title(arena, part) : part->name));
    output_string(output, printer->has_fonts ? "\033[0m" : "");
    if (part->page && !has_own_page)
        output_write(output, printable_text(
                                 arena, ARENA_JOIN(arena, SLICE(" in "), page_title(arena, part))));
    output_string(output, part->description.length ? " - " : "");
    output_write(output, printable_text(arena, part->description));
    output_byte(output, '\n');
}

static void write_part(const struct printer *printer, const struct part *part)
{
    if (part->is_repeated || part->is_unknown)
        return;
    write_title(printer, part);
    for (size_t i = 0; i < part->notes.count; i++) {
        if (part->notes.items[i]->is_repeated)
            continue;
        output_byte(printer->output, '\n');
        output_write(printer->output, part->notes.items[i]->text);
        output_byte(printer->output, '\n');
    }
}

/* `before` is what parts it from the field before, or opens the object. */
static void write_field(struct output *output, const char *before, const char *name,
                        struct slice text)
{
    output_format(output, "%s\"%s\": ", before, name);
    json_write_string(output, text);
}

static void write_json_note(struct output *output, const struct note *note)
{
    write_field(output, "\n    {", "word", note->word);
    write_field(output, ", ", "tag", note->tag);
    output_string(output, ", \"terms\": [");
    const char *comma = "";
    for (const struct node *term = NULL;
         note->entry && (term = entry_next_term(&note->entry->place, term));) {
        if (slice_has(term->text, ' '))
            continue;
        output_string(output, comma);
        json_write_string(output, term->text);
        comma = ", ";
    }
    write_field(output, "], ", "anchor", note->anchor);
    write_field(output, ", ", "text", note->text);
    output_format(output, ", \"complete\": %s}", note->is_cut ? "false" : "true");
}

static void write_json_part(struct output *output, const struct part *part)
{
    static const char *const kinds[] = {
        [PART_COMMAND] = "command", [PART_BUILTIN] = "builtin", [PART_SYNTAX] = "syntax"};
    write_field(output, "\n  {", "kind",
                slice_of(part->is_unknown ? "unknown" : kinds[part->kind]));
    write_field(output, ", ", "name", part->name);
    write_field(output, ", ", "description", part->description);
    write_field(output, ", ", "page", part->page_name);
    write_field(output, ", ", "section", part->page ? part->page->found.section : SLICE(""));
    write_field(output, ", ", "path", slice_of(part->page ? part->page->found.path : ""));
    output_string(output, ", \"missing\": [");
    for (size_t i = 0; i < part->missing.count; i++) {
        output_string(output, i ? ", " : "");
        json_write_string(output, slice_of(part->missing.items[i]));
    }
    output_string(output, "], \"entries\": [");
    for (size_t i = 0; i < part->notes.count; i++) {
        output_string(output, i ? "," : "");
        write_json_note(output, part->notes.items[i]);
    }
    output_string(output, "]}");
}

/* Says what the manual lacks for the part. Returns whether there is any such thing. */
static bool report_gaps(const struct printer *printer, const struct part *part)
{
    struct arena *arena = printer->arena;
    if (part->is_unknown)
        tool_say(stderr, ARENA_JOIN(arena, SLICE("No manual entry for "), part->name));
    if (part->advice.length)
        tool_say(stderr, part->advice);
    for (size_t i = 0; i < part->missing.count; i++)
        tool_say(stderr, ARENA_JOIN(arena, SLICE("No entry for "), slice_of(part->missing.items[i]),
                                    SLICE(" in "), page_title(arena, part)));
    return part->is_unknown || part->missing.count;
}

/* Each complaint follows its part on a terminal, but none may come in the middle of the JSON. */
static enum tool_status print_parts(const struct printer *printer, const struct explanation *result,
                                    bool is_json)
{
    bool has_gaps = false;
    for (size_t i = 0; is_json && i < result->parts.count; i++) {
        output_string(printer->output, i ? "," : "[");
        write_json_part(printer->output, result->parts.items[i]);
    }
    if (is_json)
        output_string(printer->output, result->parts.count ? "\n]\n" : "[]\n");
    for (size_t i = 0; i < result->parts.count; i++) {
        if (!is_json)
            write_part(printer, result->parts.items[i]);
        output_flush(printer->output);
        has_gaps |= report_gaps(printer, result->parts.items[i]);
    }
    return has_gaps ? TOOL_NOT_FOUND : TOOL_SUCCESS;
}

static bool settle_options(struct arena *arena, struct options *options, bool is_json)
{
    struct format_options *look = &options->compile.format_options;
    const bool has_fonts = !is_json && terminal_wants_color() && getenv("TERM") &&
                           terminal_takes_controls(STDOUT_FILENO);
    options_start(options);
    look->width = terminal_page_width();
    look->needs_meaning = look->whole = true;
    look->styling = has_fonts ? STYLING_SGR : STYLING_PLAIN;
    if (!is_json)
        options_take_environment(options, arena);
    if (terminal_has_chosen_width())
        look->width = terminal_page_width();
    return options_finish(options);
}

static int answer(struct arena *arena, const struct manpath *manpath,
                  const struct explain_request *request)
{
    struct options options;
    struct sink *sink = ARENA_NEW(arena, struct sink);
    struct lookup lookup = {.arena = arena, .manpath = manpath};
    struct shelf shelf = {.lookup = &lookup, .options = &options.compile};
    if (!settle_options(arena, &options, request->wants_data) || !sink_open(sink, NULL))
        return TOOL_FAILURE;
    const struct printer printer = {arena, &sink->output,
                                    options.compile.format_options.styling == STYLING_SGR};
    const struct explanation result = explain(&shelf, request);
    enum tool_status status = print_parts(&printer, &result, request->wants_data);
    bool is_whole = sink_close(sink) && !result.problem;
    if (result.problem_column)
        tool_complain(arena_format(arena, "column %zu", result.problem_column).data,
                      result.problem);
    else if (result.problem)
        tool_complain(result.problem, NULL);
    for (size_t i = 0; i < shelf.pages.count; i++)
        is_whole &= tool_report(&shelf.pages.items[i]->document.context);
    shelf_free(&shelf);
    return (int)(is_whole ? status : TOOL_FAILURE);
}

static int run(struct tool *tool, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"full", no_argument, NULL, OPTION_FULL}, {"help", no_argument, NULL, 'h'},
        {"json", no_argument, NULL, OPTION_JSON}, {"manpath", required_argument, NULL, 'M'},
        {"version", no_argument, NULL, 'V'},      {0}};
    struct explain_request request = {.shell = getenv("SHELL")};
    struct manpath_request where = {.sections = "1:8:6"};
    struct manpath manpath;
    for (int letter; (letter = getopt_long(count, arguments, "+hM:", long_options, NULL)) != -1;) {
        if (letter == 'M')
            where.path = optarg;
        else if (letter == OPTION_FULL)
            request.wants_full = true;
        else if (letter == OPTION_JSON)
            request.wants_data = true;
        else
            return tool_answer(letter, usage, help);
    }
    if (optind == count)
        return tool_answer('?', usage, help);
    if (!tool_find_manpath(&tool->arena, &where, &manpath))
        return TOOL_USAGE;
    request.words = arguments + optind;
    request.word_count = (size_t)(count - optind);
    return answer(&tool->arena, &manpath, &request);
}

int command_explain(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
