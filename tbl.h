/* The tbl language. Each cell is a subtree, filled by whichever parser is reading the page. */
#ifndef QUIRE_TBL_H
#define QUIRE_TBL_H

#include "flow/flow.h"

struct tbl;

/* Loads TS, T& and TE into roff. `before_table` is called ahead of each table. */
struct tbl *tbl_start(struct flow *flow, void (*before_table)(void *user), void *user);

/* For input that tbl(1) has been through. `.TS` then only makes room, and `.TE` does nothing. */
void tbl_stand_aside(struct tbl *tbl);

/* Closes a table that the page has left open. */
void tbl_finish(struct tbl *tbl);

#endif
