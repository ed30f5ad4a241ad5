/* Pages as they are stored, without formatting them: cat pages, and source. */
#ifndef QUIRE_CLI_FORMATTED_H
#define QUIRE_CLI_FORMATTED_H

#include "compile.h"

/* Forgets what the document held, and reads clean text into it. Returns whether there is any. */
bool formatted_read(struct document *document, const char *path,
                    const struct compile_options *options, struct slice *text);

/* Writes a cat page's text with no control character but tabs and, if wanted, overstrikes. */
void formatted_write(struct output *output, struct slice text, bool keeps_fonts);

/* As compile_file, for a cat page: its tree has the headings, and the lines as they stand. */
bool formatted_compile(struct document *document, const char *path,
                       const struct compile_options *options);

#endif
