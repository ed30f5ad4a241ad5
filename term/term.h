/* The terminal formats. */
#ifndef QUIRE_TERM_TERM_H
#define QUIRE_TERM_TERM_H

#include "layout/layout.h"
#include "tree/format.h"

extern const struct format term_ascii_format, term_utf8_format;

/* A device that measures as a terminal does, and has no `emit` or `skip`. */
struct device term_measuring_device(bool is_ascii);
struct layout_options term_layout_options(const struct format_options *options);

#endif
