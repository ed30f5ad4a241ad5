/* From decoded text to a tree. Private to compile.c, which catches a lack of memory. */
#ifndef QUIRE_SESSION_H
#define QUIRE_SESSION_H

#include "compile.h"
#include "input/input.h"

/* `path` is where included files are sought from; NULL for standard input. */
void session_parse(struct document *document, const struct input *input, const char *path,
                   const struct compile_options *options);

#endif
