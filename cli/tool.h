/* What all commands have in common: statuses, memory and messages. */
#ifndef QUIRE_CLI_TOOL_H
#define QUIRE_CLI_TOOL_H

#include "manual/manpath.h"
#include "tree/format.h"

#include <getopt.h>
#include <stdio.h>

/* As in man-db. */
enum tool_status {
    TOOL_KEEP_GOING = -1,
    TOOL_SUCCESS = 0,
    TOOL_USAGE = 1,
    TOOL_FAILURE = 2,
    TOOL_CHILD_FAILURE = 3,
    TOOL_NOT_FOUND = 16,
};

/* One run of a command. */
struct tool {
    const char *name; /* What its messages start with. */
    struct arena arena;
    struct document document;
};

typedef int tool_main(struct tool *tool, int count, char **arguments);

/* Returns the status of `body`; or `failure_status` if the arena fails, or writing stdout does. */
int tool_run_as(const char *name, int failure_status, tool_main *body, int count, char **arguments);

/* The same as "quire", with TOOL_FAILURE. */
int tool_run(tool_main *body, int count, char **arguments);

/* As getopt_long, but returns 'h' for -?, which that returns just as it does a mistake. */
int tool_next_option(int count, char **arguments, const char *letters, const struct option *names);

/* Writes a line in which nothing can be taken for a terminal's control sequence. */
void tool_say(FILE *stream, struct slice line);

/* "quire: PROBLEM: DETAIL" on standard error. The detail may be NULL. */
void tool_complain(const char *problem, const char *detail);

/*
 * Answers the letter 'V' with the version, 'h' with usage and help, and any other with the usage
 * on standard error. Returns the exit status.
 */
enum tool_status tool_answer(int letter, const char *usage, const char *help);

/* As "NAME (quire) VERSION". Returns the exit status. */
enum tool_status tool_print_version(const struct tool *tool);

/* Returns false after saying what is wrong. */
bool tool_find_manpath(struct arena *arena, const struct manpath_request *request,
                       struct manpath *manpath);

/* Prints the folders on one line, joined by colons. */
void tool_print_path(const struct strings *folders);

/* Shows the page's diagnostics. Returns false if some of its text was lost. */
bool tool_report(struct context *context);

#endif
