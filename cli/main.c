/* The entry point: picks a command by the program's own name, or by its first argument. */
#include "base/path.h"
#include "base/sandbox.h"
#include "base/slice.h"
#include "cli/commands.h"

#include <stdio.h>

/* In strcmp order. */
static const struct command {
    char name[16];
    command_main *run;
    bool may_start_pager; /* Then it enters the sandbox itself, once it has done so. */
} commands[] = {
    {"apropos", command_apropos, false},
    {"demandoc", command_demandoc, false},
    {"diff", command_diff, false},
    {"explain", command_explain, false},
    {"groff", command_groff, false},
    {"lexgrog", command_lexgrog, false},
    {"makewhatis", command_makewhatis, false},
    {"man", command_man, true},
    {"mandb", command_mandb, false},
    {"mandoc", command_format, true},
    {"manpath", command_manpath, false},
    {"nroff", command_nroff, false},
    {"read", command_read, true},
    {"search", command_search, false},
    {"site", command_site, false},
    {"soelim", command_soelim, false},
    {"whatis", command_whatis, false},
};

static int run(const struct command *command, int count, char **arguments)
{
    if (!command->may_start_pager)
        sandbox_enter();
    return command->run(count, arguments);
}

int main(int count, char **arguments)
{
    /* A diagnostic is written in several parts, which should arrive as one. */
    (void)setvbuf(stderr, NULL, _IOLBF, 0);
    const struct slice program = path_name(slice_of(count ? arguments[0] : ""));
    const struct command *command = SLICE_SEARCH(program, commands);
    if (command)
        return run(command, count, arguments);
    command = count > 1 ? SLICE_SEARCH(slice_of(arguments[1]), commands) : NULL;
    return command ? run(command, count - 1, arguments + 1) : command_format(count, arguments);
}
