/*
 * Reading the arguments of a macro line.
 *
 * The line is read once from left to right, without recursion. Each handler takes the arguments
 * that are its own, and stops at the next macro. In
 *
 *     .Op Fl o Ar file ,
 *
 * Op takes nothing and opens a bracket, Fl takes "o", and Ar takes "file". The comma is a
 * delimiter: punctuation that stands alone as an argument. Closing delimiters at the end of a line
 * belong to no macro, so the bracket is closed before them, and the result is "[-o file],".
 */
#ifndef QUIRE_MDOC_LINE_H
#define QUIRE_MDOC_LINE_H

#include "mdoc/macro.h"

/* Opening: ( and [. Middle: |. Closing: . , : ; ) ] ? and !. */
enum delimiter { DELIMITER_NONE, DELIMITER_OPENING, DELIMITER_MIDDLE, DELIMITER_CLOSING };

/* The macro line that is being read. */
struct macro_line {
    const struct roff_call *call;
    size_t next;            /* The first argument not yet taken. */
    size_t trailing;        /* Where the closing delimiters that end the line begin. */
    const bool *is_literal; /* Which arguments are no macros, whatever they say. May be NULL. */
    bool is_parsed;         /* Arguments that name a macro call it. */
    bool is_first;          /* The macro that is running starts the line. */
    bool starts_empty;      /* Its first macro has no words, as in `.Em Ns word`. */
    bool keeps_gap; /* A closing delimiter that comes next keeps the space before it: `.Em ,`. */
    bool needs_gap; /* The last thing set was ( or [, which the next line does not join. */
    bool joins_next_line; /* The line ends in `Ns`. */
    bool ends_sentence;
    bool is_link; /* The line starts with `.Lk`, after which a full stop ends no sentence. */
    size_t atoms; /* flow->atoms when the line began, to tell whether it has set any text. */
};

/* Runs a whole line, which starts with `macro`. */
void mdoc_run_line(struct mdoc *mdoc, const struct mdoc_macro *macro, const struct roff_call *call);

/* Makes `call` the line that the functions below read, from its first argument. */
void mdoc_start_line(struct mdoc *mdoc, const struct roff_call *call, bool is_parsed);

/* Sets the remaining arguments, calling the macros among them. */
void mdoc_read_arguments(struct mdoc *mdoc);

/* The next argument, or NULL if there is none or it calls a macro. It stays unread. */
const struct roff_argument *mdoc_peek(struct mdoc *mdoc);

/* Takes the argument that mdoc_peek shows, if any. */
const struct roff_argument *mdoc_take(struct mdoc *mdoc);

/* Takes the next argument if it is neither a macro nor a delimiter. */
const struct roff_argument *mdoc_take_word(struct mdoc *mdoc);
enum delimiter mdoc_delimiter(struct mdoc *mdoc, const struct roff_argument *argument);
void mdoc_put_opening_delimiters(struct mdoc *mdoc);

/* The text of some arguments, with spaces between. */
struct slice mdoc_join_arguments(struct mdoc *mdoc, size_t first, size_t end);

void mdoc_drop_rest(struct mdoc *mdoc);

/* Reports the arguments that are left, and drops them. */
void mdoc_reject_rest(struct mdoc *mdoc);

#endif
