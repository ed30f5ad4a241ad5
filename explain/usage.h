/* What a tag or a synopsis says about how a command reads its arguments. */
#ifndef QUIRE_EXPLAIN_USAGE_H
#define QUIRE_EXPLAIN_USAGE_H

#include "explain/page.h"

enum value_kind {
    VALUE_NONE,
    VALUE_JOINED,   /* Only in the same word: -u[MODE]. */
    VALUE_OPTIONAL, /* In the same word, or perhaps in the next: -r [session]. */
    VALUE_REQUIRED,
};

struct value {
    enum value_kind kind;
    struct slice name; /* "COLS" */
};

/* The value that an option takes, by the tag or the piece of a synopsis that shows it. */
struct value usage_value(const struct known_page *page, struct slice tag, struct slice option);

/* Whether this is how pages name a command that is to be run: "COMMAND", "utility". */
bool usage_names_command(struct slice placeholder);

/*
 * Whether the synopsis of the command `name` ends in another command, and after how many operands:
 * one for "timeout [OPTION] DURATION COMMAND [ARG]...".
 */
bool usage_runs_command(struct slice synopsis, struct slice name, size_t *operands);

/* The piece of the synopsis that has the option, such as "[--tcp|-t]" or "[-abc]"; or empty. */
struct slice usage_find_option(struct slice synopsis, struct slice option);

/* Whether the synopsis offers the letter without a dash, as in "tar {c|x}". */
bool usage_offers_letter(struct slice synopsis, char letter);

#endif
