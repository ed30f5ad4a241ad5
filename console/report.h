/* Showing diagnostics, and turning them into an exit status. */
#ifndef QUIRE_CONSOLE_REPORT_H
#define QUIRE_CONSOLE_REPORT_H

#include "base/context.h"

#include <stdio.h>

/* In the order of the lines they are about. A terminal also gets each line, and the fix. */
void report_diagnostics(struct context *context, FILE *stream);

/* For a stream that only gathers what is to be written to another. */
void report_diagnostics_for(struct context *context, FILE *stream, bool is_terminal);

/* A problem that is about no page. `detail` may be empty. */
void report_problem(enum level level, const char *problem, struct slice detail);

/* Writes text from outside, with "?" for whatever a terminal could take as a command. */
void report_text(FILE *stream, struct slice text);

/* As in mandoc(1). */
int report_status_of(enum level level);
int report_status(const struct context *context);

#endif
