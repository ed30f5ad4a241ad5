/* Symbols, and the things that they name. */
#ifndef QUIRE_ROFF_NAMES_H
#define QUIRE_ROFF_NAMES_H

#include "roff/state.h"

/* symbol.c */

/* The first use of a name binds it to any built-in request, macro, string and register. */
struct symbol *roff_symbol(struct roff *roff, struct slice name);

/* Reads a name from the request line; NULL if there is none. */
struct symbol *roff_read_symbol(struct roff *roff);

/* The symbol's definition, which is made empty if there is none. */
struct definition *roff_define(struct roff *roff, struct symbol *symbol);

/* Gives the symbol, and its aliases, a body or more body. `how` has DEFINE_ bits. */
void roff_store(struct roff *roff, struct symbol *symbol, struct slice text, int how);

/* NULL is allowed. */
bool roff_is_preprocessor(const struct definition *definition);

/* What the macro packages define the string as; empty if they do not. */
struct slice roff_predefined_string(struct slice name);

/* Makes `text`, which must outlive the page, the body; appending will copy it first. */
void roff_set_body(struct definition *definition, struct slice text);

/* line.c */

/* Interprets input lines until the reader meets a barrier. */
void roff_run_lines(struct roff *roff);

/* Runs a request or macro whose name has just been read. */
void roff_invoke(struct roff *roff, struct slice name);

/* Calls a macro with no arguments, as a trap does. NULL is allowed. */
void roff_spring(struct roff *roff, const struct symbol *macro);

/* Runs a macro to its end, in the middle of whatever line is being read. NULL is allowed. */
void roff_run_now(struct roff *roff, const struct definition *definition,
                  const struct roff_call *call);

/* register.c */

struct roff_register *roff_define_register(struct roff *roff, struct symbol *symbol);
void roff_set_register(struct roff *roff, struct symbol *symbol, int value);

/* What \n gives, after adding `step` times the increment. */
struct slice roff_register_text(struct roff *roff, struct symbol *symbol, int step);
struct slice roff_register_format(struct roff *roff, const struct symbol *symbol);
void roff_escape_set_register(struct roff *roff);

/* live.c: registers whose value is the formatter's state. */

struct live_register {
    const char *name;
    int (*number)(struct roff *roff, int constant);
    struct slice (*text)(struct roff *roff);
    int constant;
};
const struct live_register *roff_find_live_register(struct slice name);

#endif
