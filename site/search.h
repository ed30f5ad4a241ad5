/* The files of a search index are scripts: no other kind can be loaded from a file:// URL. */
#ifndef QUIRE_SITE_SEARCH_H
#define QUIRE_SITE_SEARCH_H

#include "site/state.h"

/* For the name "index", "2.0/search/index". */
struct slice site_script_path(struct site_worker *worker, const struct site_collection *collection,
                              struct slice name);

/*
 * Write one JSON value to the output that the first returns. The second returns the file's bytes.
 */
struct output *site_begin_script(struct site_worker *worker, struct slice name);
struct slice site_end_script(struct site_worker *worker, const struct site_collection *collection,
                             struct slice name);

#endif
