/* Writing JSON. */
#ifndef QUIRE_BASE_JSON_H
#define QUIRE_BASE_JSON_H

#include "base/output.h"

/*
 * Writes `text` in quotes. Any bytes will do: control characters are escaped, and what is not
 * UTF-8 becomes U+FFFD.
 */
void json_write_string(struct output *output, struct slice text);

#endif
