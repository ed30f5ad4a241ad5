/*
 * Reading a page that has been found. It is either roff source or a cat page: text that was
 * formatted long ago, and is kept in a folder such as cat1.
 */
#ifndef QUIRE_MANUAL_PAGE_H
#define QUIRE_MANUAL_PAGE_H

#include "compile.h"
#include "manual/lookup.h"

/* As compile_file. The tree of a cat page has its headings, and its lines as they stand. */
bool page_compile(struct document *document, const struct lookup_page *page,
                  const struct compile_options *options);

/*
 * Forgets what the document held, and reads the file's clean text (see input/input.h) into it
 * without compiling that. Returns whether there is any.
 */
bool page_read_text(struct document *document, const struct lookup_page *page,
                    const struct compile_options *options, struct slice *text);

/* Writes such text with no control character but tabs and, if wanted, overstrikes. */
void page_write_text(struct output *output, struct slice text, bool keeps_fonts);

#endif
