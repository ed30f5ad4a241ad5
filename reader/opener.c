/* Both ends of the pipe to the opener. A request is one `struct request`, and its answer a byte. */
#include "reader/opener.h"

#include "base/path.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { READ_END, WRITE_END };

/* No longer than what a pipe passes on in one piece. */
struct request {
    char address[4096];
};

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

static void choose_browser(struct opener *opener)
{
    static const char text_browsers[][8] = {"browsh", "cha",  "elinks", "links",
                                            "links2", "lynx", "w3m"};
    const char *choice = getenv("BROWSER");
    if (!choice || !*choice)
        choice = "xdg-open";
    /* By custom it is a list with colons, and each may have "%s" for the address. */
    (void)snprintf(opener->browser, sizeof(opener->browser), "%.*s", (int)strcspn(choice, ": "),
                   choice);
    opener->needs_terminal = !(is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")) ||
                             SLICE_IS_AMONG(path_name(slice_of(opener->browser)), text_browsers);
}

/* The scheme also keeps the browser from taking the address for an option. */
bool opener_allows(struct slice address)
{
    static const char schemes[][12] = {"https://", "http://", "ftp://", "mailto:"};
    for (size_t i = 0; i < COUNT_OF(schemes); i++)
        if (slice_starts_caselessly(address, schemes[i]))
            return address.length < sizeof(struct request);
    return false;
}

/* A browser with a window of its own is kept from the terminal, and from its Ctrl-C. */
static bool run_browser(struct opener *opener, char *address)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&actions) || posix_spawnattr_init(&attributes))
        return false;
    if (opener->needs_terminal) {
        if (!isatty(STDIN_FILENO))
            posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/tty", O_RDWR, 0);
    } else {
        for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
            posix_spawn_file_actions_addopen(&actions, descriptor, "/dev/null", O_RDWR, 0);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    }
    pid_t browser;
    int status = posix_spawnp(&browser, opener->browser, &actions, &attributes,
                              (char *[]){opener->browser, address, NULL}, environ);
    if (!status && opener->needs_terminal)
        waitpid(browser, &status, 0);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return !status;
}

_Noreturn static void serve(struct opener *opener)
{
    struct request request;
    close(opener->requests[WRITE_END]);
    while (read(opener->requests[READ_END], &request, sizeof(request)) == sizeof(request)) {
        request.address[sizeof(request.address) - 1] = '\0';
        const char answer = (char)(opener_allows(slice_of(request.address)) &&
                                   run_browser(opener, request.address));
        if (write(opener->answers[WRITE_END], &answer, 1) != 1)
            break;
    }
    _exit(0);
}

static bool make_pipe(int ends[2])
{
    return !pipe(ends) && !fcntl(ends[READ_END], F_SETFD, FD_CLOEXEC) &&
           !fcntl(ends[WRITE_END], F_SETFD, FD_CLOEXEC);
}

/* The reader keeps both ends of `requests`, so that writing to a dead opener raises no SIGPIPE. */
void opener_start(struct opener *opener)
{
    *opener = (struct opener){.process = -1, .requests = {-1, -1}, .answers = {-1, -1}};
    choose_browser(opener);
    if (make_pipe(opener->requests) && make_pipe(opener->answers))
        opener->process = fork();
    if (!opener->process)
        serve(opener);
    close(opener->answers[WRITE_END]);
}

void opener_stop(struct opener *opener)
{
    close(opener->requests[READ_END]);
    close(opener->requests[WRITE_END]);
    close(opener->answers[READ_END]);
    if (opener->process > 0)
        waitpid(opener->process, NULL, 0);
}

bool opener_open(const struct opener *opener, struct slice address)
{
    struct request request = {{0}};
    char answer;
    if (opener->process <= 0 || !opener_allows(address))
        return false;
    memcpy(request.address, address.data, address.length);
    return write(opener->requests[WRITE_END], &request, sizeof(request)) == sizeof(request) &&
           read(opener->answers[READ_END], &answer, 1) == 1 && answer;
}
