/* Reading the clean text of a cat page as a terminal would show it. */
#ifndef QUIRE_SEARCH_COLUMN_H
#define QUIRE_SEARCH_COLUMN_H

#include "base/slice.h"

/*
 * Removes what fills one column from `text`, which is not empty, and returns the part of it to
 * show. That may be nothing, and has no control character but a tab, a newline or, with
 * `keeps_fonts`, the backspaces of overstrikes.
 */
struct slice column_take(struct slice *text, bool keeps_fonts);

#endif
