/* The commands. Each takes its arguments as main does, and returns the exit status. */
#ifndef QUIRE_CLI_COMMANDS_H
#define QUIRE_CLI_COMMANDS_H

#define QUIRE_VERSION "0.1.0"

typedef int command_main(int count, char **arguments);

command_main command_format, command_nroff, command_groff;
command_main command_man, command_manpath, command_soelim, command_demandoc, command_lexgrog,
    command_explain;
command_main command_apropos, command_whatis, command_makewhatis, command_mandb, command_search;
command_main command_read, command_site, command_diff;

#endif
