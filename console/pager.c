/*
 * Running the pager, and clearing up after it however it ends.
 *
 * A process that has read a page is not allowed to run a program. So before it reads any, it forks
 * a launcher, and later sends it the text through a pipe. The launcher writes the files for less,
 * runs the pager, removes the files, and ends with the pager's exit status.
 */
#include "console/pager.h"

#include "base/ascii.h"
#include "base/output.h"
#include "base/path.h"
#include "console/less.h"
#include "console/report.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STATUS_NOT_RUN = 127, STATUS_SIGNAL_BASE = 128 };

/*
 * The name of the program that the command runs; empty if it is a pipeline or the like. Links are
 * followed: "pager" may well be less, and "less" may be BusyBox, which has no tags.
 */
static struct slice program_of(const char *command, char real[PATH_MAX])
{
    const struct slice program = {command, strcspn(command, " \t")};
    const char *folders = slice_has(program, '/') ? "" : getenv("PATH");
    if (strpbrk(command, "|&;<>#\n") || !folders)
        return SLICE("");
    struct slice rest = slice_of(folders);
    do {
        char path[PATH_MAX];
        const struct slice folder = slice_split(&rest, ':');
        (void)snprintf(path, sizeof(path), "%.*s%s%.*s", SLICE_PRINTF(folder),
                       folder.length ? "/" : "", SLICE_PRINTF(program));
        if (!access(path, X_OK))
            return realpath(path, real) ? path_name(slice_of(real)) : SLICE("");
    } while (rest.length);
    return SLICE("");
}

/* Whether the command is less and can be given a file: `less -` would wait for its input first. */
static bool takes_files(const char *command)
{
    char real[PATH_MAX];
    for (struct slice rest = slice_of(command); rest.length;) {
        const struct slice word = slice_split(&rest, ' ');
        if (slice_is(word, "-") || slice_is(word, "--") || slice_starts_with(word, "/dev/"))
            return false;
    }
    return slice_is(program_of(command, real), "less");
}

static const char *chosen_command(const struct pager_choice *choice)
{
    const char *const commands[] = {choice->command, getenv("MANPAGER"), getenv("PAGER"),
                                    choice->fallback};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (commands[i])
            return commands[i] + strspn(commands[i], " \t");
    return NULL;
}

static const char *command_of(const struct pager_choice *choice)
{
    const char *command = chosen_command(choice);
    if (command)
        return command;
    return takes_files("less")
               ? "less"
               : "for pager in pager less more; do command -v $pager >/dev/null && exec $pager; "
                 "done; exec cat";
}

bool pager_is_wanted(const struct pager_choice *choice)
{
    const char *command = chosen_command(choice);
    return !command || *command;
}

bool pager_understands_sgr(const struct pager_choice *choice)
{
    static const char programs[][8] = {"cat", "less"};
    char real[PATH_MAX];
    return SLICE_IS_AMONG(program_of(command_of(choice), real), programs);
}

/*
 * Only the user's own command is read by the shell: all that is added goes in as arguments.
 * -f keeps less from asking about a "binary file", and -L from running LESSOPEN on the text.
 */
static void become_less(const char *command, const struct less_files *files, size_t first_line)
{
    char start[32];
    char *script = malloc(strlen(command) + sizeof("exec  \"$@\""));
    if (!script)
        return;
    (void)sprintf(script, "exec %s \"$@\"", command);
    (void)snprintf(start, sizeof(start), first_line ? "+%zug" : "--", first_line);
    execl("/bin/sh", "sh", "-c", script, "sh", "-fL", "-T", files->tags, start, files->text,
          (char *)NULL);
    free(script);
}

/* A process of its own does the writing, so that the launcher can go on listening for signals. */
static void feed(struct slice text, const int ends[2])
{
    close(ends[0]);
    (void)signal(SIGINT, SIG_IGN);
    output_to_file(ends[1], text);
    _exit(EXIT_SUCCESS);
}

static void become_reader(const char *command, struct slice text)
{
    int ends[2];
    const pid_t writer = pipe(ends) ? -1 : fork();
    if (writer < 0)
        return;
    if (!writer)
        feed(text, ends);
    close(ends[1]);
    if (ends[0] != STDIN_FILENO) {
        dup2(ends[0], STDIN_FILENO);
        close(ends[0]);
    }
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
}

static void do_nothing(int number)
{
    (void)number;
}

