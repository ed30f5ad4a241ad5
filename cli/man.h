/* The parts of the man command. */
#ifndef QUIRE_CLI_MAN_H
#define QUIRE_CLI_MAN_H

#include "cli/tool.h"
#include "manual/find.h"

enum man_mode { MAN_SHOW, MAN_APROPOS, MAN_WHATIS };
enum man_location { LOCATION_SOURCE = 1 << 0, LOCATION_FORMATTED = 1 << 1 };

/* What MANOPT and the command line ask for. Any of the strings may be NULL. */
struct man_request {
    enum man_mode mode;
    struct find_request find;
    unsigned locations; /* enum man_location bits: print these paths, and show nothing. */
    struct manpath_request manpath;
    const char *extension;
    const char *pager, *prompt;
    const char *format;      /* -T: also means no pager, and that fonts are kept. */
    const char *encoding;    /* Of terminal output. */
    struct strings outputs;  /* The arguments of -O... */
    size_t standing_outputs; /* ...of which the first few are from MANOPT. */
    bool wants_source, wants_warnings, wants_long_lines;
    bool matches_case, avoids_pager;
    bool avoids_hyphenation, avoids_justification;
};

/* man_options.c */

/* Each returns TOOL_KEEP_GOING, or the exit status. */
enum tool_status man_read_environment(struct arena *arena, struct man_request *request);
enum tool_status man_read_arguments(struct arena *arena, struct man_request *request, int count,
                                    char **arguments);

/* man_show.c */
enum tool_status man_show(struct tool *tool, const struct man_request *request,
                          const struct manpath *manpath, const struct lookup_pages *pages);

#endif
