/* Making URLs of any text. */
#ifndef QUIRE_BASE_URL_H
#define QUIRE_BASE_URL_H

#include "base/buffer.h"

/* Percent-encodes every byte but ASCII letters, digits and those in `kept`. */
void url_encode(struct buffer *url, struct slice text, const char *kept);

/* What may stay as it is in the name of a file that follows a slash. */
#define URL_KEPT_IN_NAME "-._~+:@"

/* For a URL that is already whole: encodes only what may not stand in one. */
void url_encode_whole(struct buffer *url, struct slice address);

struct url_field {
    char letter;
    struct slice value;
    bool is_path;
};

/* Appends a pattern of -O man or -O includes, with the values of the letters after "%". */
void url_expand(struct buffer *url, struct slice pattern, const struct url_field *fields,
                size_t count);

#endif
