/* The parts of the man command. */
#ifndef QUIRE_CLI_MAN_H
#define QUIRE_CLI_MAN_H

#include "cli/options.h"
#include "cli/tool.h"
#include "console/recode.h"
#include "manual/find.h"

enum man_mode { MAN_SHOW, MAN_APROPOS, MAN_WHATIS };
enum man_location { LOCATION_SOURCE = 1 << 0, LOCATION_FORMATTED = 1 << 1 };

/* What MANOPT and the command line ask for. Any of the strings may be NULL. */
/* `man` and `quire read` take the same command line. */
struct man_command {
    const char *usage, *help;
    bool is_read;
};

struct man_request {
    enum man_mode mode;
    struct find_request find;
    unsigned locations; /* enum man_location bits: print these paths, and show nothing. */
    struct manpath_request manpath;
    struct strings search_options; /* For apropos or whatis, which man has no use for. */
    const char *extension;
    const char *pager, *prompt;
    const char *format;      /* -T: also means no pager, and that fonts are kept. */
    const char *encoding;    /* Of terminal output. */
    struct strings outputs;  /* The arguments of -O... */
    size_t standing_outputs; /* ...of which the first few are from MANOPT. */
    bool wants_source, wants_warnings;
    bool matches_case, avoids_pager;
    bool avoids_hyphenation, avoids_justification;
    const struct man_command *command;
};

/* A list such as getopt takes. Nothing writes to the words. */
struct man_words {
    char **items;
    size_t count, capacity;
};

static inline void man_add_word(struct arena *arena, struct man_words *words, const char *word)
{
    *ARENA_PUSH(arena, words) = (char *)word;
}

/* man.c */

int man_run(struct tool *tool, const struct man_command *command, int count, char **arguments);

/* man_options.c */

/* Each returns TOOL_KEEP_GOING, or the exit status. */
enum tool_status man_read_environment(struct arena *arena, struct man_request *request);
enum tool_status man_read_arguments(struct arena *arena, struct man_request *request, int count,
                                    char **arguments);

/* man_look.c */

struct man_look {
    struct options options;
    struct pager_choice pager;
    bool is_paged, is_recoded;
    bool uses_reader;  /* In place of the pager, if it can be started. */
    iconv_t converter; /* From UTF-8, if `is_recoded`. */
};

/* Returns false after saying what is wrong. `look` must stay where it is, and be freed anyway. */
bool man_settle_look(struct arena *arena, const struct man_request *request,
                     const struct manpath *manpath, struct man_look *look);
void man_free_look(struct man_look *look);

/* man_show.c. Each finds the pages, reports words that name none, and returns the exit status. */

enum tool_status man_show(struct tool *tool, const struct man_request *request,
                          struct lookup *lookup);
enum tool_status man_print_paths(const struct man_request *request, struct lookup *lookup);

/* read.c */

/* Whether the pages are to be read on a terminal, and that is not a dumb one. */
bool read_is_possible(const struct man_request *request);

/* Returns TOOL_KEEP_GOING, after saying why, if the pager must show the pages instead. */
enum tool_status read_show(const struct man_look *look, struct lookup *lookup,
                           const struct lookup_pages *pages);

#endif
