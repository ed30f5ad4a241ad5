/* The user's shell, and the places in its manual that describe its builtins. */
#ifndef QUIRE_EXPLAIN_SHELL_H
#define QUIRE_EXPLAIN_SHELL_H

#include "explain/page.h"

/* A page, with the name under which it was found. */
struct shell_page {
    struct slice name;
    struct known_page *page;
};

/* Start with shell_start. Its pages are opened only when they are needed. */
struct shell {
    struct shelf *shelf;
    struct slice path, name;
    bool is_fish;
    struct lookup *own_lookup; /* In fish's private manual; NULL for any other shell. */
    bool has_sought_builtins;
    struct shell_page builtin_page;
    struct scope builtins; /* Has no page if there is none. */
};

/* `path` may be NULL. A shell that has no page gives way to bash. */
struct shell shell_start(struct shelf *shelf, const char *path);

/* Whether a command of this name is a shell, and so takes a line after -c. */
bool shell_is_known(struct slice name);

/* The shell's pages that describe its syntax, by number from 0. After the last, `page` is NULL. */
struct shell_page shell_syntax_page(struct shell *shell, size_t number);

/* The builtin's entry in its page; or for fish, its whole page. `page` is NULL if there is none. */
struct scope shell_find_builtin(struct shell *shell, struct slice name);

#endif