static void hold_signals(sigset_t *held, sigset_t *before)
{
    static const int numbers[] = {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    sigemptyset(held);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        sigaddset(held, numbers[i]);
    /* A signal that is ignored, as this one is by default, need not reach sigwait. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    sigprocmask(SIG_BLOCK, held, before);
}

/*
 * Returns the child's exit status as a shell would. The keyboard's signals reach the pager by
 * themselves; others that would end us are passed on.
 */
static int wait_for(pid_t child, const sigset_t *signals)
{
    int status = 0;
    for (int number; !waitpid(child, &status, WNOHANG);)
        if (!sigwait(signals, &number) && (number == SIGHUP || number == SIGTERM))
            kill(child, number);
    return WIFEXITED(status) ? WEXITSTATUS(status) : STATUS_SIGNAL_BASE + WTERMSIG(status);
}

static int run_pager(const char *command, const char *prompt, const struct pager_text *text)
{
    struct less_files files;
    sigset_t held;
    sigset_t before;
    hold_signals(&held, &before);
    const bool has_files = takes_files(command) && less_write_files(text, &files);
    const pid_t pager = fork();
    if (!pager) {
        sigprocmask(SIG_SETMASK, &before, NULL);
        less_set_environment(prompt, text->title);
        if (has_files)
            become_less(command, &files, text->first_line);
        else
            become_reader(command, text->text);
        _exit(STATUS_NOT_RUN);
    }
    const int status = pager < 0 ? STATUS_NOT_RUN : wait_for(pager, &held);
    if (has_files) {
        unlink(files.text);
        unlink(files.tags);
    }
    return status;
}

/* What goes through the pipe first. The text and the tags follow. */
struct header {
    char title[PAGER_TITLE_SIZE];
    size_t text_length, tags_length, first_line;
};

static bool receive(FILE *stream, size_t length, struct slice *text)
{
    char *data = length < SIZE_MAX ? malloc(length + 1) : NULL;
    *text = (struct slice){data, length};
    return data && fread(data, 1, length, stream) == length;
}

/* Pagers hand the title on to editors and shells. */
static void copy_title(char to[PAGER_TITLE_SIZE], const char from[PAGER_TITLE_SIZE])
{
    for (size_t i = 0; i + 1 < PAGER_TITLE_SIZE && from[i]; i++) {
        const bool is_safe = ascii_is_alphanumeric(from[i]) ||
                             ascii_is_one_of(from[i], "()+,-.:=@[_") || from[i] & 0x80;
        to[i] = (char)(is_safe ? from[i] : '_');
    }
}

static _Noreturn void become_launcher(int input, const char *command, const char *prompt)
{
    struct header header;
    struct pager_text text = {0};
    FILE *stream = fdopen(input, "r");
    if (stream && fread(&header, sizeof(header), 1, stream) != 1)
        _exit(EXIT_SUCCESS);
    if (!stream || !receive(stream, header.text_length, &text.text) ||
        !receive(stream, header.tags_length, &text.tags))
        _exit(STATUS_NOT_RUN);
    (void)fclose(stream);
    copy_title(text.title, header.title);
    text.first_line = header.first_line;
    _exit(run_pager(command, prompt, &text));
}

bool pager_start(struct pager *pager, const struct pager_choice *choice)
{
    int ends[2];
    const bool has_pipe = !pipe(ends);
    *pager = (struct pager){.command = command_of(choice), .launcher = has_pipe ? fork() : -1};
    if (!pager->launcher) {
        close(ends[1]);
        become_launcher(ends[0], pager->command, choice->prompt);
    }
    if (pager->launcher < 0)
        report_problem(LEVEL_SYSTEM_ERROR, "cannot start the pager", slice_of(strerror(errno)));
    if (!has_pipe)
        return false;
    close(ends[0]);
    pager->pipe = ends[1];
    if (pager->launcher < 0)
        close(ends[1]);
    return pager->launcher > 0;
}

/* If the launcher has died, its exit status tells more than a failed write would. */
static void send_text(int pipe, const struct pager_text *text)
{
    struct header header = {.text_length = text->text.length,
                            .tags_length = text->tags.length,
                            .first_line = text->first_line};
    memcpy(header.title, text->title, sizeof(header.title));
    (void)signal(SIGPIPE, SIG_IGN);
    if (!output_to_file(pipe, (struct slice){(const char *)&header, sizeof(header)}) &&
        !output_to_file(pipe, text->text))
        output_to_file(pipe, text->tags);
}

bool pager_show(const struct pager *pager, const struct pager_text *text)
{
    sigset_t held;
    sigset_t before;
    hold_signals(&held, &before);
    if (text->text.length)
        send_text(pager->pipe, text);
    close(pager->pipe);
    const int status = wait_for(pager->launcher, &held);
    /* A Ctrl-C that was typed in the pager may still be pending, and was not meant for us. */
    (void)signal(SIGINT, SIG_IGN);
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (!status || status == STATUS_SIGNAL_BASE + SIGINT || status == STATUS_SIGNAL_BASE + SIGPIPE)
        return true;
    report_problem(LEVEL_SYSTEM_ERROR,
                   status == STATUS_NOT_RUN ? "cannot run the pager" : "the pager failed",
                   slice_of(pager->command));
    return false;
}
