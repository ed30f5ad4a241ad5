/* The terminal formats. */
#ifndef QUIRE_TERM_TERM_H
#define QUIRE_TERM_TERM_H

#include "layout/layout.h"
#include "tree/format.h"

extern const struct format term_ascii_format, term_utf8_format;

/* A device that measures text in a terminal's columns. Its `emit` and `skip` are NULL. */
struct device term_measuring_device(bool is_ascii);

/* What the -O options mean to the layout engine. */
struct layout_options term_layout_options(const struct format_options *options);

#endif
