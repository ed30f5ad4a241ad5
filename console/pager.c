/* Running the pager, and clearing up after it however it ends. */
#include "console/pager.h"

#include "console/report.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STATUS_NOT_RUN = 127, STATUS_SIGNAL_BASE = 128 };

static const char *choose_command(const struct pager_request *request)
{
    const char *const choices[] = {request->command, getenv("MANPAGER"), getenv("PAGER"),
                                   request->fallback};
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        if (choices[i] && *choices[i])
            return choices[i];
    return less_is_command("less")
               ? "less"
               : "for pager in pager less more; do command -v $pager >/dev/null && exec $pager; "
                 "done; exec cat";
}

/* Only the user's own command is read by the shell: all that is added goes in as arguments. */
static void become_less(const char *command, const struct less_files *files, size_t first_line)
{
    char start[32];
    char *script = malloc(strlen(command) + sizeof("exec  \"$@\""));
    if (!script)
        return;
    (void)sprintf(script, "exec %s \"$@\"", command);
    (void)snprintf(start, sizeof(start), first_line ? "+%zug" : "--", first_line);
    execl("/bin/sh", "sh", "-c", script, "sh", "-L", "-T", files->tags, start, files->text,
          (char *)NULL);
    free(script);
}

/* A process of its own does the writing, so that we can go on listening for signals. */
static void feed(struct slice text, const int ends[2])
{
    close(ends[0]);
    (void)signal(SIGINT, SIG_IGN);
    for (ssize_t count; text.length && (count = write(ends[1], text.data, text.length)) > 0;)
        text = slice_drop(text, (size_t)count);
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

/* The keyboard's signals reach the pager by themselves. Others that would end us are passed on. */
static int wait_for(pid_t pager, const sigset_t *signals)
{
    int status = 0;
    for (int number; !waitpid(pager, &status, WNOHANG);)
        if (!sigwait(signals, &number) && (number == SIGHUP || number == SIGTERM))
            kill(pager, number);
    return status;
}

static bool report_exit(int status, const char *command)
{
    const int code =
        WIFEXITED(status) ? WEXITSTATUS(status) : STATUS_SIGNAL_BASE + WTERMSIG(status);
    if (!code || code == STATUS_SIGNAL_BASE + SIGINT || code == STATUS_SIGNAL_BASE + SIGPIPE)
        return true;
    report_problem(LEVEL_SYSTEM_ERROR,
                   code == STATUS_NOT_RUN ? "cannot run the pager" : "the pager failed",
                   slice_of(command));
    return false;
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

bool pager_show(const struct pager_request *request)
{
    const char *command = choose_command(request);
    struct less_files files;
    sigset_t held;
    sigset_t before;
    hold_signals(&held, &before);
    const bool has_files = less_is_command(command) && less_write_files(request, &files);
    const pid_t pager = fork();
    if (!pager) {
        sigprocmask(SIG_SETMASK, &before, NULL);
        less_set_environment(request);
        if (has_files)
            become_less(command, &files, request->first_line);
        else
            become_reader(command, request->text);
        _exit(STATUS_NOT_RUN);
    }
    if (pager < 0)
        report_problem(LEVEL_SYSTEM_ERROR, "cannot start the pager", slice_of(strerror(errno)));
    const int status = pager < 0 ? 0 : wait_for(pager, &held);
    if (has_files) {
        unlink(files.text);
        unlink(files.tags);
    }
    (void)signal(SIGINT, SIG_IGN);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return pager > 0 && report_exit(status, command);
}
