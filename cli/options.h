/* The options that every command which formats pages shares, spelt as in mandoc(1). */
#ifndef QUIRE_CLI_OPTIONS_H
#define QUIRE_CLI_OPTIONS_H

#include "compile.h"
#include "layout/layout.h"

struct options {
    struct compile_options compile;
    struct dictionaries dictionaries;
    const char *format_name;

    bool stops; /* At the first page with a diagnostic that counts. */
    bool has_level;
};

/* The defaults, from the environment. `options` must stay where it is. */
void options_start(struct options *options);

/* Takes the argument of -I, -K, -m, -O, -T or -W. Returns false after saying what is wrong. */
bool options_take(struct options *options, int letter, char *argument);

/* Settles what depends on several options. Returns false after saying what is wrong. */
bool options_finish(struct options *options);

bool options_is_lint(const struct options *options);

/* Whether this names UTF-8. A suffix such as iconv's //IGNORE does not count. */
bool options_is_utf8(struct slice encoding);

#endif
