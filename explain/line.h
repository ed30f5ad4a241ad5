/* Reading a shell line into its commands and its syntax. Nothing is run, and nothing expanded. */
#ifndef QUIRE_EXPLAIN_LINE_H
#define QUIRE_EXPLAIN_LINE_H

#include "base/arena.h"

enum {
    LINE_DEEPEST = 32,     /* Substitutions, subshells and commands within one another. */
    LINE_MOST_STEPS = 500, /* Commands and operators in all. */
};

enum syntax {
    SYNTAX_NONE, /* A simple command. */

    SYNTAX_PIPE,
    SYNTAX_PIPE_BOTH,
    SYNTAX_AND,
    SYNTAX_OR,
    SYNTAX_SEQUENCE,
    SYNTAX_BACKGROUND,

    SYNTAX_INPUT,
    SYNTAX_OUTPUT,
    SYNTAX_APPEND,
    SYNTAX_OUTPUT_BOTH,
    SYNTAX_APPEND_BOTH,
    SYNTAX_READ_WRITE,
    SYNTAX_DUPLICATE_INPUT,
    SYNTAX_DUPLICATE_OUTPUT,
    SYNTAX_HERE_DOCUMENT,
    SYNTAX_HERE_STRING,

    SYNTAX_ASSIGNMENT,
    SYNTAX_ENVIRONMENT, /* An assignment before a command. */
    SYNTAX_PARAMETER,   /* With an operator, as in ${name%.c}. */
    SYNTAX_SUBSTITUTION,
    SYNTAX_PROCESS,
    SYNTAX_ARITHMETIC,

    SYNTAX_SUBSHELL,
    SYNTAX_GROUP,
    SYNTAX_CALCULATION,
    SYNTAX_CONDITION,
    SYNTAX_NOT,
    SYNTAX_TIME,
    SYNTAX_COPROCESS,
    SYNTAX_IF,
    SYNTAX_FOR,
    SYNTAX_SELECT,
    SYNTAX_WHILE,
    SYNTAX_UNTIL,
    SYNTAX_CASE,
    SYNTAX_FUNCTION,
    SYNTAX_COUNT
};

struct line_word {
    struct slice
        text;         /* Without its quotes. A substitution or a variable stands as it was typed. */
    bool is_quoted;   /* In any part. */
    bool is_variable; /* Some of it is known only when the line runs. */
};

struct line_words {
    struct line_word *items;
    size_t count, capacity;
};

struct line_step {
    enum syntax syntax;
    struct slice symbol; /* The operator or keyword: ">" for "2>log". */
    struct slice source; /* What to call it: "2>log". */
    struct slice target; /* The file of a redirection, or the name of a variable or function. */

    struct line_words words; /* Of a simple command, or between [[ and ]]. */
    size_t assignments;      /* So many of the first words come before the command's name. */
};

/* In the order of the line, except that a command comes before all that is within its words. */
struct line_steps {
    struct line_step *items;
    size_t count, capacity;
    const char *problem; /* The first thing that is wrong, or NULL. The rest is still read. */
    size_t problem_offset;
};

/* With `is_fish`, parentheses substitute a command. The result points into `line` and the arena. */
struct line_steps line_read(struct arena *arena, struct slice line, bool is_fish);

/* The length of the name in "NAME=value", "NAME+=value" or "NAME[1]=value"; else 0. */
size_t line_assigned_name(struct slice word);

#endif
