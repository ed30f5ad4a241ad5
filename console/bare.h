/* A page's text with no markup or layout, for a spelling checker. */
#ifndef QUIRE_CONSOLE_BARE_H
#define QUIRE_CONSOLE_BARE_H

#include "tree/node.h"

#include <stdio.h>

/*
 * Puts each word at the line and column that it has in the source, so that what a spelling checker
 * reports can be found there. The lines of an included file are simply added, one for one.
 */
void bare_write_lines(const struct node *root, FILE *stream);

/* Puts each word that starts with two letters on a line, without the punctuation around it. */
void bare_write_words(struct slice text, FILE *stream);

#endif
