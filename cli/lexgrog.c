/* `lexgrog`: prints what the NAME sections of pages say, as man-db's lexgrog(1) does. */
#include "cli/commands.h"
#include "cli/tool.h"
#include "input/input.h"
#include "manual/page.h"
#include "tree/section.h"
#include "tree/table.h"
#include "tree/walk.h"

#include <getopt.h>

static const char usage[] = "usage: lexgrog [-c | -m] [-fw] [-E encoding] file ...\n";

static const char help[] = "Prints the names and descriptions that pages give themselves.\n\n"
                           "  -m, --man                the files are source (the default)\n"
                           "  -c, --cat                the files are preformatted\n"
                           "  -w, --whatis             names and descriptions (the default)\n"
                           "  -f, --filters            the preprocessors that groff would need\n"
                           "  -E, --encoding=ENCODING  of the files, if it is not to be detected\n"
                           "  --help, --version\n\n"
                           "The manual is quire-lexgrog(1).\n";

struct request {
    struct compile_options options;
    bool is_formatted, is_source;
    bool wants_names, wants_filters;
};

static const char *filters_of(const struct node *root)
{
    static const char *const filters[2][2] = {{" (-)", " (t)"}, {" (e)", " (te)"}};
    bool has_equation = false;
    bool has_table = false;
    for (const struct node *node = root; node; node = node_following(node, root)) {
        has_equation = has_equation || node->kind == NODE_EQUATION;
        has_table = has_table || (node->kind == NODE_TABLE && !node->table->has_fixed_columns);
    }
    return filters[has_equation][has_table];
}

/* Each description belongs to the names since the one before. Returns whether any name had one. */
static bool write_names(struct arena *arena, const struct node *root, const char *label)
{
    const struct node *section = section_of_names(root);
    struct strings names = {0};
    bool has_written = false;
    for (const struct node *node = section; node; node = node_following(node, section)) {
        if (node_has_role(node, ROLE_NAME) && !node_has_role(node->parent, ROLE_DESCRIPTION))
            strings_add(arena, &names, node_text(arena, node));
        if (!node_has_role(node, ROLE_DESCRIPTION))
            continue;
        const struct slice description = node_text(arena, node);
        for (size_t i = 0; i < names.count; i++)
            tool_say(stdout, arena_format(arena, "%s: \"%s - %.*s\"", label, names.items[i],
                                          SLICE_PRINTF(description)));
        has_written = has_written || names.count;
        names.count = 0;
    }
    return has_written;
}

static bool examine(struct tool *tool, const struct request *request, const char *path)
{
    struct document *document = &tool->document;
    const struct lookup_page page = {.path = strcmp(path, "-") ? path : NULL,
                                     .is_formatted = request->is_formatted};
    bool is_parsed = page_compile(document, &page, &request->options);
    is_parsed = tool_report(&document->context) && is_parsed;
    arena_reset(&tool->arena);
    const struct slice label =
        arena_format(&tool->arena, "%s%s", path,
                     is_parsed && request->wants_filters ? filters_of(document->root) : "");
    if (is_parsed && request->wants_filters && !request->wants_names)
        tool_say(stdout, label);
    else if (is_parsed)
        is_parsed = write_names(&tool->arena, document->root, label.data);
    if (!is_parsed)
        tool_say(stdout, arena_format(&tool->arena, "%s: parse failed", path));
    return is_parsed;
}

static int run(struct tool *tool, int count, char **arguments)
{
    static const struct option long_options[] = {{"cat", no_argument, NULL, 'c'},
                                                 {"debug", no_argument, NULL, 'd'},
                                                 {"encoding", required_argument, NULL, 'E'},
                                                 {"filters", no_argument, NULL, 'f'},
                                                 {"help", no_argument, NULL, 'h'},
                                                 {"man", no_argument, NULL, 'm'},
                                                 {"usage", no_argument, NULL, 'h'},
                                                 {"version", no_argument, NULL, 'V'},
                                                 {"whatis", no_argument, NULL, 'w'},
                                                 {0}};
    struct request request = {.options = compile_defaults()};
    request.options.format_options.needs_meaning = true;
    for (int letter;
         (letter = tool_next_option(count, arguments, "?cdE:fhmVw", long_options)) != -1;) {
        if (!strchr("cdEfmw", letter))
            return tool_answer(letter, usage, help);
        request.options.encoding = letter == 'E' ? optarg : request.options.encoding;
        request.is_formatted = request.is_formatted || letter == 'c';
        request.is_source = request.is_source || letter == 'm';
        request.wants_filters = request.wants_filters || letter == 'f';
        request.wants_names = request.wants_names || letter == 'w';
    }
    if (optind == count || (request.is_formatted && request.is_source))
        return tool_answer('?', usage, help);
    if (request.options.encoding && !input_knows_encoding(request.options.encoding)) {
        tool_complain("unknown encoding", request.options.encoding);
        return TOOL_USAGE;
    }
    bool is_parsed = true;
    for (int i = optind; i < count; i++)
        is_parsed = examine(tool, &request, arguments[i]) && is_parsed;
    return is_parsed ? TOOL_SUCCESS : TOOL_FAILURE;
}

int command_lexgrog(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
