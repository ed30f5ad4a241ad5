/* Making any text safe in HTML and in URLs. */
#ifndef QUIRE_HTML_ESCAPE_H
#define QUIRE_HTML_ESCAPE_H

#include "base/buffer.h"
#include "base/output.h"

/* For an element's text, or an attribute in double quotes. Control characters become spaces. */
void html_escape(struct output *output, struct slice text);

/* The same, but quicker, for text that is padded (base/vector.h). */
void html_escape_padded(struct output *output, struct slice text);

/* Percent-encodes every byte but ASCII letters, digits and those in `kept`. */
void html_encode(struct buffer *url, struct slice text, const char *kept);

/* What may stay as it is in the name of a file that follows a slash. */
#define HTML_KEPT_IN_NAME "-._~+:@"

/* What may stay as it is in a URL that is already whole. */
#define HTML_KEPT_IN_URL "-._~:/?#@!$&'()*+,;=%"

#endif
