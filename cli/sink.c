/* Writing to a file or through a pager. */
#include "cli/sink.h"

#include "cli/report.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

static bool write_all(void *user, const char *bytes, size_t length)
{
    struct sink *sink = user;
    while (length) {
        const ssize_t written = write(sink->file, bytes, length);
        if (written < 0 && errno == EINTR)
            continue;
        if (written < 0) {
            sink->error = errno;
            return false;
        }
        bytes += written;
        length -= (size_t)written;
    }
    return true;
}

static const char *pager_command(void)
{
    static const char *const variables[] = {"MANPAGER", "PAGER"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *command = getenv(variables[i]);
        if (command && *command)
            return command;
    }
    return "if command -v less >/dev/null; then exec less -R; else exec cat; fi";
}

static bool start_pager(struct sink *sink)
{
    int ends[2];
    if (pipe(ends) || (sink->pager = fork()) < 0) {
        report_problem(LEVEL_SYSTEM_ERROR, "cannot start the pager", slice_of(strerror(errno)));
        return false;
    }
    if (!sink->pager) {
        dup2(ends[0], STDIN_FILENO);
        close(ends[0]);
        close(ends[1]);
        execl("/bin/sh", "sh", "-c", pager_command(), (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    close(ends[0]);
    sink->file = ends[1];
    /* The pager has the keyboard now, and may leave before it has read everything. */
    (void)signal(SIGINT, SIG_IGN);
    (void)signal(SIGPIPE, SIG_IGN);
    return true;
}

bool sink_open(struct sink *sink, bool paged)
{
    sink->file = STDOUT_FILENO;
    sink->error = sink->pager = 0;
    output_start(&sink->output, write_all, sink);
    return !paged || start_pager(sink);
}

bool sink_close(struct sink *sink)
{
    output_flush(&sink->output);
    if (sink->pager) {
        close(sink->file);
        while (waitpid(sink->pager, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    if (!sink->error && fflush(stdout))
        sink->error = errno;
    if (!sink->error || sink->error == EPIPE)
        return true;
    report_problem(LEVEL_SYSTEM_ERROR, "cannot write the output", slice_of(strerror(sink->error)));
    return false;
}

int sink_terminal_width(void)
{
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) ? 0 : size.ws_col;
}
