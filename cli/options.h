/* The options that every command which formats pages shares, spelt as in mandoc(1). */
#ifndef QUIRE_CLI_OPTIONS_H
#define QUIRE_CLI_OPTIONS_H

#include "compile.h"
#include "console/pager.h"
#include "layout/layout.h"

struct options {
    struct compile_options compile;
    struct dictionaries dictionaries;
    const char *format_name;

    bool stops; /* At the first page with a diagnostic that counts. */
    bool has_level;
    bool wants_reader; /* `-O reader`: Quire's own reader, in place of a pager. */
    bool wishes_sgr;   /* QUIRE_OPTIONS has asked, and options_offer_sgr has yet to decide. */
    unsigned given_by_source; /* As format_options.given, but since options_end_source. */
};

/* The defaults, from the environment. `options` must stay where it is. */
void options_start(struct options *options);

/* Takes the argument of -I, -K, -m, -O, -T or -W. Returns false after saying what is wrong. */
bool options_take(struct options *options, int letter, char *argument);

/*
 * Lets the -O options that follow override those so far. Within one source, a repeat is an error.
 */
void options_end_source(struct options *options);

/*
 * Takes one -O option, which must outlive `options`, from a `source` that holds for every run. A
 * mistake there is only reported, so that pages can still be read.
 */
void options_take_default(struct options *options, const char *text, const char *source);

/* Takes QUIRE_OPTIONS in that way. Call it before the command line is read. */
void options_take_environment(struct options *options, struct arena *arena);

/* Grants a wish for sgr if the pager, or for NULL standard output, is known to understand it. */
void options_offer_sgr(struct options *options, const struct pager_choice *pager);

/* Settles what depends on several options. Returns false after saying what is wrong. */
bool options_finish(struct options *options);

bool options_is_lint(const struct options *options);

#endif
