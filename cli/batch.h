/* Formatting a list of files, on every core where that is possible, with the results in order. */
#ifndef QUIRE_CLI_BATCH_H
#define QUIRE_CLI_BATCH_H

#include "cli/options.h"
#include "console/sink.h"

struct batch_request {
    char *const *paths; /* "-" is standard input. */
    size_t count;
    size_t workers;            /* 0 for one to each core. */
    struct document *document; /* For the first worker to use. */
};

/* Returns the exit status. */
int batch_format(const struct batch_request *request, const struct options *options,
                 struct sink *sink);

#endif
