/* The entry point: picks a command by the program's own name, or by its first argument. */
#include "base/path.h"
#include "base/slice.h"
#include "cli/commands.h"

#include <stdio.h>

/* In strcmp order. */
static const struct command {
    char name[16];
    command_main *run;
} commands[] = {
    {"apropos", command_apropos},
    {"demandoc", command_demandoc},
    {"diff", command_diff},
    {"explain", command_explain},
    {"groff", command_groff},
    {"lexgrog", command_lexgrog},
    {"makewhatis", command_makewhatis},
    {"man", command_man},
    {"mandb", command_mandb},
    {"mandoc", command_format},
    {"manpath", command_manpath},
    {"nroff", command_nroff},
    {"read", command_read},
    {"search", command_search},
    {"site", command_site},
    {"soelim", command_soelim},
    {"whatis", command_whatis},
};

int main(int count, char **arguments)
{
    /* A diagnostic is written in several parts, which should arrive as one. */
    (void)setvbuf(stderr, NULL, _IOLBF, 0);
    const struct slice program = path_name(slice_of(count ? arguments[0] : ""));
    const struct command *command = SLICE_SEARCH(program, commands);
    if (command)
        return command->run(count, arguments);
    command = count > 1 ? SLICE_SEARCH(slice_of(arguments[1]), commands) : NULL;
    return command ? command->run(count - 1, arguments + 1) : command_format(count, arguments);
}
