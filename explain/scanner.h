/*
 * What line.c, which reads the grammar, shares with word.c, which reads quotes and substitutions.
 */
#ifndef QUIRE_EXPLAIN_SCANNER_H
#define QUIRE_EXPLAIN_SCANNER_H

#include "explain/line.h"

struct scanner {
    struct arena *arena;
    struct slice line, rest;
    bool is_fish;
    int depth;
    struct line_steps steps;
    struct line_words delimiters; /* Of the here-documents that start on the next line. */
};

/* The next byte, or NUL at the end. */
static inline char scanner_peek(const struct scanner *scanner)
{
    return (char)(scanner->rest.length ? scanner->rest.data[0] : '\0');
}

/* Passes over `text` if it comes next. */
static inline bool scanner_take(struct scanner *scanner, const char *text)
{
    const bool is_next = slice_starts_with(scanner->rest, text);
    if (is_next)
        scanner->rest = slice_drop(scanner->rest, strlen(text));
    return is_next;
}

/* line.c */

/* `place` points into the line. */
void scanner_complain(struct scanner *scanner, const char *problem, const char *place);

/* Returns the step, which moves when the next is added. */
struct line_step *scanner_add(struct scanner *scanner, enum syntax syntax, struct slice symbol);

/* Reads commands up to and with `closer`: ')', '`', or NUL for the end. They start at `opener`. */
void scanner_read_list(struct scanner *scanner, char closer, const char *opener);

/* word.c */

/* Reads up to a blank or an operator, or up to `closer`. Adds the steps of any substitutions. */
struct line_word scanner_read_word(struct scanner *scanner, char closer);

/*
 * Passes over arithmetic or a pattern up to and with the bracket that matches the one at `opener`.
 */
void scanner_skip_bracketed(struct scanner *scanner, const char *opener);

#endif
