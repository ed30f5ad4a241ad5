/* The parts of the man command. */
#ifndef QUIRE_CLI_MAN_H
#define QUIRE_CLI_MAN_H

#include "cli/tool.h"
#include "manual/lookup.h"

enum man_mode { MAN_BY_NAME, MAN_BY_FILE, MAN_BY_TEXT, MAN_APROPOS, MAN_WHATIS };
enum man_pattern { MAN_LITERAL, MAN_REGEX, MAN_WILDCARD };
enum man_location { LOCATION_SOURCE = 1 << 0, LOCATION_FORMATTED = 1 << 1 };

/* What MANOPT and the command line ask for. Any of the strings may be NULL. */
struct man_request {
    enum man_mode mode;
    enum man_pattern pattern;
    unsigned locations; /* enum man_location bits: print these paths, and show nothing. */
    struct manpath_request manpath;
    const char *extension;
    const char *pager, *prompt;
    const char *format;      /* -T: also means no pager, and that fonts are kept. */
    const char *encoding;    /* Of terminal output. */
    struct strings outputs;  /* The arguments of -O... */
    size_t standing_outputs; /* ...of which the first few are from MANOPT. */
    bool wants_all, wants_source, wants_warnings, wants_long_lines;
    bool matches_case, avoids_subpages, avoids_pager;
    bool avoids_hyphenation, avoids_justification;
    char **words;
    size_t word_count;
};

/* man_options.c */

/* Each returns TOOL_KEEP_GOING, or the exit status. */
enum tool_status man_read_environment(struct arena *arena, struct man_request *request);
enum tool_status man_read_arguments(struct arena *arena, struct man_request *request, int count,
                                    char **arguments);

/* man_find.c */

/* Asks on standard error whether a page of a similar name was meant, if there is one. */
void man_suggest(struct lookup *lookup, struct slice name);

/* Appends the pages that the words name, and reports those that name none. */
enum tool_status man_find(struct lookup *lookup, const struct man_request *request,
                          struct lookup_pages *pages);

/* man_match.c. Each appends the pages that match, or returns false after saying what is wrong. */

bool man_match_names(struct lookup *lookup, const struct man_request *request, const char *pattern,
                     struct slice section, struct lookup_pages *pages);
bool man_match_text(struct lookup *lookup, const struct man_request *request, const char *pattern,
                    struct slice section, struct lookup_pages *pages);

/* man_show.c. A page without a path is standard input. */
enum tool_status man_show(struct tool *tool, const struct man_request *request,
                          const struct manpath *manpath, const struct lookup_pages *pages);

#endif
