/* Making any text safe in HTML. */
#ifndef QUIRE_HTML_ESCAPE_H
#define QUIRE_HTML_ESCAPE_H

#include "base/buffer.h"
#include "base/output.h"

/* For an element's text, or an attribute in double quotes. Control characters become spaces. */
void html_escape(struct output *output, struct slice text);

#endif
