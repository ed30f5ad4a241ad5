/* Preloaded by test_sandbox.py. As the program exits, this tries what the sandbox should refuse. */
#include <errno.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

static const char *outcome(int result)
{
    return result < 0 && errno == EPERM ? "refused" : "allowed";
}

/* The socket is never connected, and no program has an empty name. */
__attribute__((destructor)) static void try_to_escape(void)
{
    char *arguments[] = {"", NULL};
    (void)fprintf(stderr, "socket %s\n", outcome(socket(AF_UNIX, SOCK_STREAM, 0)));
    (void)fprintf(stderr, "program %s\n", outcome(execv("", arguments)));
}
