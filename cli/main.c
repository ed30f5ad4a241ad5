/* The entry point: picks a command by the program's own name, or by its first argument. */
#include "base/slice.h"
#include "cli/commands.h"

#include <stdio.h>

/* In strcmp order. */
static const struct command {
    const char *name;
    command_main *run;
} commands[] = {
#if __has_include("cli/apropos.c")
    {"apropos", command_apropos},
#endif
#if __has_include("cli/demandoc.c")
    {"demandoc", command_demandoc},
#endif
#if __has_include("cli/explain.c")
    {"explain", command_explain},
#endif
#if __has_include("cli/lexgrog.c")
    {"lexgrog", command_lexgrog},
#endif
#if __has_include("cli/makewhatis.c")
    {"makewhatis", command_makewhatis},
#endif
#if __has_include("cli/man.c")
    {"man", command_man},
#endif
#if __has_include("cli/makewhatis.c")
    {"mandb", command_mandb},
#endif
    {"mandoc", command_format},
#if __has_include("cli/manpath.c")
    {"manpath", command_manpath},
#endif
#if __has_include("cli/search.c")
    {"search", command_search},
#endif
#if __has_include("cli/site.c")
    {"site", command_site},
#endif
#if __has_include("cli/soelim.c")
    {"soelim", command_soelim},
#endif
#if __has_include("cli/apropos.c")
    {"whatis", command_whatis},
#endif
};

int main(int count, char **arguments)
{
    /* A diagnostic is written in several parts, which should arrive as one. */
    (void)setvbuf(stderr, NULL, _IOLBF, 0);
    const char *program = count ? arguments[0] : "";
    const struct command *command = SLICE_SEARCH(
        slice_of(strrchr(program, '/') ? strrchr(program, '/') + 1 : program), commands);
    if (command)
        return command->run(count, arguments);
    command = count > 1 ? SLICE_SEARCH(slice_of(arguments[1]), commands) : NULL;
    return command ? command->run(count - 1, arguments + 1) : command_format(count, arguments);
}
