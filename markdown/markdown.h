/* The -T markdown format: CommonMark, with GitHub's tables. */
#ifndef QUIRE_MARKDOWN_MARKDOWN_H
#define QUIRE_MARKDOWN_MARKDOWN_H

#include "tree/format.h"

extern const struct format markdown_format;

#endif
