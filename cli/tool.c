/* Running a command with an arena, and printing its messages. */
#include "cli/tool.h"

#include "base/pages.h"
#include "cli/commands.h"
#include "compile.h"
#include "console/report.h"

#include <errno.h>
#include <signal.h>

static bool run_safely(tool_main *body, struct tool *tool, int count, char **arguments, int *status)
{
    jmp_buf failure;
    volatile bool has_memory = true;
    tool->arena.failure = &failure;
    if (setjmp(failure))
        has_memory = false;
    else
        *status = body(tool, count, arguments);
    tool->arena.failure = NULL;
    return has_memory;
}

/*
 * The arenas start in one huge page of memory, which is enough for most runs. That takes one page
 * fault, where small pages would take dozens. It is never unmapped: exiting does that faster.
 */
static void lend_memory(struct tool *tool)
{
    enum { OWN_SHARE = 48 << 10 };
    char *memory = pages_allocate(HUGE_PAGE_SIZE);
    if (!memory)
        return;
    arena_lend(&tool->arena, memory, OWN_SHARE);
    arena_lend(&tool->document.context.arena, memory + OWN_SHARE, HUGE_PAGE_SIZE - OWN_SHARE);
}

int tool_run_as(const char *name, int failure_status, tool_main *body, int count, char **arguments)
{
    struct tool tool = {.name = name};
    int status = failure_status;
    /* Past `ulimit -f`, a write should fail and be reported, as on a full disk, not kill us. */
    (void)signal(SIGXFSZ, SIG_IGN);
    lend_memory(&tool);
    if (!run_safely(body, &tool, count, arguments, &status))
        (void)fprintf(stderr, "%s: out of memory\n", name);
    if ((fflush(stdout) || ferror(stdout)) && errno != EPIPE) {
        (void)fprintf(stderr, "%s: cannot write the output: %s\n", name, strerror(errno));
        clearerr(stdout);
        status = failure_status;
    }
    compile_free(&tool.document);
    arena_free(&tool.arena);
    return status;
}

int tool_run(tool_main *body, int count, char **arguments)
{
    return tool_run_as("quire", TOOL_FAILURE, body, count, arguments);
}

int tool_next_option(int count, char **arguments, const char *letters, const struct option *names)
{
    const int letter = getopt_long(count, arguments, letters, names, NULL);
    /* When an option lacks its argument, musl leaves `optind` beyond the end. */
    const char *last = letter == '?' && optind <= count ? arguments[optind - 1] : NULL;
    return last && !strcmp(last, "-?") ? 'h' : letter;
}

void tool_say(FILE *stream, struct slice line)
{
    report_text(stream, line);
    (void)fputc('\n', stream);
}

void tool_complain(const char *problem, const char *detail)
{
    (void)fputs("quire: ", stderr);
    report_text(stderr, slice_of(problem));
    (void)fputs(detail ? ": " : "", stderr);
    tool_say(stderr, slice_of(detail ? detail : ""));
}

enum tool_status tool_answer(int letter, const char *usage, const char *help)
{
    if (letter == 'V')
        puts("quire " QUIRE_VERSION);
    else if (letter == 'h')
        printf("%s\n%s", usage, help);
    else
        (void)fputs(usage, stderr);
    return letter == 'V' || letter == 'h' ? TOOL_SUCCESS : TOOL_USAGE;
}

enum tool_status tool_print_version(const struct tool *tool)
{
    printf("%s (quire) " QUIRE_VERSION "\n", tool->name);
    return TOOL_SUCCESS;
}

bool tool_find_manpath(struct arena *arena, const struct manpath_request *request,
                       struct manpath *manpath)
{
    const int error = manpath_find(arena, request, manpath);
    if (error)
        tool_complain(request->configuration, strerror(error));
    return !error;
}

void tool_print_path(const struct strings *folders)
{
    for (size_t i = 0; i < folders->count; i++)
        printf("%s%s", i ? ":" : "", folders->items[i]);
    putchar('\n');
}

bool tool_report(struct context *context)
{
    bool is_whole = !context->is_out_of_memory;
    for (size_t i = 0; i < context->diagnostics.count; i++)
        if (message_entry(context->diagnostics.items[i].message)->urgency == URGENCY_FAILURE)
            is_whole = false;
    report_diagnostics(context, stderr);
    return is_whole;
}
