/* The eqn language. An equation becomes a span that holds both its structure and its text. */
#ifndef QUIRE_EQN_H
#define QUIRE_EQN_H

#include "flow/flow.h"

struct eqn;

/* Loads EQ and EN into roff. */
struct eqn *eqn_start(struct flow *flow);

/* Sets an equation that the page has left open. */
void eqn_finish(struct eqn *eqn);

#endif
