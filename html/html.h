/* The -T html format. */
#ifndef QUIRE_HTML_HTML_H
#define QUIRE_HTML_HTML_H

#include "tree/format.h"

extern const struct format html_format;

/* The text of share/quire.css. */
struct slice html_stylesheet(void);

#endif
