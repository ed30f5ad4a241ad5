/* `soelim`: replaces .so requests with the files that they name. */
#include "base/ascii.h"
#include "cli/commands.h"
#include "cli/tool.h"
#include "input/input.h"
#include "manual/page.h"

#include <getopt.h>
#include <unistd.h>

static const char usage[] = "usage: soelim [-C] [-I folder] [file ...]\n";

static const char help[] = "Copies pages, with each .so request replaced by the file it names.\n\n"
                           "  -C         take .so for a request even with no space after it\n"
                           "  -I folder  also look for files here\n"
                           "  --help, --version\n\n"
                           "The manual is quire-soelim(1).\n";

struct expansion {
    struct context *context;
    const char *path;      /* Of the page. */
    struct strings places; /* For each -I, the path of a page in that folder. */
    bool needs_space, is_for_terminal;
};

/* The name that the line includes; empty if it is any other line. */
static struct slice included_name(const struct expansion *expansion, struct slice line)
{
    if (!slice_starts_with(line, ".so"))
        return SLICE("");
    line = slice_drop(line, strlen(".so"));
    if (expansion->needs_space && !(line.length && ascii_is_blank(line.data[0])))
        return SLICE("");
    return slice_trim(slice_split(&line, '\\'));
}

static bool include(const struct expansion *expansion, struct slice name, struct position position,
                    struct input *input)
{
    struct context *context = expansion->context;
    const size_t diagnostics = context->diagnostics.count;
    const size_t last = expansion->places.count;
    for (size_t i = 0; i <= last && context->diagnostics.count == diagnostics; i++) {
        const struct include_request request = {
            i ? expansion->places.items[i - 1] : expansion->path, name, NULL, position, i < last};
        if (input_include(context, &request, input))
            return true;
    }
    return false;
}

/* A request that fails is left as it stands. */
static void expand(const struct expansion *expansion, struct input input, int depth)
{
    struct position position = {.column = 1, .file = input.file};
    while (input.text.length && !expansion->context->stopped) {
        const struct slice line = slice_split(&input.text, '\n');
        const struct slice name = included_name(expansion, line);
        struct input included;
        position.line++;
        if (name.length && depth == LIMIT_INCLUDE_DEPTH)
            context_reach_limit(expansion->context, MESSAGE_LIMIT_INCLUDE, position);
        else if (name.length && include(expansion, name, position, &included))
            expand(expansion, included, depth + 1);
        else if (expansion->is_for_terminal)
            tool_say(stdout, line);
        else
            printf("%.*s\n", SLICE_PRINTF(line));
    }
}

static void expand_safely(const struct expansion *expansion, struct slice text)
{
    jmp_buf failure;
    expansion->context->arena.failure = &failure;
    if (setjmp(failure))
        context_run_out_of_memory(expansion->context);
    else
        expand(expansion, (struct input){text, 0}, 0);
    expansion->context->arena.failure = NULL;
}

static bool copy_file(struct document *document, struct expansion *expansion, const char *path)
{
    const struct compile_options options = compile_defaults();
    const struct context *context = &document->context;
    struct slice text;
    expansion->path = strcmp(path, "-") ? path : NULL;
    if (page_read_text(document, &(struct lookup_page){.path = expansion->path}, &options, &text))
        expand_safely(expansion, text);
    else if (context->diagnostics.count &&
             context->diagnostics.items[0].message == MESSAGE_FILE_EMPTY)
        return true;
    return tool_report(&document->context);
}

static int run(struct tool *tool, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'}, {0}};
    struct expansion expansion = {.context = &tool->document.context,
                                  .needs_space = true,
                                  .is_for_terminal = isatty(STDOUT_FILENO)};
    for (int letter;
         (letter = getopt_long(count, arguments, "CI:rtv", long_options, NULL)) != -1;) {
        if (letter == 'C')
            expansion.needs_space = false;
        else if (letter == 'I')
            *ARENA_PUSH(&tool->arena, &expansion.places) =
                arena_format(&tool->arena, "%s/", optarg).data;
        else if (!strchr("rtv", letter))
            return tool_answer(letter, usage, help);
    }
    bool is_whole = optind < count || copy_file(&tool->document, &expansion, "-");
    for (int i = optind; i < count; i++)
        is_whole = copy_file(&tool->document, &expansion, arguments[i]) && is_whole;
    return is_whole ? TOOL_SUCCESS : TOOL_FAILURE;
}

int command_soelim(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
