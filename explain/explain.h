/* Matching the words of a command line to the entries of the manual. */
#ifndef QUIRE_EXPLAIN_EXPLAIN_H
#define QUIRE_EXPLAIN_EXPLAIN_H

#include "compile.h"
#include "manual/lookup.h"

enum answer_kind {
    ANSWER_TITLE,   /* One line, which names the page of the entries that follow. */
    ANSWER_ENTRY,   /* Lines that are ready for a terminal. */
    ANSWER_MISSING, /* One line, which says what the manual lacks. */
};

struct answer {
    enum answer_kind kind;
    struct slice text;
};

struct answers {
    struct answer *items;
    size_t count, capacity;
    struct {
        struct document **items;
        size_t count, capacity;
    } documents; /* Those that were read. The caller reports their diagnostics and frees them. */
};

/* The first word is the command. The result is in the lookup's arena. */
struct answers explain_command(struct lookup *lookup, const struct compile_options *options,
                               int count, char **words);

#endif
